// The card that draws a figure, with its title, legend, caption and tools, and a control where there are several.
import type { Figure } from "../../server/src/report/document";
import { escaped } from "../../server/src/report/export/markup";
import { draw, erase } from "./chart";
import { fillLegend, legendList } from "./chart/legend";
import { onThemeChange } from "./chart/theme";
import { button, element, setHtml } from "./elements";
import { enlarge, listNumbers } from "./figure-dialogs";
import { copyPicture } from "./figure-files";
import { offerToSave } from "./figure-save";
import "./figure.css";

const NOTICE_MS = 4000;

const cards = new Map<Element, FigureCard>();

/** Only what is in view is drawn, so a refresh costs the same however many figures there are. */
const viewport = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) cards.get(target)?.setVisible(isIntersecting);
  },
  { rootMargin: "150px" },
);

onThemeChange(() => {
  for (const card of cards.values()) card.repaint();
});

/** Put `root` in the page, call `show` with each new set of figures (see `choicesOf`), and `dispose` at the end. */
export class FigureCard {
  readonly root: HTMLElement;
  private figures: readonly Figure[] = [];
  private readonly title = element("h3");
  private readonly picker = element("select");
  private readonly canvas = element("canvas");
  private readonly legend = legendList();
  private readonly caption = element("figcaption");
  private readonly notice = element("p", "plot-notice");
  private figure!: Figure;
  /** The figure that is on the canvas, as JSON. */
  private drawn = "";
  private visible = false;

  constructor() {
    this.picker.onchange = () => this.pick(this.figures[this.picker.selectedIndex]);
    this.canvas.role = "img";
    this.canvas.ondblclick = () => enlarge(this.figure);
    this.notice.role = "status";

    const tools = element(
      "div",
      "plot-tools",
      button("Copy", () => this.copy(), { tooltip: "Copy as a picture" }),
      button("Save", () => offerToSave(this.figure), { tooltip: "Save as SVG or PNG" }),
      button("Numbers", () => listNumbers(this.figure), { tooltip: "List what is drawn" }),
      button("Enlarge", () => enlarge(this.figure), { tooltip: "Enlarge and zoom" }),
    );
    const head = element("div", "plot-head", this.title, this.picker, tools);
    const frame = element("div", "plot-frame", this.canvas, this.notice);
    this.root = element("figure", "plot", head, frame, this.legend, this.caption);

    cards.set(this.root, this);
    viewport.observe(this.root);
  }

  /** The figure that was picked stays picked, if it is still among these. */
  show(figures: readonly Figure[]): void {
    const picked = figures.find(({ id }) => id === this.figure?.id) ?? figures[0];
    const options = figures.map(({ choice, title }) => `<option>${escaped(choice?.label ?? title)}</option>`);

    this.figures = figures;
    setHtml(this.picker, options.join(""));
    this.picker.hidden = figures.length < 2;
    this.picker.selectedIndex = figures.indexOf(picked);
    this.pick(picked);
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.drawIfNeeded();
  }

  repaint(): void {
    this.drawn = "";
    if (this.figure) this.pick(this.figure);
  }

  dispose(): void {
    cards.delete(this.root);
    viewport.unobserve(this.root);
    erase(this.canvas);
  }

  private pick(figure: Figure): void {
    const title = this.figures.length > 1 && figure.choice ? figure.choice.title : figure.title;
    this.figure = figure;
    this.root.dataset.figure = figure.id;
    this.title.textContent = title;
    this.picker.ariaLabel = `${title}: which to show`;
    this.canvas.ariaLabel = figure.title;
    this.caption.textContent = figure.caption;
    fillLegend(this.legend, figure);
    this.drawIfNeeded();
  }

  private async copy(): Promise<void> {
    const isCopied = await copyPicture(this.figure);
    this.notice.textContent = isCopied ? "Copied as a picture." : "The editor refused the clipboard. Use Save.";
    setTimeout(() => this.notice.replaceChildren(), NOTICE_MS);
  }

  private drawIfNeeded(): void {
    if (!this.visible) return;
    const wanted = JSON.stringify(this.figure);
    if (wanted === this.drawn) return;

    draw(this.canvas, this.figure);
    this.drawn = wanted;
  }
}
