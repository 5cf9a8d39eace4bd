// The dialogs that enlarge a figure and list its numbers.
import type { Figure } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { tableHtml } from "../../server/src/report/export/html";
import { figureTable } from "../../server/src/report/figure-table";
import { draw, erase } from "./chart";
import { editor } from "./editor";
import { button, element, setHtml } from "./elements";

const ZOOM_IN = 1.3;
const ZOOM_OUT = 0.7;
const PAN_PIXELS = 40;

/** The picture moves against the key, so that the view moves with it. */
const PANS = new Map([
  ["ArrowLeft", { x: PAN_PIXELS, y: 0 }],
  ["ArrowRight", { x: -PAN_PIXELS, y: 0 }],
  ["ArrowUp", { x: 0, y: PAN_PIXELS }],
  ["ArrowDown", { x: 0, y: -PAN_PIXELS }],
]);

function openDialog(title: string, tools: HTMLElement[], body: HTMLElement): HTMLDialogElement {
  const dialog = element("dialog");
  const close = button("Close", () => dialog.close(), { look: "primary" });
  dialog.ariaLabel = title;
  dialog.append(element("div", "tools", element("h3", "", title), ...tools, close), body);
  dialog.addEventListener("close", () => dialog.remove());

  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function enlarge(figure: Figure): void {
  const canvas = element("canvas");
  canvas.role = "img";
  canvas.ariaLabel = figure.title;
  canvas.tabIndex = 0;

  const tools = [
    button("Zoom in", () => chart.zoom(ZOOM_IN)),
    button("Zoom out", () => chart.zoom(ZOOM_OUT)),
    button("Reset", () => chart.resetZoom("none")),
  ];
  const hint = element("p", "note", `${figure.caption} Drag or scroll to zoom; the arrow keys move the view.`);
  const dialog = openDialog(figure.title, tools, element("div", "enlarged", element("div", "frame", canvas), hint));
  dialog.addEventListener("close", () => erase(canvas));

  // Only in an open dialog does the canvas have its size.
  const chart = draw(canvas, figure, true);
  canvas.onkeydown = (event) => {
    const pan = PANS.get(event.key);
    if (pan) chart.pan(pan);
    else event.preventDefault();
  };
}

export function listNumbers(figure: Figure): void {
  const table = figureTable(figure);
  const body = element("div", "numbers");
  setHtml(body, tableHtml(table));

  const saveCsv = (): void => editor.postMessage({ kind: "save", name: `${figure.id}.csv`, content: tableCsv(table) });
  openDialog(figure.title, [button("Save CSV", saveCsv)], body);
}
