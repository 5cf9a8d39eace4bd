// Scales and ticks: what the preview's charts and the SVG export must agree on.
import { grouped } from "../language/wording";
import { range } from "../math/sequences";
import { logistic, logit, normalCdf, normalQuantile } from "../math/special";
import { brief } from "./digits";
import type { Axis, Scale } from "./document";

const ZERO_CELSIUS = 273.15;

/** `to` gives a value's position along the axis, and `from` the value at a position. */
export const SCALES: Record<Scale, { to(value: number): number; from(position: number): number }> = {
  linear: { to: (value) => value, from: (position) => position },
  log: { to: Math.log10, from: (position) => 10 ** position },
  // Negated, so that these too run from low values to high.
  reciprocal: { to: (value) => -1 / value, from: (position) => (position < 0 ? -1 / position : Infinity) },
  arrhenius: {
    to: (celsius) => -1000 / (celsius + ZERO_CELSIUS),
    from: (position) => (position < 0 ? -1000 / position - ZERO_CELSIUS : Infinity),
  },
  weibull: { to: (p) => Math.log(-Math.log1p(-p)), from: (position) => -Math.expm1(-Math.exp(position)) },
  normal: { to: normalQuantile, from: normalCdf },
  logit: { to: logit, from: logistic },
  frechet: { to: (p) => -Math.log(-Math.log(p)), from: (position) => Math.exp(-Math.exp(-position)) },
};

const PAPERS: Scale[] = ["weibull", "normal", "logit", "frechet"];

export const isPaper = (scale: Scale): boolean => PAPERS.includes(scale);

export interface Tick {
  position: number;
  label: string;
}

/** In the order in which they deserve a place. */
const PAPER_MARKS = [
  0.5, 0.1, 0.9, 0.01, 0.99, 1e-3, 0.999, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 0.05, 0.2, 0.7, 0.02, 0.3, 0.95, 0.005, 0.002,
  5e-4, 2e-4,
];

const DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** The fine rulings of probability paper. */
const PAPER_RULINGS = [...range(8).flatMap((k) => DIGITS.map((digit) => digit * 10 ** (k - 8))), 0.95, 0.99, 0.999];
/** An axis with more decades than this has no room for rulings within them. */
const MOST_RULED_DECADES = 7;
/** On an axis that goes past these, all labels have an exponent. */
const PLAIN_LABELS = { least: 1.01e-4, most: 9.99e6 };

/** A tick that rounding puts this little outside the axis still counts. */
const SLACK = 1e-9;
const MOST_ROUND_VALUES = 50;
const FEWEST_TICKS = 3;
/** A log axis of fewer decades than this is ticked like a linear one. */
const FEWEST_DECADES = 0.7;

/** With thousands separators, and without the zeros that only pad. */
function separated(value: number, digits: number): string {
  return brief(value, digits).replace(/^(−?)(\d{4,})/, (_, sign: string, whole: string) => sign + grouped(+whole));
}

/** For a legend or a tag: rounded to few digits, as in 31,200. */
export function roughly(value: number, digits = 3): string {
  // A reliability of 0.99997 must not read as 1.
  const nines = value > 0.9 && value < 1 ? Math.floor(-Math.log10(1 - value)) - 1 : 0;
  return separated(Number(value.toPrecision(digits + nines)), digits + nines);
}

export function valueLabel({ scale, categories }: Axis, value: number, digits = 5): string {
  if (categories) return categories[Math.round(value)] ?? "";
  return isPaper(scale) ? `${brief(100 * value, digits)}%` : separated(value, digits);
}

/** Up to about `most` ticks between two positions. */
export function ticksOf(axis: Axis, from: number, to: number, most: number): Tick[] {
  const positionOf = SCALES[axis.scale].to;
  const values = tickValues(axis, from, to, most)
    .filter((value) => isBetween(positionOf(value), from, to))
    .sort((a, b) => a - b);

  const hasExponents = !axis.categories && !isPaper(axis.scale) && values.some(isFarOut);
  return values.map((value) => ({
    position: positionOf(value),
    label: hasExponents && value !== 0 ? withExponent(value) : valueLabel(axis, value, 10),
  }));
}

function isFarOut(value: number): boolean {
  const size = Math.abs(value);
  return size > 0 && (size < PLAIN_LABELS.least || size > PLAIN_LABELS.most);
}

const withExponent = (value: number): string =>
  Number(value.toPrecision(10)).toExponential().replace("e+", "e").replace(/^-/, "−");

/** The positions of the minor grid, which only log axes and probability paper have. */
export function rulingsOf({ scale, ticks }: Axis, from: number, to: number): number[] {
  const isLogRuled = scale === "log" && !ticks && to - from <= MOST_RULED_DECADES;
  if (!isLogRuled && !isPaper(scale)) return [];

  const values = isLogRuled ? inEachDecade(DIGITS, from, to) : PAPER_RULINGS;
  return values.map(SCALES[scale].to).filter((position) => isBetween(position, from, to));
}

const isBetween = (position: number, from: number, to: number): boolean =>
  position >= from - SLACK * (to - from) && position <= to + SLACK * (to - from);

function tickValues({ scale, categories, ticks }: Axis, from: number, to: number, most: number): number[] {
  if (categories) return range(categories.length);
  if (ticks) return spacedOut(ticks, scale, from, to, (to - from) / (2 * most));
  if (scale === "linear") return roundValues(from, to, most);
  if (scale === "log") return logValues(from, to, most);
  if (isPaper(scale)) return spacedOut(PAPER_MARKS, scale, from, to, (to - from) / (1.7 * most));

  const [low, high] = [from, to].map(SCALES[scale].from);
  if (!(high < Infinity)) return [];

  // The scale is uneven, so finer steps fill in where it is stretched. The finest are only for an axis left bare.
  const inSteps = (counts: number[]): number[] => {
    const round = counts.flatMap((count) => roundValues(low, high, count));
    return spacedOut(round, scale, from, to, (to - from) / (1.6 * most));
  };
  const coarse = inSteps([most / 2, 1.5 * most]);
  return coarse.length >= FEWEST_TICKS ? coarse : inSteps([most / 2, 2 * most, 6 * most]);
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

  return inEachDecade(multiplesInADecade(decades, most), from, to);
}

function inEachDecade(multiples: readonly number[], from: number, to: number): number[] {
  const first = Math.floor(from);
  return range(Math.ceil(to) - first + 1).flatMap((k) => multiples.map((times) => times * 10 ** (first + k)));
}

function multiplesInADecade(decades: number, most: number): number[] {
  if (8 * decades <= most) return [1, 1.5, 2, 3, 5, 7];
  if (4.5 * decades <= most) return [1, 2, 3, 5];
  if (3 * decades <= most + 1) return [1, 2, 5];
  if (2 * decades <= most) return [1, 3];
  return [1];
}

/** Each mark in turn gets a tick if there is still room for it. */
function spacedOut(marks: readonly number[], scale: Scale, from: number, to: number, leastGap: number): number[] {
  const positionOf = SCALES[scale].to;
  const values: number[] = [];
  for (const mark of marks) {
    const position = positionOf(mark);
    const hasRoom = values.every((other) => Math.abs(positionOf(other) - position) > leastGap);
    if (hasRoom && isBetween(position, from, to)) values.push(mark);
  }
  return values;
}
