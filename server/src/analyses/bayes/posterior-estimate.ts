// One quantity's posterior estimates, with the measures of how well its draws pin them down.
import { byName, type PosteriorEstimate } from "../../api/results";
import type { SidedConfidence } from "../../fitting/confidence";
import type { Link } from "../../math/link";
import { countBelow } from "../../math/sorting";
import { total } from "../../math/summary";
import { effectiveSize, normalScores, splitRhat } from "./convergence";
import { scratchOf, type Marginal } from "./marginal";
import type { Loss } from "./options";

type Summary = Pick<PosteriorEstimate, "mean" | "median" | "sd">;
type Precision = Pick<PosteriorEstimate, "mcse" | "rhat" | "ess" | "ess_tail">;

/** The tail's effective size is the lesser of those for these two quantiles. */
const TAIL_PROBABILITIES = [0.05, 0.95];
/** p(1 − p) for either of them. */
const TAIL_VARIANCE = 0.0475;
/** Keeps the log of a weight of 0 finite. */
const LEAST_WEIGHT = 1e-300;

/** 1 for each draw at or below this quantile, else 0. It is written in the scratch array. */
function atOrBelow(marginal: Marginal, p: number): Float64Array {
  const { values } = marginal;
  const limit = marginal.quantile(p);
  const marks = scratchOf(values.length);
  for (let i = 0; i < values.length; i++) marks[i] = values[i] <= limit ? 1 : 0;
  return marks;
}

/** The draws in order of their distance from a centre, by merging its two sides. */
function outwardOrder({ sorted, order }: Marginal, centre: number): Int32Array {
  const n = order.length;
  const outward = new Int32Array(n);
  let above = countBelow(sorted, centre);
  let below = above - 1;
  for (let k = 0; k < n; k++) {
    const takesBelow = below >= 0 && (above === n || sorted[above] - centre > centre - sorted[below]);
    outward[k] = takesBelow ? order[below--] : order[above++];
  }
  return outward;
}

/** R̂ of the distances from the median, which shows chains that agree in place but not in spread. */
function foldedRhat(marginal: Marginal, median: number, chains: number): number {
  const { values } = marginal;
  const distances = scratchOf(values.length);
  for (let i = 0; i < values.length; i++) distances[i] = Math.abs(values[i] - median) || 0;

  const scores = normalScores(distances, outwardOrder(marginal, median), distances);
  return splitRhat(scores, chains) || 0;
}

function precisionOfChains(marginal: Marginal, { median, sd }: Summary, chains: number): Precision {
  const { values, order } = marginal;
  const n = values.length;

  // The scores are in the scratch array, so they are used up before anything else takes it.
  const scores = normalScores(values, order, scratchOf(n));
  const ess = effectiveSize(scores, chains);
  const bulkRhat = splitRhat(scores, chains);

  const tailSizes = TAIL_PROBABILITIES.map((p) => effectiveSize(atOrBelow(marginal, p), chains) || n);
  return {
    mcse: sd / Math.sqrt(effectiveSize(values, chains)),
    rhat: Math.max(bulkRhat, foldedRhat(marginal, median, chains)),
    ess,
    ess_tail: Math.min(...tailSizes),
  };
}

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

function summaryWithPrecision(marginal: Marginal, chains: number): Summary & Precision {
  const { weights, sorted } = marginal;
  const n = sorted.length;
  const summary = summaryOf(marginal);
  if (weights) return { ...summary, ...precisionOfWeights(marginal, weights, summary.mean, chains) };

  const isConstant = sorted[0] === sorted[n - 1];
  if (isConstant) return { mean: summary.median, median: summary.median, sd: 0, mcse: 0, rhat: 1, ess: n, ess_tail: n };
  return { ...summary, ...precisionOfChains(marginal, summary, chains) };
}

export function posteriorEstimate(
  marginal: Marginal,
  chains: number,
  losses: readonly Loss[],
  confidence: SidedConfidence,
  link: Link,
): PosteriorEstimate {
  return {
    ...summaryWithPrecision(marginal, chains),
    losses: byName(losses, (loss) => marginal.underLoss(loss)),
    intervals: marginal.intervals(confidence, link),
    bounds: confidence.bounds,
  };
}
