// The dialog that saves a figure: at which width, alone or lettered with others, and as SVG or PNG.
import type { Figure } from "../../server/src/report/document";
import { figureSvg, MOST_IN_PANEL, panelSvg, type Format } from "../../server/src/report/export/svg";
import { button, element } from "./elements";
import { openDialog } from "./figure-dialogs";
import { savePng, saveSvg, svgAddress } from "./figure-files";

const WIDTHS: [Format, string][] = [
  ["slide", "Slide or report"],
  ["one-column", "Journal, one column (85 mm)"],
  ["two-column", "Journal, two columns (175 mm)"],
];

/** What is to be saved, with the controls that change it and a picture of it. */
class Saving {
  readonly root: HTMLElement;
  private readonly width = element("select");
  private readonly picture = element("img");
  /** In the order in which they were ticked, which is that of their letters. */
  private chosen: Figure[];

  constructor(figure: Figure, others: readonly Figure[]) {
    this.chosen = [figure];
    this.width.append(...WIDTHS.map(([format, label]) => new Option(label, format)));
    this.width.onchange = () => this.refresh();
    this.picture.alt = "The picture that will be saved";

    const controls = element("div", "plot-choices", element("label", "", "Width ", this.width));
    if (others.length > 0) {
      const legend = element("legend", "", "Add to make a lettered panel");
      controls.append(element("fieldset", "", legend, ...others.map((other) => this.tickBox(other))));
    }
    this.root = element("div", "plot-saving", controls, element("div", "plot-proof", this.picture));
    this.refresh();
  }

  get name(): string {
    const { id } = this.chosen[0];
    const name = this.chosen.length > 1 ? `${id}-panel` : id;
    return this.format === "slide" ? name : `${name}-${this.format}`;
  }

  get svg(): string {
    return this.chosen.length > 1 ? panelSvg(this.chosen, this.format) : figureSvg(this.chosen[0], this.format);
  }

  private get format(): Format {
    return WIDTHS[this.width.selectedIndex][0];
  }

  private tickBox(figure: Figure): HTMLElement {
    const box = element("input");
    box.type = "checkbox";
    box.onchange = () => {
      box.checked &&= this.chosen.length < MOST_IN_PANEL;
      this.chosen = box.checked ? [...this.chosen, figure] : this.chosen.filter((each) => each !== figure);
      this.refresh();
    };
    return element("label", "", box, figure.title);
  }

  private refresh(): void {
    this.picture.src = svgAddress(this.svg);
  }
}

let ofReport: readonly Figure[] = [];

/** Any figure of the report can join a panel, whichever tab it is on. */
export function setReportFigures(figures: readonly Figure[]): void {
  ofReport = figures;
}

export function offerToSave(figure: Figure): void {
  const others = ofReport.filter(({ id }) => id !== figure.id);
  const saving = new Saving(figure, others);
  const saveAs = (kind: string, save: typeof saveSvg): HTMLElement => {
    const action = (): void => {
      save(saving.name, saving.svg);
      dialog.close();
    };
    return button(`Save ${kind}`, action, { look: "primary" });
  };
  const dialog = openDialog(figure.title, [saveAs("SVG", saveSvg), saveAs("PNG", savePng)], saving.root);
}
