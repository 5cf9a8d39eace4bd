// The deviance of inspection data: twice what the fit's log-likelihood lacks of that of Turnbull's estimate.
import type { Deviance } from "../../api/results";
import { onlyCause, rowsByLevel, type Rows } from "../../data/rows";
import { chiSquareTail } from "../../math/incomplete-gamma";
import { countBelow } from "../../math/sorting";
import {
  agesBesideRemovals,
  agesNamed,
  hasExactFailures,
  hasRemovalBetweenReadouts,
  readoutsNamed,
  type Inspections,
} from "../../models/lifetime/inspections";
import { MOST_LEVELS_LISTED } from "../../models/lifetime/life-quantities";
import { turnbullLogLikelihood } from "../../models/lifetime/turnbull";
import type { Fit } from "../fitted";

/** With fewer failures than this in the mean cell, the deviance is far from its chi-square law. */
const FEWEST_IN_A_CELL = 5;
/** Overlapping intervals need Turnbull's slow iteration, and with more cells than this they are too sparse to test. */
const MOST_OVERLAPPING_CELLS = 200;

/** Units that were inspected together. */
interface Pool {
  failed: number;
  units: number;
}

const logTerm = (count: number, total: number): number => (count > 0 ? count * Math.log(count / total) : 0);
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

/**
 * Where all units share their inspections, Turnbull's estimate is the life table, with a share for each cause.
 * A unit that leaves between two readouts counts up to the first of them.
 */
function ofReadouts(rows: Rows, indices: readonly number[], causes: number): number {
  const times = agesBesideRemovals(rows, indices);
  const joining = new Float64Array(times.length + 1);
  const failed = Array.from(times, () => new Array<number>(causes).fill(0));
  for (const i of indices) {
    if (rows.time[i] <= rows.entry[i]) continue;
    const next = countBelow(times, rows.time[i]);
    const last = times[next] === rows.time[i] ? next : next - 1;
    joining[rows.entry[i] > 0 ? countBelow(times, rows.entry[i]) + 1 : 0] += rows.count[i];
    joining[last + 1] -= rows.count[i];
    if (rows.causes[i] !== 0) failed[last][onlyCause(rows.causes[i])] += rows.count[i];
  }

  let atRisk = 0;
  let logLikelihood = 0;
  for (const [k, byCause] of failed.entries()) {
    atRisk += joining[k];
    for (const count of [...byCause, atRisk - sum(byCause)]) logLikelihood += logTerm(count, atRisk);
  }
  return logLikelihood;
}

/** With one inspection each, it is the rising shares that pooling adjacent violators gives (Ayer et al. 1955). */
function ofOneShots(rows: Rows, indices: readonly number[]): number {
  const pools: Pool[] = [];
  // At one time the failures come first, so they pool with its survivors.
  for (const i of indices) {
    const pool = { failed: rows.causes[i] === 0 ? 0 : rows.count[i], units: rows.count[i] };
    for (let last = pools.at(-1); last && last.failed / last.units >= pool.failed / pool.units; last = pools.at(-1)) {
      pool.failed += last.failed;
      pool.units += last.units;
      pools.pop();
    }
    pools.push(pool);
  }
  return sum(pools.map(({ failed, units }) => logTerm(failed, units) + logTerm(units - failed, units)));
}

/** What tells which form Turnbull's estimate takes, as plain data. */
export interface DevianceForm {
  kind: Inspections["kind"] | "overlapping";
  levels: number;
  causes: number;
}

/** The rows are in order of time, failures first. */
export function devianceOf(rows: Rows, logLikelihood: number, { kind, levels, causes }: DevianceForm): number {
  const highest = rowsByLevel(rows, levels).map((indices, level) => {
    if (kind === "readouts") return ofReadouts(rows, indices, causes);
    return kind === "once" ? ofOneShots(rows, indices) : turnbullLogLikelihood(rows, level);
  });
  return Math.max(0, 2 * (sum(highest) - logLikelihood));
}

/** The shares that are free in Turnbull's estimate: one for each age named after a level's first entry. */
function cellsOf({ model, rows }: Fit, kind: DevianceForm["kind"]): number {
  const agesOf = kind === "readouts" ? readoutsNamed : agesNamed;
  const cells = rowsByLevel(rows, model.levels.length).map((indices) => {
    const entersAtZero = indices.some((i) => rows.entry[i] === 0);
    return Math.max(0, agesOf(rows, indices).length - (entersAtZero ? 0 : 1));
  });
  return sum(cells) * model.causes.length;
}

/** Nothing where the data have no deviance. */
export function devianceFormOf(fit: Fit, inspections: Inspections | undefined): DevianceForm | undefined {
  const { model, rows, counts } = fit;
  const levels = model.levels.length;
  const causes = model.causes.length;
  if (!counts.inspected || levels > MOST_LEVELS_LISTED || hasExactFailures(rows)) return undefined;

  if (inspections?.kind === "readouts") return counts.unknown > 0 ? undefined : { kind: "readouts", levels, causes };
  if (causes > 1) return undefined;
  if (inspections && !counts.truncated) return { kind: "once", levels, causes };
  return cellsOf(fit, "overlapping") <= MOST_OVERLAPPING_CELLS ? { kind: "overlapping", levels, causes } : undefined;
}

/** Turnbull's estimate spares such a unit its part of the interval, and so gains even on the true law. */
function hasSurvivorBetweenInspections({ model, rows }: Fit, kind: DevianceForm["kind"]): boolean {
  if (kind === "once") return false;
  return rowsByLevel(rows, model.levels.length).some((indices) => {
    if (kind === "readouts") return hasRemovalBetweenReadouts(rows, indices);
    const failures = indices.filter((i) => rows.causes[i] !== 0);
    const ends = new Set(failures.map((i) => rows.time[i]));
    return indices.some((i) => !ends.has(rows.time[i]));
  });
}

export function observedDeviance(fit: Fit, form: DevianceForm): Deviance {
  const { model, estimate, rows, counts } = fit;
  const statistic = devianceOf(rows, estimate.logLikelihood, form);
  const cells = cellsOf(fit, form.kind);
  const df = Math.max(0, cells - model.size);

  const failures = counts.units - counts.censored;
  const telling = form.kind === "once" ? Math.min(failures, counts.censored) : failures;
  const sparse = telling < FEWEST_IN_A_CELL * cells || hasSurvivorBetweenInspections(fit, form.kind);
  return { statistic, df, p: df > 0 ? chiSquareTail(statistic, df) : NaN, sparse, p_bootstrap: NaN };
}

/** The p-value to go by; NaN where there is none. */
export function leadingP({ p, sparse, p_bootstrap: simulated }: Deviance): number {
  return Number.isNaN(simulated) && !sparse ? p : simulated;
}
