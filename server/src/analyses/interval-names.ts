// What tables call each kind of interval, and the order that they come in.
import type { Interval, StudySummary } from "../api/results";
import { INTERVAL_METHODS } from "../fitting/intervals";
import { percent } from "../report/digits";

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

export const intervalName = (key: string): string => INTERVAL_NAMES.get(key) ?? key;

export function confidenceWords({ level, bounds }: StudySummary): string {
  const kind = bounds === "two_sided" ? "interval" : `${bounds} bound`;
  return `${percent(level)} ${kind}`;
}

const hasAnEnd = (interval: Interval | undefined): boolean => interval?.some((end) => !Number.isNaN(end)) ?? false;

/** The kinds of interval that any of these rows has, in order. */
export function methodsIn(rows: readonly { intervals: Record<string, Interval> }[]): string[] {
  return [...INTERVAL_NAMES.keys()].filter((key) => rows.some(({ intervals }) => hasAnEnd(intervals[key])));
}
