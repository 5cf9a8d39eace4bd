// A figure in the grid, and the dialogs that enlarge it and list its numbers.
import type { Figure } from "../../server/src/report/document";
import { tableHtml } from "../../server/src/report/export/html";
import { figureSvg } from "../../server/src/report/export/svg";
import { tableCsv } from "../../server/src/report/export/table-formats";
import { figureTable } from "../../server/src/report/figure-table";
import { draw, erase } from "./chart";
import { button, editor, element, setHtml, type Part } from "./page";

function openDialog(title: string, tools: HTMLElement[], body: HTMLElement): HTMLDialogElement {
  const dialog = element("dialog");
  dialog.ariaLabel = title;
  dialog.append(
    element(
      "div",
      "tools",
      element("h3", "", title),
      ...tools,
      button("Close", () => dialog.close(), ""),
    ),
    body,
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

function enlarge(figure: Figure): void {
  const canvas = Object.assign(element("canvas"), { role: "img", ariaLabel: figure.title, tabIndex: 0 });
  const tools = [
    button("Zoom in", () => chart.zoom(1.3)),
    button("Zoom out", () => chart.zoom(0.7)),
    button("Reset", () => chart.resetZoom("none")),
  ];
  const hint = element("p", "note", `${figure.caption} Drag or scroll to zoom; the arrow keys move the view.`);
  openDialog(figure.title, tools, element("div", "enlarged", element("div", "frame", canvas), hint)).addEventListener(
    "close",
    () => erase(canvas),
  );
  const chart = draw(canvas, figure, true);
  const moves = new Map(
    Object.entries({ ArrowLeft: { x: 40 }, ArrowRight: { x: -40 }, ArrowUp: { y: 40 }, ArrowDown: { y: -40 } }),
  );
  canvas.onkeydown = ({ key }) => moves.has(key) && chart.pan({ x: 0, y: 0, ...moves.get(key) });
}

function listNumbers(figure: Figure): void {
  const table = figureTable(figure);
  const body = element("div", "numbers");
  setHtml(body, tableHtml(table));
  openDialog(
    figure.title,
    [
      button("Save CSV", () =>
        editor.postMessage({ kind: "save", name: `${figure.id}.csv`, content: tableCsv(table) }),
      ),
    ],
    body,
  );
}

/** Printed 5 inches wide, this is over 400 dots an inch. */
const PNG_SCALE = 4;

async function savePng(figure: Figure): Promise<void> {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(figureSvg(figure))}` });
  await image.decode();
  const canvas = Object.assign(element("canvas"), { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  editor.postMessage({
    kind: "save",
    name: `${figure.id}.png`,
    content: canvas.toDataURL("image/png").split(",")[1],
    base64: true,
  });
}

const cards = new Map<Element, FigureCard>();

/** Only what is in view is drawn, so a refresh costs the same however many figures there are. */
const viewport = new IntersectionObserver(
  (entries) => entries.forEach(({ target, isIntersecting }) => cards.get(target)?.setVisible(isIntersecting)),
  { rootMargin: "150px" },
);

new MutationObserver(() => cards.forEach((card) => card.repaint())).observe(document.body, {
  attributeFilter: ["class", "data-vscode-theme-id"],
});

export class FigureCard implements Part<Figure> {
  private figure!: Figure;
  private drawn = "";
  private visible = false;
  private readonly title = element("h3");
  private readonly caption = element("figcaption", "note");
  private readonly canvas = Object.assign(element("canvas"), { role: "img", ondblclick: () => enlarge(this.figure) });
  readonly root = element(
    "figure",
    "",
    this.title,
    element("div", "frame", this.canvas),
    this.caption,
    element(
      "div",
      "tools",
      button("Enlarge", () => enlarge(this.figure)),
      button("Numbers", () => listNumbers(this.figure)),
      button(
        "SVG",
        () => editor.postMessage({ kind: "save", name: `${this.figure.id}.svg`, content: figureSvg(this.figure) }),
        "quiet",
        "Save as SVG",
      ),
      button("PNG", () => void savePng(this.figure), "quiet", "Save as PNG"),
    ),
  );

  constructor() {
    cards.set(this.root, this);
    viewport.observe(this.root);
  }

  show(figure: Figure): void {
    this.figure = figure;
    this.root.dataset.figure = figure.id;
    this.title.textContent = this.canvas.ariaLabel = figure.title;
    this.caption.textContent = figure.caption;
    this.setVisible(this.visible);
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    const wanted = visible ? JSON.stringify(this.figure) : this.drawn;
    if (wanted !== this.drawn) draw(this.canvas, this.figure);
    this.drawn = wanted;
  }

  repaint(): void {
    this.drawn = "";
    this.setVisible(this.visible);
  }

  dispose(): void {
    cards.delete(this.root);
    viewport.unobserve(this.root);
    erase(this.canvas);
  }
}
