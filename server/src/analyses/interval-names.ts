// What tables call each kind of interval, and the order that they come in.
import type { Confidence, EstimateResult, Interval } from "../api/results";
import { INTERVAL_METHODS } from "../fitting/intervals";
import { digitsFor, percent } from "../report/digits";

/** The most trustworthy first. */
const INTERVAL_NAMES = new Map<string, string>(
  Object.entries({
    ...Object.fromEntries(INTERVAL_METHODS.map(({ name, label }) => [name, label] as const).reverse()),
    percentile: "percentile",
    t: "bootstrap-t",
    bca: "BCa",
    equal_tail: "equal-tail",
    hpd: "HPD",
  }),
);

/** An end further than this many standard errors shows that the standard error is no guide. */
const MOST_ERRORS_TO_AN_END = 100;

export const intervalName = (key: string): string => INTERVAL_NAMES.get(key) ?? key;

export function confidenceWords({ level, bounds }: Confidence): string {
  const kind = bounds === "two_sided" ? "interval" : `${bounds} bound`;
  return `${percent(level)} ${kind}`;
}

/** For a table whose heading cannot say which side each row is on. */
export function conservativeNotes({ bounds }: Confidence): string[] {
  if (bounds !== "conservative") return [];
  return ["Each bound is one-sided, toward shorter life. A quantity with no such side has a two-sided interval."];
}

/** Digits enough for an estimate's error. Its interval counts too, since one that rounds to 1 has no error to show. */
export function digitsOf({ mle, se, intervals, recommended, bounds }: EstimateResult): number {
  const [lower, upper] = recommended ? intervals[recommended] : [mle, mle];
  const reaches = [bounds === "upper" ? 0 : mle - lower, bounds === "lower" ? 0 : upper - mle].filter(Number.isFinite);
  return digitsFor(mle, Math.max(se, ...reaches.map((reach) => reach / MOST_ERRORS_TO_AN_END)));
}

const hasAnEnd = (interval: Interval | undefined): boolean => interval?.some((end) => !Number.isNaN(end)) ?? false;

/** The kinds of interval that any of these rows has, in order. */
export function methodsIn(rows: readonly { intervals: Record<string, Interval> }[]): string[] {
  return [...INTERVAL_NAMES.keys()].filter((key) => rows.some(({ intervals }) => hasAnEnd(intervals[key])));
}
