// What tables call each kind of interval, and the order that they come in.
import type { Interval, StudySummary } from "../api/results";
import { INTERVAL_METHODS } from "../fitting/intervals";
import { percent } from "../report/digits";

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

export const confidenceWords = ({ level, bounds }: StudySummary): string =>
  `${percent(level)} ${bounds === "two_sided" ? "interval" : `${bounds} bound`}`;

/** Those that any row has, the most trustworthy first. */
export const methodsIn = (rows: readonly { intervals: Record<string, Interval> }[]): string[] =>
  [...INTERVAL_NAMES.keys()].filter((key) =>
    rows.some(({ intervals }) => intervals[key]?.some((end) => !Number.isNaN(end))),
  );
