// Each block's posterior inside each replicate of a Monte Carlo study.
import { confidenceFor } from "../../fitting/confidence";
import type { Estimate } from "../../fitting/estimate";
import { Random, subkey } from "../../math/random";
import { range } from "../../math/sequences";
import type { Quantity } from "../../models/quantity";
import type { MeasureReplicate, ReplicateMethod, ReplicateRecord, ReplicateTask, SimulatedCell } from "../replicates";
import { runChain } from "./chain";
import { splitRhat } from "./convergence";
import { joinChains, weightShape, type Draws } from "./draws";
import { settlePriors, type BayesBlock } from "./elicit";
import { Marginal } from "./marginal";
import type { BayesOptions } from "./options";
import { MOST_PARETO } from "./pareto";
import { Posterior } from "./posterior";
import type { NumericPrior } from "./prior";

/** Short chains inside a replicate are noisy, so only a plain failure to mix is counted. */
const MOST_RHAT_INSIDE = 1.05;

const INTERVALS = ["equal_tail", "hpd"] as const;

interface SettledBlock {
  options: BayesOptions;
  priors: NumericPrior[];
}

function pointNames({ name, losses }: BayesOptions): string[] {
  return ["mean", "median", ...losses.map((loss) => loss.name)].map((point) => `${name}.${point}`);
}

function hasMixed({ values, weights }: Draws, chains: number, quantities: readonly Quantity[]): boolean {
  if (weights) return !(weightShape(weights) > MOST_PARETO);
  return !quantities.some(
    ({ isParameter, link }, q) => isParameter && splitRhat(values[q].map(link.forward), chains) > MOST_RHAT_INSIDE,
  );
}

/** Nothing where there is no posterior. */
function sample(
  { options, priors }: SettledBlock,
  estimate: Estimate,
  replicate: number,
  { refitter, quantities, key }: SimulatedCell,
): { draws: Draws; converged: boolean } | undefined {
  const posterior = new Posterior(refitter.fitter, priors);
  const modes = posterior.modes(estimate);
  if (modes.length === 0) return undefined;
  const unheld = posterior.unheld(modes[0]);
  if (!posterior.exists(unheld)) return undefined;

  const own = subkey(key, `bayes ${options.name} ${replicate}`);
  const outputs = range(options.chains).map((chain) =>
    runChain(posterior, modes[chain % modes.length], options, quantities, new Random(own, chain), () => undefined),
  );
  const draws = joinChains(outputs, quantities.length, options.sampler === "importance");
  return { draws, converged: unheld.length === 0 && hasMixed(draws, options.chains, quantities) };
}

function measurer(blocks: SettledBlock[], cell: SimulatedCell): MeasureReplicate {
  const firstPoints = blocks.map((_, b) => blocks.slice(0, b).flatMap(({ options }) => pointNames(options)).length);
  const confidences = cell.quantities.map((quantity) => confidenceFor(quantity, cell.source.x, cell.confidence));

  const recordDraws = (b: number, { values, weights }: Draws, record: ReplicateRecord): void => {
    for (const [q, { link }] of cell.quantities.entries()) {
      const marginal = new Marginal(values[q], weights);
      const intervals = marginal.intervals(confidences[q], link);
      const underLosses = blocks[b].options.losses.map((loss) => marginal.underLoss(loss));
      const points = [marginal.expect((value) => value), marginal.quantile(0.5), ...underLosses];
      points.forEach((value, k) => record.point(q, firstPoints[b] + k, value));
      INTERVALS.forEach((name, k) => record.interval(q, INTERVALS.length * b + k, intervals[name]));
    }
  };

  return (estimate, replicate, record) => {
    for (const [b, block] of blocks.entries()) {
      const sampled = sample(block, estimate, replicate, cell);
      record.notConverged(b, !sampled?.converged);
      if (sampled) recordDraws(b, sampled.draws, record);
    }
  };
}

export const BAYES_IN_REPLICATES: ReplicateMethod<SettledBlock[]> = { name: "bayes", measurer };

export function bayesInReplicates(blocks: readonly BayesBlock[]): ReplicateTask {
  return {
    method: BAYES_IN_REPLICATES.name,
    points: blocks.flatMap(({ options }) => pointNames(options)),
    intervals: blocks.flatMap(({ options }) => INTERVALS.map((interval) => `${options.name}.${interval}`)),
    samplers: blocks.map(({ options }) => options.name),
    isHeavy: true,
    async settingsFor(source, key, runner) {
      const priors = await settlePriors(blocks, source, key, runner);
      if (priors.includes(undefined)) {
        return { refusal: "too few samples had a maximum to elicit a prior from.\nGive the priors as numbers." };
      }
      return { settings: blocks.map(({ options }, b) => ({ options, priors: priors[b] })) };
    },
  };
}
