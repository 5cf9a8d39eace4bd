// The plan that data with no scheme plainly followed, where all the survivors left together.
import { rowsByLevel, type Rows } from "../../data/rows";
import type { Plan, StopTerm } from "../../plans/plan";

function planStoppingAt(type: string, n: number, stop: StopTerm): Plan {
  return { type, n, numbers: { n }, stop, removals: [], removalsEnd: Infinity };
}

/** Survivors who all leave at the last failure mean type II; at one later time, type I. */
function impliedPlan(rows: Rows, indices: readonly number[]): Plan | undefined {
  let units = 0;
  let failures = 0;
  let lastFailure = 0;
  const leavingTimes = new Set<number>();
  for (const i of indices) {
    if (rows.entry[i] > 0 || rows.after[i] !== rows.time[i] || !Number.isInteger(rows.count[i])) return undefined;

    units += rows.count[i];
    if (rows.causes[i] === 0) {
      leavingTimes.add(rows.time[i]);
    } else {
      failures += rows.count[i];
      lastFailure = Math.max(lastFailure, rows.time[i]);
    }
  }

  const [leaving = lastFailure] = leavingTimes;
  if (units === 0 || leavingTimes.size > 1 || leaving < lastFailure) return undefined;
  if (leaving > lastFailure) return planStoppingAt("type_1", units, { kind: "time", value: leaving, label: "T" });
  return planStoppingAt("type_2", units, { kind: "failure", value: failures, label: "m" });
}

/** For each level, the plan that the study gives, or else the one that its rows imply, if any. */
export function withImpliedPlans(rows: Rows, plans: readonly (Plan | undefined)[]): (Plan | undefined)[] {
  return rowsByLevel(rows, plans.length).map((indices, level) => plans[level] ?? impliedPlan(rows, indices));
}
