// The statistics of refits from samples simulated at a fit.
import type { Tally } from "../../data/rows";
import type { Effort } from "../../fitting/fitter";
import type { Key } from "../../math/random";
import type { Source } from "../../models";
import { LifetimeModel } from "../../models/lifetime/model";
import type { Plan } from "../../plans/plan";
import type { Fit } from "../fitted";
import { eachUnit, jobOf, type JobKind, type Runner, type Work } from "../jobs";
import { effortAround, isLarge, refitterOf, sourceAround } from "../refits";
import { devianceOf, type DevianceForm } from "./deviance";
import { GoodnessMeter } from "./meter";
import type { Unrounded } from "./unrounded";

interface GoodnessInput {
  source: Source;
  effort: Effort;
  key: Key;
  counts: Tally;
  /** With this, a replicate's record is its deviance. Without, it is its distances. */
  form?: DevianceForm;
}

function work({ source, effort, key, counts, form }: GoodnessInput): Work {
  const refitter = refitterOf(source, key);
  const meter = new GoodnessMeter(new LifetimeModel(source.spec), counts);
  return eachUnit(form ? 1 : meter.width, (replicate, out, at) => {
    const estimate = refitter.refit(replicate, effort);
    // Where the likelihood only levels off, the fit is a limiting law, and its distance is as real as any.
    if (!estimate || !Number.isFinite(estimate.logLikelihood)) return;

    if (form) out[at] = devianceOf(refitter.data, estimate.logLikelihood, form);
    else meter.measure(refitter.data, estimate.x, out, at);
  });
}

export const GOODNESS_JOB: JobKind<GoodnessInput> = { name: "goodness", work };

export interface Simulation {
  plans: (Plan | undefined)[];
  replicates: number;
  key: Key;
  runner: Runner;
}

/** Each sample is rounded as the data were, and then fitted and measured as they were. */
export async function simulatedRecords(
  fit: Fit,
  { x, rounding }: Unrounded,
  { plans, replicates, key, runner }: Simulation,
  form?: DevianceForm,
): Promise<Float64Array> {
  if (replicates === 0) return new Float64Array(0);

  const source = { ...sourceAround(fit, plans), x, rounding };
  const effort = await effortAround(fit, source, key, replicates, runner);
  const job = jobOf(GOODNESS_JOB, { source, effort, key, counts: fit.counts, form });
  return runner.all(job, { stage: "Goodness of fit", count: replicates, isHeavy: isLarge(source) });
}
