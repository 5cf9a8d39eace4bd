// Small tools for describing figures.
import { countBelow, evenly, quantile, sortOrder } from "../math/summary";
import { isPaper, SCALES } from "./axes";
import type { Axis, Colour, Figure, Marker, Series } from "./document";

/** Figures are drawn for this many quantities at most; the tables have them all. */
export const MOST_DRAWN = 12;

export const causeColour = (j: number): Colour => `cause${j}`;
/** A bare number in a legend would not read as a cause. */
export const causeLabel = (name: string): string => (/^\d+$/.test(name) ? `cause ${name}` : name);
export const tone = (k: number): Colour => `tone${k}`;
export const MARKERS: Marker[] = ["circle", "triangle", "square", "diamond"];
export const marker = (k: number): Marker => MARKERS[k % MARKERS.length];

type Extra = Partial<Series>;

export const line = (label: string, colour: Colour, x: number[], y: number[], extra: Extra = {}): Series => ({
  label,
  kind: "line",
  colour,
  x,
  y,
  ...extra,
});
export const points = (label: string, colour: Colour, x: number[], y: number[], extra: Extra = {}): Series => ({
  label,
  kind: "points",
  colour,
  x,
  y,
  ...extra,
});
export const band = (
  label: string,
  colour: Colour,
  x: number[],
  y: number[],
  upper: number[],
  extra: Extra = {},
): Series => ({ label, kind: "band", colour, x, y, upper, ...extra });

/** A step function that is `first` from `start`, and takes each value from its own time on. */
export function steps(
  label: string,
  colour: Colour,
  times: readonly number[],
  values: readonly number[],
  [start, first, end]: [number, number, number],
): Series {
  const all = [first, ...values];
  return line(
    label,
    colour,
    [start, ...times.flatMap((time) => [time, time]), Math.max(end, times.at(-1) ?? end)],
    all.flatMap((value) => [value, value]),
    { thin: true },
  );
}

export function stepLine(label: string, colour: Colour, { start, initial, times, values, end }: StepFunction): Series {
  const x = [start, ...times.flatMap((time) => [time, time]), Math.max(end, times.at(-1) ?? end)];
  const y = [initial, ...values].flatMap((value) => [value, value]);
  return line(label, colour, x, y, { thin: true });
}

interface StepFunction {
  start: number;
  initial: number;
  times: readonly number[];
  values: readonly number[];
  end: number;
}

export function bars(label: string, colour: Colour, edges: readonly number[], heights: readonly number[]): Series {
  const x = heights.flatMap((_, k) => [edges[k], edges[k + 1]]);
  return band(
    label,
    colour,
    x,
    x.map(() => 0),
    heights.flatMap((height) => [height, height]),
  );
}

export const reference = (label: string, x: [number, number], y: [number, number], extra: Extra = {}): Series =>
  line(label, "muted", x, y, { dash: 1, thin: true, ...extra });

export type AxisPlan = Pick<Axis, "label"> & Partial<Axis>;

function settle(plan: AxisPlan, values: readonly number[]): Axis {
  const scale = plan.scale ?? "linear";
  const { to, from } = SCALES[scale];
  if (plan.categories) return { ...plan, scale, min: -0.6, max: plan.categories.length - 0.4 };
  const positions = values.map(to).filter(Number.isFinite);
  const given = [plan.min, plan.max].map((end) =>
    end !== undefined && Number.isFinite(to(end)) ? to(end) : undefined,
  );
  const low = given[0] ?? positions.reduce((a, b) => Math.min(a, b), positions[0] ?? 0);
  const high = Math.max(low, given[1] ?? positions.reduce((a, b) => Math.max(a, b), low));
  const flat = !(high - low > 1e-12 * Math.abs(high));
  const margin = flat ? (scale === "linear" ? Math.abs(high) / 10 || 1 : 0.3) : 0.04 * (high - low);
  const min = from(low - (given[0] === undefined || flat ? margin : 0));
  const max = from(high + (given[1] === undefined || flat ? margin : 0));
  return {
    ...plan,
    scale,
    min: Math.max(min, scale === "linear" ? -1e300 : 1e-300),
    max: Math.min(max, isPaper(scale) ? 1 - 1e-12 : 1e300),
  };
}

/** Fits the axes to the series where their ends are not given. Bands do not stretch them. */
export function figure(id: string, title: string, caption: string, x: AxisPlan, y: AxisPlan, series: Series[]): Figure {
  const drawn = series.filter((each) => each.x.length > 0);
  return {
    id,
    title,
    caption,
    series: drawn,
    x: settle(
      x,
      drawn.flatMap((each) => each.x),
    ),
    y: settle(
      y,
      drawn.flatMap((each) => (each.kind !== "band" ? each.y : each.y.every((v) => v === 0) ? (each.upper ?? []) : [])),
    ),
  };
}

/** The density of draws over their central stretch, as bars. */
export function histogram(
  values: Float64Array,
  weights?: Float64Array,
): { edges: number[]; heights: number[] } | undefined {
  const finite = values.filter((value, i) => Number.isFinite(value) && weights?.[i] !== 0);
  let ends = [0.002, 0.25, 0.75, 0.998].map((p) => quantile(finite.sort(), p));
  if (weights) {
    const order = sortOrder(values.map((value) => value || 0));
    let running = 0;
    const upTo = Float64Array.from(order, (i) => (running += weights[i]));
    ends = [0.002, 0.25, 0.75, 0.998].map((p) => values[order[Math.min(order.length - 1, countBelow(upTo, p))]]);
  }
  // A heavy tail would squeeze the body into one bar.
  const reach = 5 * (ends[2] - ends[1]);
  const low = Math.max(ends[0], ends[1] - reach);
  const high = Math.min(ends[3], ends[2] + reach);
  const bins = 40;
  if (!(high > low && high - low < Infinity)) return undefined;
  const heights = new Array<number>(bins).fill(0);
  const width = (high - low) / bins;
  values.forEach((value, i) => {
    if (value >= low && value < high) {
      heights[Math.min(bins - 1, Math.floor((value - low) / width))] += (weights?.[i] ?? 1 / values.length) / width;
    }
  });
  return { edges: evenly(low, high, bins + 1), heights };
}
