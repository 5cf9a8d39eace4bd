// Puts each quantity's draws in order, and measures from their ranks how well the chains have mixed.
// With many draws that takes about as long as a chain, so the quantities are shared out among the threads.
import type { PosteriorEstimate } from "../../api/results";
import { countBelow, sortOrder } from "../../math/sorting";
import { eachUnit, jobOf, type JobKind, type Runner, type Work } from "../jobs";
import { effectiveSize, normalScores, SplitChains } from "./convergence";
import type { Draws } from "./draws";
import { Marginal, scratchOf } from "./marginal";

/** `essOfMean` is the effective size of the draws themselves, not of their ranks. */
export type Mixing = Pick<PosteriorEstimate, "rhat" | "ess" | "ess_tail"> & { essOfMean: number };

/** Weighted draws come from no chain, and so have no mixing to measure. */
export type Ranked = { marginal: Marginal } & ({ weights: Float64Array } | { mixing: Mixing });

/** The tail's effective size is the lesser of those for these two quantiles. */
export const TAIL_PROBABILITIES = [0.05, 0.95];
/** A quantity's record holds so many measures of mixing, and then the order of its draws. */
const MEASURES = 4;
/** So many draws, of all the quantities, are ranked in about a second. */
const BRIEF_DRAWS = 1e6;

/** 1 for each draw at or below this quantile, else 0. It is written in the scratch array. */
export function atOrBelow(marginal: Marginal, p: number): Float64Array {
  const { values } = marginal;
  const limit = marginal.quantile(p);
  const marks = scratchOf(values.length);
  for (let i = 0; i < values.length; i++) marks[i] = values[i] <= limit ? 1 : 0;
  return marks;
}

/** The draws in order of their distance from a centre, by merging its two sides. */
function outwardOrder({ sorted }: Marginal, order: Int32Array, centre: number): Int32Array {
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
function foldedRhat(marginal: Marginal, order: Int32Array, chains: number): number {
  const { values } = marginal;
  const median = marginal.quantile(0.5);
  const distances = scratchOf(values.length);
  for (let i = 0; i < values.length; i++) distances[i] = Math.abs(values[i] - median) || 0;

  const scores = normalScores(distances, outwardOrder(marginal, order, median), distances);
  return new SplitChains(scores, chains).rhat || 0;
}

/** `order` has the index of each sorted draw. */
function mixingOf(values: Float64Array, order: Int32Array, chains: number): Mixing {
  const marginal = new Marginal(values, undefined, order);
  const n = values.length;

  // The scores are in the scratch array, so they are used up before anything else takes it.
  const scores = new SplitChains(normalScores(values, order, scratchOf(n)), chains);
  const ess = scores.effectiveSize();

  const tailSizes = TAIL_PROBABILITIES.map((p) => effectiveSize(atOrBelow(marginal, p), chains) || n);
  return {
    rhat: Math.max(scores.rhat, foldedRhat(marginal, order, chains)),
    ess,
    ess_tail: Math.min(...tailSizes),
    essOfMean: effectiveSize(values, chains),
  };
}

type RankingInput = Pick<Draws, "values" | "chains">;

function work({ values, chains }: RankingInput): Work {
  return eachUnit(MEASURES + values[0].length, (q, out, at) => {
    const order = sortOrder(values[q]);
    const { rhat, ess, ess_tail, essOfMean } = mixingOf(values[q], order, chains);
    out.set([rhat, ess, ess_tail, essOfMean], at);
    out.set(order, at + MEASURES);
  });
}

export const RANKING_JOB: JobKind<RankingInput> = { name: "ranking", work };

/** By quantity. */
export async function rankDraws({ values, chains, weights }: Draws, runner: Runner): Promise<Ranked[]> {
  if (weights) return values.map((own) => ({ marginal: new Marginal(own, weights), weights }));

  const count = values.length;
  const isBrief = count * values[0].length <= BRIEF_DRAWS;
  const records = await runner.all(jobOf(RANKING_JOB, { values, chains }), { count, isHeavy: false, isBrief });
  const width = records.length / count;
  return values.map((own, q) => {
    const record = records.subarray(q * width, (q + 1) * width);
    const [rhat, ess, ess_tail, essOfMean] = record;
    const marginal = new Marginal(own, undefined, new Int32Array(record.subarray(MEASURES)));
    return { marginal, mixing: { rhat, ess, ess_tail, essOfMean } };
  });
}
