// One quantity's posterior estimates, with the measures of how well its draws pin them down.
import { byName, type PosteriorEstimate } from "../../api/results";
import type { SidedConfidence } from "../../fitting/confidence";
import type { Link } from "../../math/link";
import { total } from "../../math/summary";
import { splitRhat } from "./convergence";
import type { Marginal } from "./marginal";
import type { Loss } from "./options";
import { atOrBelow, TAIL_PROBABILITIES, type Ranked } from "./ranking";

type Summary = Pick<PosteriorEstimate, "mean" | "median" | "sd">;
type Precision = Pick<PosteriorEstimate, "mcse" | "rhat" | "ess" | "ess_tail">;

/** p(1 − p) for either of the tail's probabilities. */
const TAIL_VARIANCE = 0.0475;
/** Keeps the log of a weight of 0 finite. */
const LEAST_WEIGHT = 1e-300;

function varianceOfWeightedMean(values: Float64Array, weights: Float64Array, mean: number): number {
  return total(weights.map((weight, i) => (weight > 0 ? (weight * (values[i] - mean)) ** 2 : 0)));
}

function precisionOfWeights(marginal: Marginal, weights: Float64Array, mean: number, chains: number): Precision {
  const logWeights = weights.map((weight) => Math.log(weight + LEAST_WEIGHT));
  const tailVariances = TAIL_PROBABILITIES.map((p) => varianceOfWeightedMean(atOrBelow(marginal, p), weights, p));
  return {
    mcse: Math.sqrt(varianceOfWeightedMean(marginal.values, weights, mean)),
    // Independent draws have no chain to mix. R̂ of their weights shows whether the batches found the same posterior.
    rhat: Math.min(splitRhat(weights, chains), splitRhat(logWeights, chains)),
    ess: 1 / total(weights.map((weight) => weight * weight)),
    ess_tail: TAIL_VARIANCE / Math.max(...tailVariances),
  };
}

function summaryOf(marginal: Marginal): Summary {
  const n = marginal.values.length;
  const mean = marginal.expect((value) => value);
  const meanSquare = marginal.expect((value) => (value - mean) ** 2);
  return { mean, median: marginal.quantile(0.5), sd: Math.sqrt((meanSquare * n) / (n - 1)) };
}

function summaryWithPrecision(ranked: Ranked, chains: number): Summary & Precision {
  const { marginal } = ranked;
  const { sorted } = marginal;
  const n = sorted.length;
  const summary = summaryOf(marginal);
  if ("weights" in ranked) return { ...summary, ...precisionOfWeights(marginal, ranked.weights, summary.mean, chains) };

  const isConstant = sorted[0] === sorted[n - 1];
  if (isConstant) return { mean: summary.median, median: summary.median, sd: 0, mcse: 0, rhat: 1, ess: n, ess_tail: n };

  const { essOfMean, ...ofRanks } = ranked.mixing;
  return { ...summary, mcse: summary.sd / Math.sqrt(essOfMean), ...ofRanks };
}

export function posteriorEstimate(
  ranked: Ranked,
  chains: number,
  losses: readonly Loss[],
  confidence: SidedConfidence,
  link: Link,
): PosteriorEstimate {
  const { marginal } = ranked;
  return {
    ...summaryWithPrecision(ranked, chains),
    losses: byName(losses, (loss) => marginal.underLoss(loss)),
    intervals: marginal.intervals(confidence, link),
    bounds: confidence.bounds,
  };
}
