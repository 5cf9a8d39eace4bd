// The marks of an SVG figure: lines, bands, markers and text, all placed in pixels.
import { range } from "../../math/sequences";
import { isBars, type Marker, type Series } from "../document";
import { colourOf, DASHES } from "../palette";
import { escaped } from "./markup";

export const WIDTH = 520;
export const FONT_SIZE = 12;
/** The mean width of a letter, since text cannot be measured here. */
export const LETTER_WIDTH = 6.6;
/** Viewers draw paths wrongly when a point lies very far outside the picture. */
const FURTHEST_PIXEL = 1e4;

/** Where a series' points go. NaN marks one that is missing. */
export interface Pixels {
  x: readonly number[];
  y: readonly number[];
  /** A band's other edge. */
  upper?: readonly number[];
}

/** To a hundredth of a pixel. */
export function round(pixel: number): number {
  const bounded = Math.max(-FURTHEST_PIXEL, Math.min(FURTHEST_PIXEL, pixel));
  return Math.round(100 * bounded) / 100;
}

const point = (x: number, y: number): string => `${round(x)} ${round(y)}`;

type Anchor = "start" | "middle" | "end";

/** Any `attributes` start with a space. */
export function textAt(text: string, x: number, y: number, anchor: Anchor, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y)}" text-anchor="${anchor}"${attributes}>${escaped(text)}</text>`;
}

export function turnedTextAt(text: string, x: number, y: number, anchor: Anchor, degrees: number): string {
  return textAt(text, 0, 0, anchor, ` transform="translate(${x} ${y}) rotate(${degrees})"`);
}

export function seriesPath(series: Series, { x, y, upper = y }: Pixels): string {
  const known = range(x.length).filter((i) => ![x[i], y[i], upper[i]].some(Number.isNaN));
  if (known.length === 0) return "";

  switch (series.kind) {
    case "band":
      return bandPath(series, { x, y, upper }, known);
    case "line":
      return linePath(series, { x, y }, known);
    case "points":
      return pointsPath(series, { x, y }, known);
  }
}

function bandPath(series: Series, { x, y, upper }: Required<Pixels>, known: readonly number[]): string {
  const out = known.map((i) => point(x[i], y[i]));
  const back = known.map((i) => point(x[i], upper[i])).reverse();
  const colour = colourOf(series.colour, "light");
  const opacity = isBars(series) ? 0.4 : 0.14;
  return `<path d="M${[...out, ...back].join("L")}Z" fill="${colour}" fill-opacity="${opacity}"/>`;
}

function linePath({ colour, thin, dash }: Series, { x, y }: Pixels, known: readonly number[]): string {
  // The pen lifts over a missing point.
  const moves = known.map((i, k) => (known[k - 1] === i - 1 ? "L" : "M") + point(x[i], y[i]));
  const stroke = `stroke="${colourOf(colour, "light")}" stroke-width="${thin ? 1.1 : 1.9}" stroke-linejoin="round"`;
  const dashes = dash ? ` stroke-dasharray="${DASHES[dash].join(" ")}"` : "";
  return `<path d="${moves.join("")}" fill="none" ${stroke}${dashes}/>`;
}

function pointsPath(series: Series, { x, y }: Pixels, known: readonly number[]): string {
  const { marker = "circle", thin } = series;
  const outlines = known.map((i) => markerOutline(marker, x[i], y[i], thin ? 1.4 : 3));
  const colour = colourOf(series.colour, "light");
  const paint = `fill="${colour}" fill-opacity="0.55" stroke="${colour}" stroke-width="${thin ? 0 : 1.1}"`;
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
    case "square":
      return `M${at(-0.9, -0.9)}L${at(0.9, -0.9)}L${at(0.9, 0.9)}L${at(-0.9, 0.9)}Z`;
    case "diamond":
      return `M${at(0, -1.3)}L${at(1.3, 0)}L${at(0, 1.3)}L${at(-1.3, 0)}Z`;
    case "cross":
      return `M${at(-1, -1)}L${at(1, 1)}M${at(-1, 1)}L${at(1, -1)}`;
  }
}
