// The dialogs that enlarge a figure and list its numbers.
import type { Figure } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { gridsHtml } from "../../server/src/report/export/html-table";
import { figureTable } from "../../server/src/report/figure-table";
import { layOut } from "../../server/src/report/table-layout";
import { draw, erase } from "./chart";
import { fillLegend, legendList } from "./chart/legend";
import { editor } from "./editor";
import { button, element, setHtml } from "./elements";
import { digitWidth, widthInDigits } from "./text-width";

const ZOOM_IN = 1.3;
const ZOOM_OUT = 0.7;
const PAN_PIXELS = 40;
const DIALOG_MARGIN_DIGITS = 12;

/** The picture moves against the key, so that the view moves with it. */
const PANS = new Map([
  ["ArrowLeft", { x: PAN_PIXELS, y: 0 }],
  ["ArrowRight", { x: -PAN_PIXELS, y: 0 }],
  ["ArrowUp", { x: 0, y: PAN_PIXELS }],
  ["ArrowDown", { x: 0, y: -PAN_PIXELS }],
]);

export function openDialog(title: string, tools: HTMLElement[], body: HTMLElement): HTMLDialogElement {
  const dialog = element("dialog", "plot-dialog");
  const close = button("Close", () => dialog.close(), { look: "secondary" });
  const buttons = element("div", "plot-tools", ...tools, close);
  dialog.ariaLabel = title;
  dialog.append(element("div", "plot-head", element("h3", "", title), buttons), body);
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
  const hint = element("p", "plot-hint", `${figure.caption} Drag or scroll to zoom; the arrow keys move the view.`);
  const legend = legendList();
  fillLegend(legend, figure);
  const body = element("div", "plot-enlarged", element("div", "plot-frame", canvas), legend, hint);
  const dialog = openDialog(figure.title, tools, body);
  dialog.addEventListener("close", () => erase(canvas));

  // Only in an open dialog does the canvas have its size.
  const chart = draw(canvas, figure, true);
  canvas.onkeydown = (event) => {
    const pan = PANS.get(event.key);
    if (!pan) return;

    event.preventDefault();
    chart.pan(pan);
  };
}

export function listNumbers(figure: Figure): void {
  const table = figureTable(figure);
  const body = element("div", "plot-numbers");
  setHtml(body, gridsHtml(layOut(table, innerWidth / digitWidth() - DIALOG_MARGIN_DIGITS, widthInDigits), table.title));

  const saveCsv = (): void => editor.postMessage({ kind: "save", name: `${figure.id}.csv`, content: tableCsv(table) });
  openDialog(figure.title, [button("Save CSV", saveCsv)], body);
}
