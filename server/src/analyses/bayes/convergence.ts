// Whether chains have mixed: R̂ and effective sizes, as in Vehtari et al. (2021).
import { normalQuantile } from "../../math/special";
import { mean, variance } from "../../math/summary";

/** Products of two draws that one effective size may cost. */
const MOST_WORK = 4e8;
/** Autocorrelations this close to the length of a half chain rest on too few pairs. */
const LAGS_LEFT_OUT = 3;

/** Chains of equal length, stored one after another, each cut in two. An odd length loses its middle draw. */
function halves(values: Float64Array, chains: number): Float64Array[] {
  const length = values.length / chains;
  const half = Math.floor(length / 2);
  const parts: Float64Array[] = [];
  for (let chain = 0; chain < chains; chain++) {
    const start = chain * length;
    const end = start + length;
    parts.push(values.subarray(start, start + half), values.subarray(end - half, end));
  }
  return parts;
}

function variances(parts: readonly Float64Array[]): { within: number; pooled: number } {
  const n = parts[0].length;
  const within = mean(parts.map(variance));
  const between = variance(parts.map(mean));
  return { within, pooled: (within * (n - 1)) / n + between };
}

export function splitRhat(values: Float64Array, chains: number): number {
  const { within, pooled } = variances(halves(values, chains));
  return Math.sqrt(pooled / within);
}

function autocovariance(values: Float64Array, centre: number, lag: number): number {
  let sum = 0;
  for (let i = lag; i < values.length; i++) sum += (values[i] - centre) * (values[i - lag] - centre);
  return sum / values.length;
}

/** The autocorrelation of all chains together, as a function of the lag. */
export function autocorrelation(values: Float64Array, chains: number): (lag: number) => number {
  const parts = halves(values, chains);
  const { within, pooled } = variances(parts);
  const centres = parts.map(mean);
  return (lag) => {
    if (lag === 0) return 1;
    let total = 0;
    for (let k = 0; k < parts.length; k++) total += autocovariance(parts[k], centres[k], lag);
    return 1 - (within - total / parts.length) / pooled;
  };
}

/** By Geyer's initial monotone sequence: sums of two autocorrelations, while they stay positive, kept from rising. */
export function effectiveSize(values: Float64Array, chains: number): number {
  const correlationAt = autocorrelation(values, chains);
  const lags = Math.floor(values.length / chains / 2) - LAGS_LEFT_OUT;
  const affordableLags = MOST_WORK / values.length;

  let correlationTime = -1;
  let pair = Infinity;
  for (let lag = 0; lag < lags; lag += 2) {
    pair = Math.min(pair, correlationAt(lag) + correlationAt(lag + 1));
    if (Number.isNaN(pair)) return NaN;
    if (pair <= 0) break;
    correlationTime += 2 * pair;

    // A chain this slow is not followed further: the rest is taken to fade evenly, which errs toward too few.
    if (lag > affordableLags) return values.length / (correlationTime + (pair * (lags - lag)) / 2);
  }

  const shortestTime = 1 / Math.log10(values.length);
  return values.length / Math.max(correlationTime, shortestTime);
}

/** Every quantity of a block has the same number of draws, so the last table is kept. */
let lastScoreTable = new Float64Array(0);

/** Blom's normal score for each rank, counted from 0. */
function scoreTable(n: number): Float64Array {
  if (lastScoreTable.length === n) return lastScoreTable;

  lastScoreTable = new Float64Array(n);
  for (let rank = 0; 2 * rank < n; rank++) {
    const score = normalQuantile((rank + 0.625) / (n + 0.25));
    lastScoreTable[rank] = score;
    lastScoreTable[n - 1 - rank] = -score;
  }
  return lastScoreTable;
}

/** Each value replaced by the normal score of its rank, ties at their middle. `scores` may be `values` itself. */
export function normalScores(values: Float64Array, order: Int32Array, scores: Float64Array): Float64Array {
  const n = values.length;
  const table = scoreTable(n);
  let from = 0;
  while (from < n) {
    let to = from + 1;
    while (to < n && values[order[to]] === values[order[from]]) to++;

    const score = (table[(from + to - 1) >> 1] + table[(from + to) >> 1]) / 2;
    for (let k = from; k < to; k++) scores[order[k]] = score;
    from = to;
  }
  return scores;
}
