// The one interpreter of test plans. Checking data, imposing a plan and simulating it differ only in where failures come from.
import type { Plan, StopRule, StopTerm } from "../language/check/scheme";

export interface FailureSource {
  /** The time of the next failure among this many units; +∞ if there is none. */
  next(alive: number): number;
  /** The failure just offered is observed. */
  observe(): void;
  withdraw(time: number, units: number): void;
}

export interface Stop {
  /** +∞ where the failures ran out before the plan could end. */
  time: number;
  by: string;
  failures: number;
  alive: number;
}

/** A time that went through a formula may miss T in its last digits. */
export const SAME_TIME = 1e-12;

export const termsIn = (rule: StopRule): StopTerm[] => ("of" in rule ? rule.of.flatMap(termsIn) : [rule]);

/** The latest time at which one more failure is observed, after this many. */
export function deadline(rule: StopRule, failures: number): number {
  if ("of" in rule) return Math[rule.kind](...rule.of.map((each) => deadline(each, failures)));
  return rule.kind === "time" ? rule.value : rule.value <= failures ? -Infinity : Infinity;
}

export class PlanRunner {
  /** The counts at which the deadline changes, in order, with the deadline from there on. */
  private readonly counts: (StopTerm & { deadline: number })[];
  private readonly times: StopTerm[];
  private readonly first: number;

  constructor(readonly plan: Plan) {
    const terms = termsIn(plan.stop);
    this.counts = terms
      .filter(({ kind }) => kind === "failure")
      .sort((a, b) => a.value - b.value)
      .map((term) => ({ ...term, deadline: deadline(plan.stop, term.value) }));
    this.times = terms.filter(({ kind }) => kind === "time");
    this.first = deadline(plan.stop, 0);
  }

  /** Every value that `Stop.by` can take. */
  get labels(): string[] {
    return [...new Set([...termsIn(this.plan.stop).map(({ label }) => label), "n"])];
  }

  run(source: FailureSource): Stop {
    const {
      counts,
      plan: { n, removals, removalsEnd },
    } = this;
    let alive = n;
    let failures = 0;
    let last = 0;
    let limit = this.first;
    let passed = 0;
    let passedAt = NaN;
    let ended = false;
    while (alive > 0 && !ended) {
      const time = source.next(alive);
      if (!(time <= limit * (1 + SAME_TIME)) || time === Infinity) break;
      source.observe();
      last = time;
      alive--;
      for (failures++; passed < counts.length && counts[passed].value === failures; passed++) {
        limit = counts[passed].deadline;
        passedAt = time;
      }
      ended = time > limit * (1 + SAME_TIME);
      const withdrawn =
        !ended && failures < removals.length && time <= removalsEnd * (1 + SAME_TIME)
          ? Math.min(alive, removals[failures - 1])
          : 0;
      if (withdrawn > 0) source.withdraw(time, withdrawn);
      alive -= withdrawn;
    }
    const emptied = alive === 0 && last < limit * (1 - SAME_TIME);
    const time = ended || emptied ? last : limit;
    if (alive > 0 && time < Infinity) source.withdraw(Math.max(time, last), alive);
    const by = emptied
      ? "n"
      : Math.abs(passedAt - time) <= SAME_TIME * time
        ? counts[passed - 1].label
        : (this.times.findLast(({ value }) => value === time)?.label ?? "n");
    return { time, by, failures, alive };
  }
}
