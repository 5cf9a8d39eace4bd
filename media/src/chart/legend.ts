// A figure's legend, as text beside the canvas: it wraps at any width, and can be selected and read aloud.
import type { Figure } from "../../../server/src/report/document";
import { escaped } from "../../../server/src/report/export/markup";
import { SWATCH, swatchOf } from "../../../server/src/report/export/svg-legend";
import { legendEntries } from "../../../server/src/report/figure-legend";
import { element, setHtml } from "../elements";
import { currentTheme } from "./theme";

export const legendList = (): HTMLElement => element("ul", "plot-legend");

export function fillLegend(list: HTMLElement, figure: Figure): void {
  const theme = currentTheme().name;
  const size = `width="${SWATCH.width}" height="${SWATCH.height}"`;
  const items = legendEntries(figure).map((entry) => {
    const swatch = `<svg ${size} aria-hidden="true">${swatchOf(entry, 0, 0, theme)}</svg>`;
    return `<li>${swatch}<span>${escaped(entry.text)}</span></li>`;
  });
  setHtml(list, items.join(""));
}
