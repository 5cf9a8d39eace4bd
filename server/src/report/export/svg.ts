// A figure as SVG, or several as one lettered panel: for the HTML report, for slides and for journals.
import type { Figure } from "../document";
import { legendEntries } from "../figure-legend";
import { escaped } from "./markup";
import { legendOf } from "./svg-legend";
import { plotOf, type PlotSize } from "./svg-plot";
import { FONT_SIZE, linesAt, round, wrapped, type Block } from "./svg-text";

/** On a `page`, the caption and the study's title are beside the picture. A `slide` carries its own. */
export type Format = "page" | "slide" | "one-column" | "two-column";

interface Layout extends PlotSize {
  /** In print. At these widths the text is 7.5 points high. */
  millimetres?: number;
}

const LAYOUTS: Record<Format, Layout> = {
  page: { width: 520, plotHeight: 290 },
  slide: { width: 600, plotHeight: 340 },
  "one-column": { width: 386, plotHeight: 230, millimetres: 85 },
  "two-column": { width: 794, plotHeight: 380, millimetres: 175 },
};

const MARGIN = 8;
const TITLE_SIZE = 13;
/** Bold letters take this much more room. */
const BOLD_WIDTH = 1.14;
const SOFT_TEXT = ' fill="#555"';
const LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** The most figures that one panel can letter. */
export const MOST_IN_PANEL = LETTERS.length;

export function figureSvg(figure: Figure, format: Format = "page"): string {
  const layout = LAYOUTS[format];
  const { elements, bottom } = pictureOf(figure, layout, format === "slide");
  return documentOf(figure.title, layout, elements, bottom);
}

/** Lettered (a), (b), … in rows of two; at the width of one column, one above another. */
export function panelSvg(figures: readonly Figure[], format: Format): string {
  const { whole, cell, columns } = gridOf(format);
  const pictures = figures.slice(0, MOST_IN_PANEL).map((figure, k) => {
    const lettered = { ...figure, title: `(${LETTERS[k]}) ${figure.title}` };
    return pictureOf(lettered, cell, format === "slide");
  });

  const elements: string[] = [];
  let top = 0;
  for (let first = 0; first < pictures.length; first += columns) {
    const row = pictures.slice(first, first + columns);
    for (const [column, picture] of row.entries()) {
      elements.push(`<g transform="translate(${column * cell.width} ${top})">`, ...picture.elements, "</g>");
    }
    top += Math.max(...row.map(({ bottom }) => bottom));
  }
  return documentOf(figures.map(({ title }) => title).join("; "), whole, elements, top);
}

function gridOf(format: Format): { whole: Layout; cell: PlotSize; columns: number } {
  const layout = LAYOUTS[format];
  switch (format) {
    case "one-column":
      return { whole: layout, cell: layout, columns: 1 };
    case "two-column":
      return { whole: layout, cell: { ...LAYOUTS["one-column"], width: layout.width / 2 }, columns: 2 };
    default:
      return { whole: { ...layout, width: 2 * layout.width }, cell: layout, columns: 2 };
  }
}

function pictureOf(figure: Figure, size: PlotSize, standsAlone: boolean): Block {
  const room = size.width - 2 * MARGIN;
  const aside = (text: string | undefined, top: number): Block =>
    linesAt(standsAlone && text ? wrapped(text, room) : [], MARGIN, top, SOFT_TEXT);

  const titleLines = wrapped(figure.title, room, BOLD_WIDTH * TITLE_SIZE);
  const title = linesAt(titleLines, MARGIN, MARGIN, ` font-size="${TITLE_SIZE}" font-weight="bold"`);
  const study = aside(figure.study, title.bottom + 1);
  const plot = plotOf(figure, size, study.bottom + MARGIN);
  const legend = legendOf(legendEntries(figure), MARGIN, size.width - MARGIN, plot.bottom + 4);
  const caption = aside(figure.caption, legend.bottom + 4);
  return {
    elements: [title, study, plot, legend, caption].flatMap(({ elements }) => elements),
    bottom: caption.bottom + MARGIN,
  };
}

function documentOf(title: string, { width, millimetres }: Layout, elements: string[], height: number): string {
  const size = millimetres
    ? `width="${millimetres}mm" height="${round((height * millimetres) / width)}mm"`
    : `width="${width}" height="${height}"`;
  const font = `font-family="Helvetica, Arial, sans-serif" font-size="${FONT_SIZE}" fill="#222"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" ${size} ${font} role="img">`,
    `<title>${escaped(title)}</title><rect width="100%" height="100%" fill="#fff"/>`,
    ...elements,
    "</svg>\n",
  ].join("\n");
}
