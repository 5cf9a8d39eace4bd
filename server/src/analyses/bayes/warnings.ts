// The warnings that say when not to trust a posterior's estimates.
import type { PosteriorEstimate } from "../../api/results";
import type { Problems } from "../../language/problems";
import { listed, plain } from "../../language/wording";
import type { Marginal } from "./marginal";
import type { BayesOptions, Loss } from "./options";
import { MOST_PARETO } from "./pareto";

/** A quantity, with its draws and what was made of them. */
export interface SampledQuantity {
  name: string;
  isParameter: boolean;
  marginal: Marginal;
  estimate: PosteriorEstimate;
}

/** What the sampler itself reports. */
export interface SamplerHealth {
  /** Of the weights; absent where the draws have none. */
  paretoK?: number;
  divergent: number;
}

const MOST_RHAT = 1.01;
const FEWEST_EFFECTIVE = 400;
const MOST_DIVERGENT_SHARE = 0.02;

/** The only block of a study need not be named. */
const inBlock = ({ name }: BayesOptions): string => (name === "default" ? "" : ` in bayes ${name}`);

/** Empty if there are none. */
function namesWhere(quantities: readonly SampledQuantity[], test: (quantity: SampledQuantity) => boolean): string {
  return listed(quantities.filter(test).map(({ name }) => name));
}

export function noPosteriorMessage(options: BayesOptions, unheld: readonly string[]): string {
  const reason =
    unheld.length > 0
      ? `the likelihood does not hold ${listed(unheld)}, and the priors are improper`
      : "it has no value at any starting point";
  return (
    `There is no posterior${inBlock(options)}: ${reason}. No estimate is given.\n` +
    "Give proper priors that reflect what is known, or share or fix a parameter."
  );
}

export function flatPriorsMessage(options: BayesOptions, unheld: readonly string[]): string {
  const names = listed(unheld);
  return (
    `The priors${inBlock(options)} are too flat to hold ${names}: the posterior levels off along a ridge of the ` +
    "likelihood, and its mass may lie far beyond the draws. " +
    "Its intervals cannot be trusted, however well the chains agree.\n" +
    `Give informative priors for ${names}, or share or fix a parameter.`
  );
}

function hasFewDraws({ estimate }: SampledQuantity): boolean {
  return Math.min(estimate.ess, estimate.ess_tail) < FEWEST_EFFECTIVE;
}

function isStuck({ isParameter, estimate }: SampledQuantity): boolean {
  return isParameter && (estimate.sd === 0 || Number.isNaN(estimate.median));
}

function symptomsOf(options: BayesOptions, quantities: readonly SampledQuantity[], health: SamplerHealth): string[] {
  const { paretoK, divergent } = health;
  const isWeighted = paretoK !== undefined;
  const parameters = namesWhere(quantities, ({ isParameter }) => isParameter);
  const symptoms: string[] = [];

  const unmixed = namesWhere(quantities, ({ estimate }) => estimate.rhat > MOST_RHAT);
  if (unmixed && !isWeighted) symptoms.push(`R̂ is above ${MOST_RHAT} for ${unmixed}`);

  const few = namesWhere(quantities, hasFewDraws);
  if (few) symptoms.push(`there are under ${FEWEST_EFFECTIVE} effective draws of ${few}`);

  const stuck = namesWhere(quantities, isStuck);
  if (stuck) symptoms.push(`the draws of ${stuck} never moved`);

  if (isWeighted && !(paretoK <= MOST_PARETO)) {
    symptoms.push(`a few importance weights dominate (Pareto k̂ = ${plain(paretoK, 2)}) for ${parameters}`);
  }
  if (divergent > MOST_DIVERGENT_SHARE * options.chains * options.draws) {
    symptoms.push(`${divergent} steps diverged where the posterior of ${parameters} bends sharply`);
  }
  return symptoms;
}

/** Nothing if the sampling has converged. */
export function notConvergedMessage(
  options: BayesOptions,
  quantities: readonly SampledQuantity[],
  health: SamplerHealth,
): string | undefined {
  const symptoms = symptomsOf(options, quantities, health);
  if (symptoms.length === 0) return undefined;

  const otherSampler = options.sampler === "auto" ? "" : ", use sampler = auto";
  return (
    `The sampling${inBlock(options)} has not converged: ${listed(symptoms)}.\n` +
    `Raise draws and warmup${otherSampler}, or give firmer priors.`
  );
}

function checkMeans(options: BayesOptions, quantities: readonly SampledQuantity[], problems: Problems): void {
  const unstable = namesWhere(quantities, ({ estimate, marginal }) => estimate.sd > 0 && marginal.restsOnFew());
  if (unstable) {
    problems.warn(
      "unstable-expectation",
      options.span,
      `The posterior mean of ${unstable}${inBlock(options)} rests on a few extreme draws, and may not exist.\n` +
        "Use the median.",
    );
  }

  const missing = namesWhere(quantities, ({ estimate }) => Number.isNaN(estimate.sd));
  if (missing) {
    problems.info(
      "no-value",
      options.span,
      `${missing} has no posterior standard deviation${inBlock(options)}: some of its draws are infinite or undefined.`,
    );
  }
}

function checkLoss(
  loss: Loss,
  options: BayesOptions,
  quantities: readonly SampledQuantity[],
  problems: Problems,
): void {
  const isMissing = ({ estimate }: SampledQuantity): boolean => Number.isNaN(estimate.losses[loss.name]);
  const isUnstable = (quantity: SampledQuantity): boolean =>
    quantity.estimate.sd > 0 && !isMissing(quantity) && quantity.marginal.restsOnFew(loss);

  const unstable = namesWhere(quantities, isUnstable);
  if (unstable) {
    problems.warn(
      "unstable-expectation",
      options.span,
      `The ${loss.name} estimate of ${unstable}${inBlock(options)} rests on a few extreme draws, and may not exist.\n` +
        "Use the median, or a loss nearer to 0.",
    );
  }

  const missing = namesWhere(quantities, isMissing);
  if (missing) {
    const fault = loss.kind === "entropy" ? "not positive, or infinite or undefined" : "infinite or undefined";
    problems.info(
      "no-value",
      options.span,
      `${missing} has no ${loss.name} estimate${inBlock(options)}: some of its draws are ${fault}.`,
    );
  }
}

/** Even draws that have converged may not support a mean, or the expectation behind a loss. */
export function checkExpectations(
  options: BayesOptions,
  quantities: readonly SampledQuantity[],
  problems: Problems,
): void {
  const determined = quantities.filter(({ estimate }) => !estimate.undetermined);
  checkMeans(options, determined, problems);
  for (const loss of options.losses) checkLoss(loss, options, determined, problems);
}

export function checkDetermined(
  options: BayesOptions,
  quantities: readonly SampledQuantity[],
  problems: Problems,
): void {
  const names = namesWhere(quantities, ({ estimate }) => estimate.undetermined === true);
  if (!names) return;

  problems.warn(
    "vague-prior",
    options.span,
    `The draws of ${names}${inBlock(options)} follow a vague prior over many powers of ten, ` +
      "so the posterior's mean, median and intervals are the prior's doing, and are not shown.\n" +
      "Give a prior that says what is known, or use the likelihood's one-sided bound.",
  );
}
