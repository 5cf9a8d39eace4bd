// The series that figures are made of, with their colours and markers.
import type { Colour, Marker, Series } from "./document";

/** Figures are drawn for this many quantities at most; the tables have them all. */
export const MOST_DRAWN = 12;

const MARKERS: Marker[] = ["circle", "triangle", "square", "diamond", "wedge", "plus"];

export const marker = (k: number): Marker => MARKERS[k % MARKERS.length];
export const tone = (k: number): Colour => `tone${k}`;
export const causeColour = (cause: number): Colour => `cause${cause}`;

/** A bare number in a legend would not read as a cause. */
export const causeLabel = (name: string): string => (/^\d+$/.test(name) ? `cause ${name}` : name);

const SYMBOLS = new Map(
  Object.entries({
    alpha: "α",
    beta: "β",
    gamma: "γ",
    delta: "δ",
    eta: "η",
    theta: "θ",
    lambda: "λ",
    mu: "μ",
    sigma: "σ",
  }),
);

/** A family's parameter, as a legend writes it. */
export const symbolOf = (name: string): string => SYMBOLS.get(name) ?? name;

export type Style = Partial<Omit<Series, "label" | "kind" | "x" | "y" | "upper">>;

export function line(label: string, colour: Colour, x: number[], y: number[], style: Style = {}): Series {
  return { label, kind: "line", colour, x, y, ...style };
}

export function points(label: string, colour: Colour, x: number[], y: number[], style: Style = {}): Series {
  return { label, kind: "points", colour, x, y, ...style };
}

export function band(
  label: string,
  colour: Colour,
  x: number[],
  lower: number[],
  upper: number[],
  style: Style = {},
): Series {
  return { label, kind: "band", colour, x, y: lower, upper, ...style };
}

/** Marks along the x axis, for rows that have a time and no height. */
export function ticks(label: string, x: number[], style: Style = {}): Series {
  return { label, kind: "ticks", colour: "muted", x, y: [], ...style };
}

/** A dashed line to read the others against. */
export function reference(label: string, x: [number, number], y: [number, number], style: Style = {}): Series {
  return line(label, "muted", x, y, { dash: 1, thin: true, ...style });
}

/** It is `initial` from `start`, and takes each value from its own time on. */
interface StepFunction {
  start: number;
  initial: number;
  times: readonly number[];
  values: readonly number[];
  end: number;
}

export function stepLine(label: string, colour: Colour, steps: StepFunction, style: Style = {}): Series {
  const { start, initial, times, values, end } = steps;
  const x = [start, ...times.flatMap((time) => [time, time]), Math.max(end, times.at(-1) ?? end)];
  const y = [initial, ...values].flatMap((value) => [value, value]);
  return line(label, colour, x, y, { thin: true, ...style });
}

/** There is one more edge than there are heights. */
export function bars(label: string, colour: Colour, edges: readonly number[], heights: readonly number[]): Series {
  const x = heights.flatMap((_, k) => [edges[k], edges[k + 1]]);
  const bases = x.map(() => 0);
  const tops = heights.flatMap((height) => [height, height]);
  return band(label, colour, x, bases, tops);
}
