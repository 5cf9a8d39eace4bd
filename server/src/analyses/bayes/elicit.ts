// Turns `elicited` priors into numbers, from the estimates of simulated samples.
import type { Effort } from "../../fitting/fitter";
import { subkey, type Key } from "../../math/random";
import { collect } from "../../math/summary";
import { problemOf, type Source } from "../../models";
import { valueOf } from "../../models/quantity";
import { eachUnit, jobOf, type JobKind, type Runner, type Work } from "../jobs";
import { effortFor, isLarge, refitterOf } from "../refits";
import type { BayesOptions, Prior } from "./options";
import { elicitedFrom, type NumericPrior } from "./prior";

const ELICITING_SAMPLES = 1000;

export interface BayesBlock {
  options: BayesOptions;
  /** One for each free parameter. */
  priors: Prior[];
}

interface ElicitingInput {
  source: Source;
  effort: Effort;
  key: Key;
}

/** Gives the free parameters' estimates in each sample that has a maximum. */
function work({ source, effort, key }: ElicitingInput): Work {
  const refitter = refitterOf(source, key);
  const { problem } = refitter.fitter;
  const free = problem.quantities().filter((_, k) => problem.parameters[k].free);
  return eachUnit(free.length, (replicate, out, at) => {
    const estimate = refitter.refit(replicate, effort);
    if (estimate?.status !== "converged") return;
    for (let k = 0; k < free.length; k++) out[at + k] = valueOf(free[k], estimate.x);
  });
}

export const ELICITING_JOB: JobKind<ElicitingInput> = { name: "elicit", work };

export function isElicited({ priors }: BayesBlock): boolean {
  return priors.some(({ kind }) => kind === "elicited");
}

async function elicit(source: Source, key: Key, runner: Runner): Promise<(NumericPrior | undefined)[]> {
  const effort = await effortFor(source, key, ELICITING_SAMPLES, runner);
  const job = jobOf(ELICITING_JOB, { source, effort, key });
  const estimates = await runner.all(job, { count: ELICITING_SAMPLES, isHeavy: isLarge(source) });

  const { free } = problemOf(source.spec);
  return free.map(({ link }, k) => {
    const values = collect(ELICITING_SAMPLES, (sample) => estimates[sample * free.length + k]);
    return elicitedFrom(values, link);
  });
}

/** Each block's priors as numbers. Nothing for a block whose elicited ones have no source, or too few estimates. */
export async function settlePriors(
  blocks: readonly BayesBlock[],
  source: Source | undefined,
  key: Key,
  runner: Runner,
): Promise<(NumericPrior[] | undefined)[]> {
  const elicited = source && blocks.some(isElicited) ? await elicit(source, subkey(key, "elicit"), runner) : [];
  return blocks.map(({ priors }) => {
    const settled = priors.map((prior, k) => (prior.kind === "elicited" ? elicited[k] : prior));
    return settled.every((prior) => prior !== undefined) ? settled : undefined;
  });
}
