// The time axis of the life figures, and the ages along it at which curves are drawn.
import { evenly } from "../../../math/sequences";
import type { AxisPlan } from "../../../report/figure";
import type { LevelData } from "./level-data";

const CURVE_POINTS = 61;
/** Curves bend most at early ages, so a linear axis has its points closer together there. */
const CROWDING_POWER = 1.4;
/** A linear axis this many times as long as a level's middle failure time would squeeze its failures into a corner. */
const LOG_AXIS_RATIO = 25;
/** Where nothing happens in this share of the axis, it need not start at 0. */
const EMPTY_SHARE = 0.7;
const END_MARGIN = 0.03;

/** Each level's first failure after age 0, and its last time seen. */
export const timeEnds = (levels: readonly LevelData[]): number[] =>
  levels.flatMap(({ times, lastSeen }) => [times.find((time) => time > 0) ?? lastSeen, lastSeen]);

export function timeAxisFor(levels: readonly LevelData[], label: string): AxisPlan {
  const ends = timeEnds(levels);
  const low = Math.min(...ends);
  const high = Math.max(...ends);
  const middles = levels.map(({ times, lastSeen }) => times[Math.floor(times.length / 2)] ?? lastSeen);

  if (high > LOG_AXIS_RATIO * Math.min(...middles)) return { label, scale: "log", min: low / 1.5, max: high * 1.3 };
  if (low > EMPTY_SHARE * high && low < high) {
    return { label, min: Math.max(0, 2 * low - high) * 0.999, max: high + END_MARGIN * (high - low) };
  }
  return { label, min: 0, max: high + END_MARGIN * high };
}

/** From `earliest`, or the start of the axis if that is later, to its end. */
export function agesAlong({ scale, min = 0, max = 1 }: AxisPlan, earliest = 0): number[] {
  const start = Math.max(min, earliest);
  if (scale !== "log") {
    return evenly(0, 1, CURVE_POINTS).map((share) => start + (max - start) * share ** CROWDING_POWER);
  }

  // exp(log(start)) may round to just below start.
  return evenly(Math.log(start), Math.log(max), CURVE_POINTS).map((logAge) => Math.max(Math.exp(logAge), start));
}
