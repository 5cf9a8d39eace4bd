// The distances of one fit from its data, and of refits from samples simulated at it.
import type { Goodness } from "../../api/results";
import { tally, type Tally } from "../../data/rows";
import type { Effort } from "../../fitting/fitter";
import type { Key } from "../../math/random";
import type { Source } from "../../models";
import { LifetimeModel } from "../../models/lifetime/model";
import type { Plan } from "../../plans/plan";
import type { Fit } from "../fitted";
import { eachUnit, jobOf, type JobKind, type Runner, type Work } from "../jobs";
import { effortAround, isLarge, refitterOf, sourceAround } from "../refits";
import { GoodnessMeter } from "./meter";

/** The observed statistics are worth a finer incidence curve than each replicate's. */
const FINE_PANELS = 256;

interface GoodnessInput {
  source: Source;
  effort: Effort;
  key: Key;
  counts: Tally;
}

function work({ source, effort, key, counts }: GoodnessInput): Work {
  const refitter = refitterOf(source, key);
  const meter = new GoodnessMeter(new LifetimeModel(source.spec), counts);
  return eachUnit(meter.width, (replicate, out, at) => {
    const estimate = refitter.refit(replicate, effort);
    // Where the likelihood only levels off, the fit is a limiting law, and its distance is as real as any.
    if (estimate && Number.isFinite(estimate.logLikelihood)) meter.measure(refitter.data, estimate.x, out, at);
  });
}

export const GOODNESS_JOB: JobKind<GoodnessInput> = { name: "goodness", work };

export interface Simulation {
  plans: (Plan | undefined)[];
  replicates: number;
  key: Key;
  runner: Runner;
}

async function simulatedDistances(fit: Fit, { plans, replicates, key, runner }: Simulation): Promise<Float64Array> {
  const source = sourceAround(fit, plans);
  const effort = await effortAround(fit, source, key, replicates, runner);
  const job = jobOf(GOODNESS_JOB, { source, effort, key, counts: fit.counts });
  return runner.all(job, { stage: "Goodness of fit", count: replicates, isHeavy: isLarge(source) });
}

/** The number of units at a level, or in all, if they are a complete sample. */
function completeSize({ model, rows, counts }: Fit, level: number | undefined): number | undefined {
  const atLevel = (i: number): boolean => rows.level[i] === level;
  const { units, censored, truncated } =
    level === undefined ? counts : tally(rows.filter(atLevel), model.causes.length);
  return censored === 0 && !truncated ? units : undefined;
}

export async function distancesOf(fit: Fit, simulation: Simulation): Promise<Goodness> {
  const { model, estimate, rows, counts } = fit;
  const meter = new GoodnessMeter(model, counts, FINE_PANELS);
  const isMeasurable = estimate.status === "converged" && !counts.inspected;

  const observed = new Float64Array(meter.width).fill(NaN);
  if (isMeasurable) meter.measure(rows, estimate.x, observed);
  const isSimulated = isMeasurable && simulation.replicates > 0;
  const simulated = isSimulated ? await simulatedDistances(fit, simulation) : new Float64Array(0);
  return meter.result(observed, simulated, (level) => completeSize(fit, level));
}
