// The card that draws a figure, with its title, caption and tools, and a control where there are several to pick from.
import type { Figure } from "../../server/src/report/document";
import { draw, erase } from "./chart";
import { onThemeChange } from "./chart/theme";
import { button, element } from "./elements";
import { enlarge, listNumbers } from "./figure-dialogs";
import { savePng, saveSvg } from "./figure-files";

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
  private readonly title = element("h3");
  private readonly canvas = element("canvas");
  private readonly caption = element("figcaption", "note");
  private readonly picker = element("select");
  private figures: readonly Figure[] = [];
  private figure!: Figure;
  /** The figure that is on the canvas, as JSON. */
  private drawn = "";
  private visible = false;

  constructor() {
    this.picker.onchange = () => this.pick(this.figures[this.picker.selectedIndex]);
    this.canvas.role = "img";
    this.canvas.ondblclick = () => enlarge(this.figure);

    const tools = element(
      "div",
      "tools",
      button("Enlarge", () => enlarge(this.figure)),
      button("Numbers", () => listNumbers(this.figure)),
      button("SVG", () => saveSvg(this.figure), { tooltip: "Save as SVG" }),
      button("PNG", () => savePng(this.figure), { tooltip: "Save as PNG" }),
    );
    this.root = element(
      "figure",
      "",
      this.title,
      this.picker,
      element("div", "frame", this.canvas),
      this.caption,
      tools,
    );

    cards.set(this.root, this);
    viewport.observe(this.root);
  }

  show(figures: readonly Figure[]): void {
    const picked = figures.find(({ id }) => id === this.figure?.id) ?? figures[0];
    this.figures = figures;
    this.picker.hidden = figures.length < 2;
    this.picker.replaceChildren(...figures.map(({ choice, title }) => new Option(choice?.label ?? title)));
    this.picker.selectedIndex = figures.indexOf(picked);
    this.pick(picked);
  }

  private pick(figure: Figure): void {
    this.figure = figure;
    this.root.dataset.figure = figure.id;
    this.title.textContent = figure.title;
    this.canvas.ariaLabel = figure.title;
    this.caption.textContent = figure.caption;
    this.drawIfNeeded();
  }

  setVisible(visible: boolean): void {
    this.visible = visible;
    this.drawIfNeeded();
  }

  repaint(): void {
    this.drawn = "";
    this.drawIfNeeded();
  }

  dispose(): void {
    cards.delete(this.root);
    viewport.unobserve(this.root);
    erase(this.canvas);
  }

  private drawIfNeeded(): void {
    if (!this.visible) return;
    const wanted = JSON.stringify(this.figure);
    if (wanted === this.drawn) return;

    draw(this.canvas, this.figure);
    this.drawn = wanted;
  }
}
