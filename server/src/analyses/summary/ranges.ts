// An estimate's recommended interval, in words.
import type { EstimateResult, Interval, Sides } from "../../api/results";
import { percent } from "../../report/digits";
import { intervalName } from "../interval-names";
import type { NumberStyle } from "./numbers";

export interface Range {
  ends: Interval;
  sides: Sides;
  /** The key of its method. */
  method: string;
}

export function recommendedRange({ intervals, recommended, bounds = "two_sided" }: EstimateResult): Range | undefined {
  return recommended === undefined ? undefined : { ends: intervals[recommended], sides: bounds, method: recommended };
}

export function rangeWords({ ends: [lower, upper], sides }: Omit<Range, "method">, style: NumberStyle): string {
  const hasLower = sides !== "upper" && Number.isFinite(lower);
  const hasUpper = sides !== "lower" && Number.isFinite(upper);
  if (hasLower && hasUpper) return `${style.bare(lower)} to ${style.bare(upper)}`;
  if (hasLower) return `at least ${style.bare(lower)}${sides === "lower" ? "" : ", with no upper limit"}`;
  if (hasUpper) return `at most ${style.bare(upper)}${sides === "upper" ? "" : ", with no lower limit"}`;
  return lower === Infinity ? "infinite throughout the interval" : "the data set no limit";
}

const LIKELIHOOD_METHODS = ["profile", "calibrated"];

/** As in "95% profile likelihood interval". */
export function methodWords({ method, sides }: Range, level: number): string {
  const name = LIKELIHOOD_METHODS.includes(method) ? `${intervalName(method)} likelihood` : intervalName(method);
  return sides === "two_sided" ? `${percent(level)} ${name} interval` : `${percent(level)} one-sided ${name} bound`;
}
