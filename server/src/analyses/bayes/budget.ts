// How long a block's chains are likely to take, which decides only where they run.
import type { Workload } from "../analysis";
import type { Fit } from "../fitted";
import type { ModelledStudy } from "../modelled-study";
import { expectedSteps } from "./chain";
import type { BayesOptions } from "./options";

type Sample = Pick<Fit, "model" | "rows" | "counts">;

/** Work is counted in rows summed. A `report` name costs about this much at each draw. */
const ROWS_PER_NAME = 200;
/** The priors and the proposal cost about this much at each step. */
const ROWS_PER_STEP = 30;
/** A chain that goes over more rows than this, in all its draws, takes about a second. */
const LONG_CHAIN_ROWS = 1e6;
/** All the steps of all the chains then take a second or two. */
const BRIEF_WORK = 5e7;

export function isLongChain({ draws, warmup }: BayesOptions, { rows }: Sample, reportNames: number): boolean {
  return (draws + warmup) * (rows.length + ROWS_PER_NAME * reportNames) > LONG_CHAIN_ROWS;
}

export function isBriefSampling(options: BayesOptions, sample: Sample, reportNames: number): boolean {
  const ofSteps = expectedSteps(options, sample.model.size) * (sample.rows.length + ROWS_PER_STEP);
  const ofNames = options.draws * ROWS_PER_NAME * reportNames;
  return hasPlainRows(sample) && options.chains * (ofSteps + ofNames) <= BRIEF_WORK;
}

export function workloadOf(
  blocks: readonly BayesOptions[],
  { study, model, data }: ModelledStudy,
): Workload | undefined {
  if (!data) return undefined;

  const sample = { ...data, model };
  const reportNames = study.report?.length ?? 0;
  if (blocks.every((options) => isBriefSampling(options, sample, reportNames))) return "brief";
  return blocks.some((options) => isLongChain(options, sample, reportNames)) ? "heavy" : "long";
}

/** Any other row may cost many times as much. */
function hasPlainRows({ model, counts }: Sample): boolean {
  const hasPlainFamilies = model.families.every(({ parameters }) => parameters.length <= 2);
  const hasPlainFailures = !counts.inspected && counts.unknown === 0;
  return hasPlainFamilies && hasPlainFailures && !model.copula && !model.conditions.hasSchedules;
}
