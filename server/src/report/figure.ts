// Makes a figure from its series, with axes that fit them.
import { isPaper, SCALES } from "./axes";
import { isBars, type Axis, type Figure, type Scale, type Series } from "./document";

/** An axis whose scale and ends may be left to `figure`. */
export type AxisPlan = Pick<Axis, "label"> & Partial<Axis>;

export interface FigurePlan extends Omit<Figure, "x" | "y"> {
  x: AxisPlan;
  y: AxisPlan;
}

/** The room beyond the outermost values, as a share of their range. */
export const AXIS_MARGIN = 0.04;
/** The room beyond the first and last categories, which stand 1 apart. */
const CATEGORY_MARGIN = 0.6;
/** Ends within these have a finite position on every scale. */
const LARGEST_END = 1e300;
const SMALLEST_POSITIVE_END = 1e-300;
const LARGEST_SHARE = 1 - 1e-12;

/** Whether the largest value is over `ratio` times the smallest, so that a log axis would show them better. */
export const spansOver = (values: readonly number[], ratio: number): boolean =>
  Math.max(...values) > ratio * Math.min(...values);

/** Fits the axes to the series where their ends are not given. Series with nothing in them are left out. */
export function figure({ x, y, series, ...rest }: FigurePlan): Figure {
  const drawn = series.filter((each) => each.x.length > 0);
  const xValues = drawn.flatMap((each) => each.x);
  const yValues = drawn.flatMap(heightsToShow);
  return { ...rest, series: drawn, x: fitAxis(x, xValues), y: fitAxis(y, yValues) };
}

/** A confidence band may flare without limit, so it does not stretch the axis. */
function heightsToShow(series: Series): number[] {
  if (isBars(series)) return series.upper ?? [];
  return series.kind === "band" ? [] : series.y;
}

/** With room for these values, where its ends are not given. */
export function fitAxis(plan: AxisPlan, values: readonly number[]): Axis {
  const scale = plan.scale ?? "linear";
  if (plan.categories) {
    return { ...plan, scale, min: -CATEGORY_MARGIN, max: plan.categories.length - (1 - CATEGORY_MARGIN) };
  }

  const { to, from } = SCALES[scale];
  const positions = values.map(to).filter(Number.isFinite);
  const { low, high } = paddedEnds(scale, positions, positionOf(plan.min, scale), positionOf(plan.max, scale));
  const takesNegatives = scale === "linear" || scale === "arrhenius";
  return {
    ...plan,
    scale,
    min: Math.max(from(low), takesNegatives ? -LARGEST_END : SMALLEST_POSITIVE_END),
    max: Math.min(from(high), isPaper(scale) ? LARGEST_SHARE : LARGEST_END),
  };
}

/** An end that the scale cannot place, such as 0 on a log axis, counts as not given. */
function positionOf(end: number | undefined, scale: Scale): number | undefined {
  const position = SCALES[scale].to(end ?? NaN);
  return Number.isFinite(position) ? position : undefined;
}

/** All in positions on the scale. An end that is given gets no margin, unless the axis would have no length. */
function paddedEnds(
  scale: Scale,
  positions: readonly number[],
  givenLow: number | undefined,
  givenHigh: number | undefined,
): { low: number; high: number } {
  const low = givenLow ?? positions.reduce((a, b) => Math.min(a, b), positions[0] ?? 0);
  const high = Math.max(low, givenHigh ?? positions.reduce((a, b) => Math.max(a, b), low));

  const hasLength = high - low > 1e-12 * Math.abs(high);
  if (!hasLength) {
    const margin = scale === "log" || isPaper(scale) ? 0.3 : Math.abs(high) / 10 || 1;
    return { low: low - margin, high: high + margin };
  }

  const margin = AXIS_MARGIN * (high - low);
  return { low: givenLow ?? low - margin, high: givenHigh ?? high + margin };
}
