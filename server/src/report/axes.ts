// Scales and ticks: what the preview's charts and the SVG export must agree on.
import { range } from "../math/sequences";
import { logistic, logit, normalCdf, normalQuantile } from "../math/special";
import { brief } from "./digits";
import type { Axis, Scale } from "./document";

/** `to` gives a value's position along the axis, and `from` the value at a position. */
export const SCALES: Record<Scale, { to(value: number): number; from(position: number): number }> = {
  linear: { to: (value) => value, from: (position) => position },
  log: { to: Math.log10, from: (position) => 10 ** position },
  weibull: { to: (p) => Math.log(-Math.log1p(-p)), from: (position) => -Math.expm1(-Math.exp(position)) },
  normal: { to: normalQuantile, from: normalCdf },
  logit: { to: logit, from: logistic },
  frechet: { to: (p) => -Math.log(-Math.log(p)), from: (position) => Math.exp(-Math.exp(-position)) },
};

export const isPaper = (scale: Scale): boolean => scale !== "linear" && scale !== "log";

export interface Tick {
  position: number;
  label: string;
}

/** In the order in which they deserve a place. */
const PAPER_MARKS = [
  0.5, 0.1, 0.9, 0.01, 0.99, 1e-3, 0.999, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 0.05, 0.2, 0.7, 0.02, 0.3, 0.95, 0.005, 0.002,
  5e-4, 2e-4,
];

/** A tick that rounding puts this little outside the axis still counts. */
const SLACK = 1e-9;
const MOST_ROUND_VALUES = 50;
/** A log axis of fewer decades than this is ticked like a linear one. */
const FEWEST_DECADES = 0.7;

export function valueLabel({ scale, categories }: Axis, value: number, digits = 5): string {
  if (categories) return categories[Math.round(value)] ?? "";
  return isPaper(scale) ? `${brief(100 * value, digits)}%` : brief(value, digits);
}

/** Up to about `most` ticks between two positions. */
export function ticksOf(axis: Axis, from: number, to: number, most: number): Tick[] {
  const positionOf = SCALES[axis.scale].to;
  return tickValues(axis, from, to, most)
    .filter((value) => isBetween(positionOf(value), from, to))
    .sort((a, b) => a - b)
    .map((value) => ({ position: positionOf(value), label: valueLabel(axis, value, 10) }));
}

const isBetween = (position: number, from: number, to: number): boolean =>
  position >= from - SLACK * (to - from) && position <= to + SLACK * (to - from);

function tickValues({ scale, categories }: Axis, from: number, to: number, most: number): number[] {
  if (categories) return range(categories.length);
  if (scale === "linear") return roundValues(from, to, most);
  if (scale === "log") return logValues(from, to, most);
  return paperValues(scale, from, to, most);
}

/** The multiples of a step that is 1, 2 or 5 times a power of ten. */
function roundValues(low: number, high: number, most: number): number[] {
  const roughStep = (high - low) / most;
  const unit = 10 ** Math.floor(Math.log10(roughStep));
  const step = unit * ([1, 2, 5].find((times) => times * unit >= roughStep) ?? 10);

  const first = Math.ceil(low / step - SLACK);
  const last = Math.floor(high / step + SLACK);
  return range(Math.min(MOST_ROUND_VALUES, last - first + 1)).map((k) => (first + k) * step);
}

/** `from` and `to` are powers of ten. */
function logValues(from: number, to: number, most: number): number[] {
  const decades = to - from;
  if (decades < FEWEST_DECADES) return roundValues(10 ** from, 10 ** to, most - 1);
  if (decades > most) return roundValues(from, to, most).map((power) => 10 ** power);

  const first = Math.floor(from);
  const multiples = multiplesInADecade(decades, most);
  return range(Math.ceil(to) - first + 1).flatMap((k) => multiples.map((times) => times * 10 ** (first + k)));
}

function multiplesInADecade(decades: number, most: number): number[] {
  if (3 * decades <= most + 1) return [1, 2, 5];
  if (2 * decades <= most) return [1, 3];
  return [1];
}

/** Each mark in turn gets a tick if there is still room for it. */
function paperValues(scale: Scale, from: number, to: number, most: number): number[] {
  const positionOf = SCALES[scale].to;
  const leastGap = (to - from) / (1.7 * most);

  const values: number[] = [];
  for (const mark of PAPER_MARKS) {
    const position = positionOf(mark);
    const hasRoom = values.every((other) => Math.abs(positionOf(other) - position) > leastGap);
    if (hasRoom && isBetween(position, from, to)) values.push(mark);
  }
  return values;
}
