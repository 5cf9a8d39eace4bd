// The list of interval methods, and a quantity's estimate with the intervals that they give.
import type { ByName, Confidence, EstimateResult, Interval } from "../../api/results";
import { roundsToEnd } from "../../math/link";
import type { Term } from "../../models/quantity";
import type { Estimate } from "../estimate";
import type { Fitter } from "../fitter";
import { CALIBRATED } from "./calibrated";
import { eventCountOf, EXACT } from "./exact";
import { LOG_WALD } from "./log-wald";
import { Estimand, type IntervalMethod } from "./method";
import { isUnsmooth, PROFILE } from "./profile";
import { WALD } from "./wald";

/** From the least trustworthy to the most. */
export const INTERVAL_METHODS: readonly IntervalMethod[] = [WALD, LOG_WALD, PROFILE, CALIBRATED, EXACT];

export const DEFAULT_INTERVALS = INTERVAL_METHODS.filter(({ given }) => given === "by default").map(({ name }) => name);

/** The name of a method. */
export type IntervalName = IntervalMethod["name"];

export function intervalMethod(name: IntervalName): IntervalMethod {
  const method = INTERVAL_METHODS.find((each) => each.name === name);
  if (!method) throw new Error(`There is no interval method ${name}.`);
  return method;
}

/** Both ends are NaN where the method gives nothing. */
export function intervalBy(method: IntervalMethod, estimand: Estimand): Interval {
  return intervalIfAny(method, estimand) ?? [NaN, NaN];
}

function intervalIfAny(method: IntervalMethod, estimand: Estimand): Interval | undefined {
  if (!method.applies(estimand)) return undefined;

  // A value that no parameter moves, such as reliability(0), is its own interval.
  const { value, spread } = estimand.delta;
  return spread === 0 ? [value, value] : method.ends(estimand);
}

function leavesRange(interval: Interval, { term, delta, z }: Estimand): boolean {
  const { lower, upper } = term.link;
  // Where the estimate rounds to an end, its error is about its distance from that end times the spread.
  if (roundsToEnd(term.link, delta.u)) return z * delta.spread > 1;
  return interval.some((end) => end < lower || end > upper);
}

/** The most trustworthy method that has both its ends. */
export function recommendedOf(intervals: ByName<Interval>): IntervalName | undefined {
  return INTERVAL_METHODS.findLast(({ name }) => intervals[name]?.every((end) => !Number.isNaN(end)))?.name;
}

/** Has an interval for each method that is asked for, and then for any that is always given and applies. */
export function estimateOf(
  term: Term,
  fitter: Fitter,
  estimate: Estimate,
  asked: readonly IntervalName[],
  confidence: Confidence,
): EstimateResult {
  const estimand = new Estimand(fitter, confidence).measure(term, estimate);
  const result: EstimateResult = { mle: estimand.delta.value, se: estimand.delta.se, intervals: {} };

  for (const method of asked.map(intervalMethod)) {
    const interval = intervalBy(method, estimand);
    result.intervals[method.name] = interval;
    if (method.outOfRangeFlag && leavesRange(interval, estimand)) result[method.outOfRangeFlag] = true;
  }

  for (const method of INTERVAL_METHODS.filter(({ given }) => given === "always")) {
    const interval = intervalIfAny(method, estimand);
    if (interval) result.intervals[method.name] = interval;
  }

  if (isUnsmooth(estimand)) result.at_limit = true;
  result.recommended = recommendedOf(result.intervals);
  result.bounds = estimand.confidence.bounds;
  return result.recommended === EXACT.name
    ? { ...result, ...groundsOfExact(estimand, result.intervals.exact) }
    : result;
}

/** With no events the bound has one side, whichever sides were asked for. */
function groundsOfExact(estimand: Estimand, [lower]: Interval): Pick<EstimateResult, "exact" | "bounds"> {
  const count = eventCountOf(estimand);
  if (count) return { exact: { failures: count.events, stopped_at_failure: count.endsAtEvent } };

  const bounds = lower === estimand.term.link.lower ? "upper" : "lower";
  return { exact: { failures: 0, stopped_at_failure: false }, bounds };
}
