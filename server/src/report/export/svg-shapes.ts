// The marks of an SVG figure: lines, bands, markers and ticks, all placed in pixels.
import { range } from "../../math/sequences";
import { isBars, type Marker, type Series } from "../document";
import { colourOf, dashesOf, LINE_WIDTH, OPACITY, pointLook, TICK_PIXELS, type ThemeName } from "../palette";
import { round } from "./svg-text";

/** Where a series' points go. NaN marks one that is missing. */
export interface Pixels {
  x: readonly number[];
  /** For ticks, where they stand. */
  y: readonly number[];
  /** A band's other edge. */
  upper?: readonly number[];
}

const point = (x: number, y: number): string => `${round(x)} ${round(y)}`;

export function seriesPath(series: Series, { x, y, upper = y }: Pixels, theme: ThemeName = "light"): string {
  const known = range(x.length).filter((i) => ![x[i], y[i], upper[i]].some(Number.isNaN));
  if (known.length === 0) return "";

  const colour = colourOf(series.colour, theme);
  switch (series.kind) {
    case "band":
      return bandPath(series, { x, y, upper }, known, colour);
    case "line":
      return linePath(series, { x, y }, known, colour);
    case "points":
      return pointsPath(series, { x, y }, known, colour);
    case "ticks":
      return `<path d="${known.map((i) => `M${point(x[i], y[i])}v-${TICK_PIXELS}`).join("")}" stroke="${colour}"/>`;
  }
}

function bandPath(series: Series, { x, y, upper }: Required<Pixels>, known: number[], colour: string): string {
  const out = known.map((i) => point(x[i], y[i]));
  const back = known.map((i) => point(x[i], upper[i])).reverse();
  const opacity = isBars(series) ? OPACITY.bars : OPACITY.band;
  return `<path d="M${[...out, ...back].join("L")}Z" fill="${colour}" fill-opacity="${opacity}"/>`;
}

function linePath({ thin, dash }: Series, { x, y }: Pixels, known: number[], colour: string): string {
  // The pen lifts over a missing point.
  const moves = known.map((i, k) => (known[k - 1] === i - 1 ? "L" : "M") + point(x[i], y[i]));
  const width = thin ? LINE_WIDTH.thin : LINE_WIDTH.thick;
  const stroke = `stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"`;
  const dashes = dash ? ` stroke-dasharray="${dashesOf(dash).join(" ")}"` : "";
  return `<path d="${moves.join("")}" fill="none" ${stroke}${dashes}/>`;
}

function pointsPath(series: Series, { x, y }: Pixels, known: number[], colour: string): string {
  const { marker = "circle", thin } = series;
  const { radius, opacity } = pointLook(series);
  const outlines = known.map((i) => markerOutline(marker, x[i], y[i], radius));
  const paint = `fill="${colour}" fill-opacity="${opacity}" stroke="${colour}" stroke-width="${thin ? 0 : 1.1}"`;
  return `<path d="${outlines.join("")}" ${paint}/>`;
}

/** The corners are set so that all shapes of radius r look about the same size. */
function markerOutline(marker: Marker, x: number, y: number, r: number): string {
  const at = (dx: number, dy: number): string => point(x + dx * r, y + dy * r);
  switch (marker) {
    case "circle":
      return `M${at(-1, 0)}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
    case "triangle":
      return `M${at(0, -1.25)}L${at(1.15, 0.85)}L${at(-1.15, 0.85)}Z`;
    case "wedge":
      return `M${at(0, 1.25)}L${at(1.15, -0.85)}L${at(-1.15, -0.85)}Z`;
    case "square":
      return `M${at(-0.9, -0.9)}L${at(0.9, -0.9)}L${at(0.9, 0.9)}L${at(-0.9, 0.9)}Z`;
    case "diamond":
      return `M${at(0, -1.3)}L${at(1.3, 0)}L${at(0, 1.3)}L${at(-1.3, 0)}Z`;
    case "plus":
      return `M${at(-1.3, 0)}L${at(1.3, 0)}M${at(0, 1.3)}L${at(0, -1.3)}`;
    case "cross":
      return `M${at(-1, -1)}L${at(1, 1)}M${at(-1, 1)}L${at(1, -1)}`;
  }
}
