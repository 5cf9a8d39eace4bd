// Chooses the tests that suit the data and the budget, and runs them.
import { byName, type Goodness, type TestResult } from "../../api/results";
import type { Fit } from "../fitted";
import { knownInspections } from "../refits";
import { devianceFormOf, leadingP, observedDeviance, type DevianceForm } from "./deviance";
import { KS } from "./distances";
import { simulatedRecords, type Simulation } from "./job";
import { LifeTable } from "./life-table";
import { distanceAt } from "./meter";
import type { ObservedDistances } from "./observed";
import { rowsAsSeen, type Unrounded } from "./unrounded";
import { POOR_FIT_P } from "./verdict";

export interface Testing extends Simulation {
  /** The study's own `goodness_replicates`. */
  asked?: number;
}

/** The normal quantile of the level at which a fit is called poor. */
const Z_OF_POOR_FIT = 2.326;

/** Whether so many replicates can give a p-value small enough to reject. */
export const canReject = ({ replicates, unusable }: Goodness): boolean => 1 / (replicates - unusable + 1) < POOR_FIT_P;

/** The Kolmogorov–Smirnov distance that a true model exceeds as seldom as a fit is called poor. */
function criticalDistance(records: Float64Array, replicates: number): number {
  const width = records.length / replicates;
  const distances = records.filter((distance, at) => at % width === KS && distance >= 0).sort();
  return distances[Math.ceil((1 - POOR_FIT_P) * distances.length) - 1];
}

/** A gap of z standard errors adds about z² to a chi-square. Cornish and Fisher's series gives how much it must add. */
function detectableGap(table: LifeTable, df: number): number {
  const excess = Z_OF_POOR_FIT * Math.sqrt(2 * df) + (2 / 3) * (Z_OF_POOR_FIT ** 2 - 1);
  const errors = table.bandEnds().map(({ se }) => se);
  return errors.length > 0 ? Math.min(1, Math.sqrt(excess) * Math.max(...errors)) : NaN;
}

async function testDistances(observed: ObservedDistances, judged: Unrounded, testing: Testing): Promise<Goodness> {
  const records = await simulatedRecords(observed.fit, judged, testing);
  const goodness = observed.against(records);
  return canReject(goodness)
    ? { ...goodness, detectable_gap: criticalDistance(records, testing.replicates) }
    : goodness;
}

async function testDeviance(
  fit: Fit,
  judged: Unrounded,
  testing: Testing,
  form: DevianceForm,
): Promise<Pick<Goodness, "deviance" | "replicates" | "unusable">> {
  const deviance = observedDeviance(fit, form);
  const isWanted = deviance.sparse || testing.asked !== undefined;
  const replicates = isWanted && deviance.df > 0 && form.kind !== "overlapping" ? testing.replicates : 0;
  const records = await simulatedRecords(fit, judged, { ...testing, replicates }, form);

  // Samples of counts often repeat the data, and their deviance must not fall short by a rounding error.
  const { p_bootstrap } = distanceAt(0, Float64Array.of(deviance.statistic - 1e-6), records);
  return { deviance: { ...deviance, p_bootstrap }, replicates, unusable: records.filter(Number.isNaN).length };
}

async function testInspections(observed: ObservedDistances, judged: Unrounded, testing: Testing): Promise<Goodness> {
  const { fit } = observed;
  const form = devianceFormOf(fit, knownInspections(fit));
  return { ...observed.against(), ...(form && (await testDeviance(fit, judged, testing, form))) };
}

function testCauses(fit: Fit, judged: Unrounded): Record<string, TestResult> | undefined {
  const { model, counts } = fit;
  if (model.causes.length === 1 || model.copula || counts.unknown > 0 || counts.inspected) return undefined;

  const trial = { model, x: judged.x, rows: rowsAsSeen(fit, judged) };
  return byName(model.causes, (_, cause) => new LifeTable(trial, 1 << cause).test());
}

/** The life table stands in where no other test can reject. It also backs the distances, which rounding blunts. */
function needsLifeTable(goodness: Goodness, { rounding }: Unrounded): boolean {
  const { deviance, replicates } = goodness;
  const hasChiSquare = deviance !== undefined && replicates === 0 && leadingP(deviance) >= 0;
  return rounding !== undefined || !(hasChiSquare || canReject(goodness));
}

function withLifeTable(goodness: Goodness, fit: Fit, judged: Unrounded, isAllowed: boolean): Goodness {
  const tableOf = (): LifeTable => new LifeTable({ model: fit.model, x: judged.x, rows: rowsAsSeen(fit, judged) });
  if (!isAllowed || !needsLifeTable(goodness, judged)) {
    const { deviance } = goodness;
    if (!deviance || Number.isNaN(leadingP(deviance))) return goodness;
    return { ...goodness, detectable_gap: detectableGap(tableOf(), deviance.df) };
  }

  const table = tableOf();
  const test = table.test();
  if (Number.isNaN(test.p)) return goodness;
  return {
    ...goodness,
    life_table: { ...test, causes: testCauses(fit, judged) },
    detectable_gap: Math.min(goodness.detectable_gap ?? 1, detectableGap(table, test.df)),
  };
}

/** The fit must have converged. */
export async function runTests(observed: ObservedDistances, judged: Unrounded, testing: Testing): Promise<Goodness> {
  const { fit } = observed;
  const goodness = await (fit.counts.inspected ? testInspections : testDistances)(observed, judged, testing);
  await testing.runner.pause();

  const rounding = judged.rounding && { resolution: judged.rounding.resolution, way: judged.rounding.way };
  return { ...withLifeTable(goodness, fit, judged, testing.asked !== 0), rounding };
}
