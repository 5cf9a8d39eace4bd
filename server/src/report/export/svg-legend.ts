// The legend under an SVG figure: its entries flow from left to right, and wrap.
import type { Series } from "../document";
import type { LegendEntry } from "../figure-legend";
import { TICK_PIXELS, type ThemeName } from "../palette";
import { seriesPath, type Pixels } from "./svg-shapes";
import { LINE_HEIGHT, linesAt, widthOf, wrapped, type Block } from "./svg-text";

export const SWATCH = { width: 30, height: LINE_HEIGHT };
const BAND_HALF_HEIGHT = 5;
const TEXT_START = SWATCH.width + 6;
const ENTRY_GAP = 14;
const ROW_GAP = 2;

export function legendOf(entries: readonly LegendEntry[], left: number, right: number, top: number): Block {
  const elements: string[] = [];
  let x = left;
  let y = top;
  let bottom = top;
  for (const entry of entries) {
    const width = TEXT_START + widthOf(entry.text);
    if (x + width > right && x > left) {
      x = left;
      y = bottom + ROW_GAP;
    }

    const text = linesAt(wrapped(entry.text, right - left - TEXT_START), x + TEXT_START, y);
    elements.push(swatchOf(entry, x, y), ...text.elements);
    x += width + ENTRY_GAP;
    bottom = Math.max(bottom, text.bottom);
  }
  return { elements, bottom };
}

/** The preview's legend draws these too. */
export function swatchOf({ series }: LegendEntry, left: number, top: number, theme?: ThemeName): string {
  return series.map((each) => seriesPath(each, sampleOf(each, left, top + SWATCH.height / 2), theme)).join("");
}

function sampleOf({ kind }: Series, left: number, middle: number): Pixels {
  const across = (...shares: number[]): number[] => shares.map((share) => left + share * SWATCH.width);
  const level = (height: number, count: number): number[] => Array<number>(count).fill(middle - height);
  switch (kind) {
    case "points":
      return { x: across(0.5), y: level(0, 1) };
    case "line":
      return { x: across(0, 1), y: level(0, 2) };
    case "band":
      return { x: across(0, 1), y: level(-BAND_HALF_HEIGHT, 2), upper: level(BAND_HALF_HEIGHT, 2) };
    case "ticks":
      return { x: across(0.3, 0.45, 0.75), y: level(-TICK_PIXELS / 2, 3) };
  }
}
