// The law of the censoring times in some field data, by the reverse Kaplan–Meier estimate.
import type { Rows } from "../../data/rows";
import type { Random } from "../../math/random";
import { countBelow } from "../../math/sorting";

/** Where the risk set empties, later entrants still need a law: this remainder keeps their conditional one. */
const LEAST_REMAINDER = 1e-12;
const JUST_AFTER = 1 + 1e-15;

export class Censoring {
  readonly times: number[] = [];
  /** Minus the chance of not yet being censored after each time, so that it rises and can be searched. */
  private readonly minusRemaining: number[] = [];

  /** `indices` are in order of time, failures first. */
  constructor(rows: Rows, indices: readonly number[]) {
    const { time, entry, count } = rows;
    const byEntry = [...indices].sort((a, b) => entry[a] - entry[b]);
    let entered = 0;
    let atRisk = 0;
    let remaining = 1;

    for (const i of indices) {
      // Those dead on arrival are gone before any censoring.
      if (time[i] === entry[i]) continue;
      for (; entered < byEntry.length && entry[byEntry[entered]] < time[i]; entered++) {
        const entrant = byEntry[entered];
        if (time[entrant] > entry[entrant]) atRisk += count[entrant];
      }

      if (rows.causes[i] === 0) {
        remaining *= Math.max(1 - count[i] / atRisk, LEAST_REMAINDER);
        this.times.push(time[i]);
        this.minusRemaining.push(-remaining);
      }
      atRisk -= count[i];
    }
  }

  /** The chance of not being censored by this age. */
  remainingAt(age: number): number {
    const passed = age > 0 ? countBelow(this.times, age * JUST_AFTER) : 0;
    return passed > 0 ? -this.minusRemaining[passed - 1] : 1;
  }

  /** The place in `times` at which a unit is censored, given `remainingAt` its entry. Past the last, it never is. */
  draw(remainingAtEntry: number, random: Random): number {
    if (this.times.length === 0) return 0;
    return countBelow(this.minusRemaining, random.uniform() * -remainingAtEntry);
  }
}
