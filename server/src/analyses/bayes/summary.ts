// A `bayes` block's result, with the warnings that say when not to trust it.
import { listed, plain, type Problems } from "../../language/problems";
import type { BayesOptions } from "./options";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Quantity } from "../../models/quantity";
import { byName, type BayesResult, type PosteriorEstimate, type Confidence } from "../../api/results";
import { Marginal, weightShape, type Draws } from "./draws";
import { describePrior, type SetPrior } from "./prior";

const MOST_RHAT = 1.01;
const FEWEST_EFFECTIVE = 400;
export const MOST_PARETO = 0.7;

const NO_ESTIMATE: PosteriorEstimate = {
  mean: NaN,
  median: NaN,
  sd: NaN,
  mcse: NaN,
  rhat: NaN,
  ess: NaN,
  ess_tail: NaN,
  losses: {},
  intervals: { equal_tail: [NaN, NaN], hpd: [NaN, NaN] },
};

export interface Sampled {
  options: BayesOptions;
  priors: SetPrior[];
  /** The free parameters (by index) that the priors cannot hold. */
  unheld: number[];
  /** Absent where there is no posterior. */
  draws?: Draws;
}

export function summariseBayes(
  { options, priors, unheld, draws }: Sampled,
  model: LifetimeModel,
  quantities: readonly Quantity[],
  confidence: Confidence,
  problems: Problems,
): BayesResult {
  const { name: block, span, sampler, chains, losses } = options;
  const where = block === "default" ? "" : ` in bayes ${block}`;
  const loose = listed(unheld.map((k) => model.free[k].name));
  const marginals = draws?.values.map((values) => new Marginal(values, draws.weights));
  const estimates = quantities.map(
    ({ link }, q) => marginals?.[q].summary(chains, losses, confidence, link) ?? NO_ESTIMATE,
  );
  const namesWhere = (test: (estimate: PosteriorEstimate, q: number) => boolean): string =>
    listed(quantities.filter((_, q) => test(estimates[q], q)).map(({ name }) => name));
  const shape = draws?.weights && weightShape(draws.weights);
  const faults: string[] = [];
  if (!draws) {
    faults.push(
      `There is no posterior${where}: ${loose ? `the likelihood does not hold ${loose}, and the priors are improper` : "it has no value at any starting point"}. No estimate is given.\nGive proper priors that reflect what is known, or share or fix a parameter.`,
    );
  } else if (loose) {
    faults.push(
      `The priors${where} are too flat to hold ${loose}: the posterior levels off along a ridge of the likelihood, and its mass may lie far beyond the draws. Its intervals cannot be trusted, however well the chains agree.\nGive informative priors for ${loose}, or share or fix a parameter.`,
    );
  } else {
    const unmixed = draws.weights ? "" : namesWhere(({ rhat }) => rhat > MOST_RHAT);
    const few = namesWhere(({ ess, ess_tail }) => Math.min(ess, ess_tail) < FEWEST_EFFECTIVE);
    const stuck = namesWhere(({ sd, median }, q) => quantities[q].isParameter && (sd === 0 || Number.isNaN(median)));
    const found = [
      unmixed && `R̂ is above ${MOST_RHAT} for ${unmixed}`,
      few && `there are under ${FEWEST_EFFECTIVE} effective draws of ${few}`,
      stuck && `the draws of ${stuck} never moved`,
      shape !== undefined &&
        !(shape <= MOST_PARETO) &&
        `a few importance weights dominate (Pareto k̂ = ${plain(shape, 2)}) for ${namesWhere((_, q) => quantities[q].isParameter)}`,
      draws.divergent > 0.02 * chains * options.draws &&
        `${draws.divergent} steps diverged where the posterior of ${namesWhere((_, q) => quantities[q].isParameter)} bends sharply`,
    ].filter((each) => typeof each === "string" && each !== "") as string[];
    if (found.length > 0) {
      faults.push(
        `The sampling${where} has not converged: ${listed(found)}.\nRaise draws and warmup${sampler === "auto" ? "" : ", use sampler = auto"}, or give firmer priors.`,
      );
    }
  }
  for (const fault of faults) problems.warn("not-converged", span, fault);
  if (marginals && faults.length === 0) {
    const spreads = (q: number): boolean => estimates[q].sd > 0;
    for (const loss of [undefined, ...losses]) {
      const shaky = namesWhere(
        (estimate, q) =>
          spreads(q) && !Number.isNaN(loss ? estimate.losses[loss.name] : 0) && marginals[q].restsOnFew(loss),
      );
      if (shaky) {
        problems.warn(
          "unstable-expectation",
          span,
          `The ${loss?.name ?? "posterior mean"}${loss ? " estimate" : ""} of ${shaky}${where} rests on a few extreme draws, and may not exist.\nUse the median${loss ? ", or a loss nearer to 0" : ""}.`,
        );
      }
      const missing = namesWhere((estimate) => Number.isNaN(loss ? estimate.losses[loss.name] : estimate.sd));
      if (missing) {
        problems.info(
          "no-value",
          span,
          `${missing} has no ${loss ? `${loss.name} estimate` : "posterior standard deviation"}${where}: some of its draws are ${loss?.kind === "entropy" ? "not positive, or " : ""}infinite or undefined.`,
        );
      }
    }
  }
  return {
    sampler,
    chains,
    draws: options.draws,
    converged: faults.length === 0,
    priors: byName(model.free, (_, k) => describePrior(priors[k])),
    pareto_k: shape,
    divergent: sampler === "auto" ? draws?.divergent : undefined,
    estimates: byName(quantities, (_, q) => estimates[q]),
  };
}
