// A test plan: how many units start, when the test stops, and who is withdrawn on the way.
import type { PlanSetting } from "../language/plan-types";

/** The time of a numbered failure, or a fixed time. */
export interface StopTerm {
  kind: "failure" | "time";
  value: number;
  /** The setting, or for `custom` the term as written. */
  label: string;
}

export type StopRule = StopTerm | { kind: "min" | "max"; of: StopRule[] };

export interface Plan {
  type: string;
  n: number;
  numbers: Partial<Record<PlanSetting, number>>;
  stop: StopRule;
  /** Withdrawn at each of the m failures; empty without R. */
  removals: number[];
  /** Nobody is withdrawn at failures after this time. */
  removalsEnd: number;
}

/** A time that went through a formula may miss T in its last digits, by this share of itself. */
export const SAME_TIME = 1e-12;

export const termsIn = (rule: StopRule): StopTerm[] => ("of" in rule ? rule.of.flatMap(termsIn) : [rule]);

/** The terms that wait for a failure, the earliest first. */
export const failureTermsIn = (rule: StopRule): StopTerm[] =>
  termsIn(rule)
    .filter(({ kind }) => kind === "failure")
    .sort((a, b) => a.value - b.value);

/** The latest time at which one more failure is observed, after this many. */
export function deadline(rule: StopRule, failures: number): number {
  if ("of" in rule) return Math[rule.kind](...rule.of.map((each) => deadline(each, failures)));
  if (rule.kind === "time") return rule.value;
  return rule.value <= failures ? -Infinity : Infinity;
}

/** Whether the term with this label, which stopped a test, is a set time. */
export function isTimeLimit({ stop }: Plan, label: string): boolean {
  return termsIn(stop).some((term) => term.kind === "time" && term.label === label);
}
