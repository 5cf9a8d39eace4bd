// The legend under an SVG figure: its entries flow from left to right, and wrap.
import { shorten } from "../../language/wording";
import type { Series } from "../document";
import { LETTER_WIDTH, seriesPath, textAt, WIDTH } from "./svg-shapes";

const LEFT = 20;
const ROW_HEIGHT = 18;
const SWATCH_WIDTH = 22;
const SWATCH_HALF_HEIGHT = 5;
const TEXT_START = 28;
/** An entry's width, without its text. */
const ENTRY_WIDTH = 44;
const MOST_LETTERS = 60;

export interface Legend {
  elements: string[];
  /** Where the picture ends. */
  bottom: number;
}

/** `top` is the middle of the first row. */
export function legendOf(series: readonly Series[], top: number): Legend {
  const listed = series.filter(({ quiet }) => !quiet);
  if (listed.length === 0) return { elements: [], bottom: top - 6 };

  const elements: string[] = [];
  let x = LEFT;
  let y = top;
  for (const label of new Set(listed.map((each) => each.label))) {
    const text = shorten(label, MOST_LETTERS);
    const width = ENTRY_WIDTH + LETTER_WIDTH * text.length;
    if (x + width > WIDTH && x > LEFT) {
      x = LEFT;
      y += ROW_HEIGHT;
    }

    const sharing = listed.filter((each) => each.label === label);
    elements.push(...sharing.map((each) => swatch(each, x, y)), textAt(text, x + TEXT_START, y + 4, "start"));
    x += width;
  }
  return { elements, bottom: y + 14 };
}

function swatch(series: Series, left: number, middle: number): string {
  if (series.kind === "points") return seriesPath(series, { x: [left + SWATCH_WIDTH / 2], y: [middle] });

  const x = [left, left + SWATCH_WIDTH];
  if (series.kind === "line") return seriesPath(series, { x, y: [middle, middle] });

  const bottom = middle + SWATCH_HALF_HEIGHT;
  const top = middle - SWATCH_HALF_HEIGHT;
  return seriesPath(series, { x, y: [bottom, bottom], upper: [top, top] });
}
