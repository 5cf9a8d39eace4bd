// Whether draws can be trusted: R̂ and effective sizes as in Vehtari et al. (2021), and Pareto k̂.
import { normalQuantile } from "../../math/special";
import { mean, variance } from "../../math/summary";

/** Chains of equal length, stored one after another, each cut in two. */
function halves(values: Float64Array, chains: number): Float64Array[] {
  const length = values.length / chains;
  const half = Math.floor(length / 2);
  return Array.from({ length: 2 * chains }, (_, k) => {
    const start = (k >> 1) * length + (k % 2) * (length - half);
    return values.subarray(start, start + half);
  });
}

function variances(parts: readonly Float64Array[]): { within: number; pooled: number } {
  const n = parts[0].length;
  const within = mean(parts.map(variance));
  return { within, pooled: (within * (n - 1)) / n + variance(parts.map(mean)) };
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
    let total = 0;
    if (lag === 0) return 1;
    for (let k = 0; k < parts.length; k++) total += autocovariance(parts[k], centres[k], lag);
    return 1 - (within - total / parts.length) / pooled;
  };
}

/** By Geyer's initial monotone sequence. */
export function effectiveSize(values: Float64Array, chains: number): number {
  const at = autocorrelation(values, chains);
  const lags = Math.floor(values.length / chains / 2) - 3;
  const affordable = 4e8 / values.length;
  let time = -1;
  for (let lag = 0, last = Infinity; lag < lags; lag += 2) {
    const pair = Math.min(last, at(lag) + at(lag + 1));
    if (Number.isNaN(pair)) return NaN;
    if (pair <= 0) break;
    time += 2 * (last = pair);
    // A chain this slow is not followed further: the rest is taken to fade evenly, which errs toward too few.
    if (lag > affordable) return values.length / (time + (pair * (lags - lag)) / 2);
  }
  return values.length / Math.max(time, 1 / Math.log10(values.length));
}

let scoreTable = new Float64Array(0);

/** Each value replaced by the normal score of its rank, ties at their middle. `scores` may be `values` itself. */
export function normalScores(values: Float64Array, order: Int32Array, scores: Float64Array): Float64Array {
  const n = values.length;
  if (scoreTable.length !== n) {
    scoreTable = new Float64Array(n);
    for (let rank = 0; 2 * rank < n; rank++) {
      scoreTable[n - 1 - rank] = -(scoreTable[rank] = normalQuantile((rank + 0.625) / (n + 0.25)));
    }
  }
  for (let from = 0, to = 1; from < n; from = to++) {
    while (to < n && values[order[to]] === values[order[from]]) to++;
    const score = (scoreTable[(from + to - 1) >> 1] + scoreTable[(from + to) >> 1]) / 2;
    for (let k = from; k < to; k++) scores[order[k]] = score;
  }
  return scores;
}

/** The shape of the upper tail, by Zhang and Stephens (2009). Above 0.7, a mean of these values rests on a few of them. `at` gives them in rising order. */
export function paretoShape(count: number, at: (rank: number) => number): number {
  const n = Math.floor(Math.min(count / 5, 3 * Math.sqrt(count)));
  const cut = at(count - n - 1);
  const tail = Float64Array.from({ length: n }, (_, i) => at(count - n + i) - cut);
  const top = tail[n - 1];
  const quarter = tail[Math.max(0, Math.floor(n / 4 + 0.5) - 1)];
  if (n < 5 || top === 0) return 0;
  if (!(quarter > 0 && top < Infinity)) return top < Infinity && top < 10 * Math.abs(cut) ? 0 : Infinity;
  const shapeAt = (theta: number): number => mean(tail.map((value) => Math.log1p(-theta * value)));
  const points = 30 + Math.floor(Math.sqrt(n));
  const grid = Array.from({ length: points }, (_, j) => 1 / top + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quarter));
  const fits = grid
    .map((theta) => [theta, shapeAt(theta)])
    .map(([theta, shape]) => n * (Math.log(-theta / shape) - shape - 1) || -Infinity);
  const best = Math.max(...fits);
  const weights = fits.map((fit) => Math.exp(fit - best));
  const theta = mean(grid.map((each, j) => each * weights[j])) / mean(weights);
  return (n * shapeAt(theta) + 5) / (n + 10);
}
