// Pareto k̂: the shape of an upper tail, which says whether a mean can be trusted.
import { range } from "../../math/sequences";
import { mean } from "../../math/summary";

/** Above this shape, a mean rests on a few of its values. */
export const MOST_PARETO = 0.7;

const SHORTEST_TAIL = 5;
/** The estimate is pulled toward this shape, as if by so many more values. */
const PRIOR = { shape: 0.5, values: 10 };
/** A tail of mostly ties is harmless, unless it reaches this many times the value where it starts. */
const HARMLESS_REACH = 10;

/** The generalised Pareto fit of Zhang and Stephens (2009): the likelihood-weighted mean of θ over a grid. */
function fitShape(excesses: Float64Array, quartile: number): number {
  const n = excesses.length;
  const largest = excesses[n - 1];
  const shapeAt = (theta: number): number => mean(excesses.map((excess) => Math.log1p(-theta * excess)));

  const points = 30 + Math.floor(Math.sqrt(n));
  const grid = range(points).map((j) => 1 / largest + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile));
  const logLikelihoods = grid.map((theta) => {
    const shape = shapeAt(theta);
    return n * (Math.log(-theta / shape) - shape - 1) || -Infinity;
  });

  const best = Math.max(...logLikelihoods);
  const weights = logLikelihoods.map((value) => Math.exp(value - best));
  const meanTheta = mean(grid.map((theta, j) => theta * weights[j])) / mean(weights);
  return shapeAt(meanTheta);
}

/** Of `count` values, which `valueAt` gives in rising order. */
export function paretoShape(count: number, valueAt: (rank: number) => number): number {
  const n = Math.floor(Math.min(count / 5, 3 * Math.sqrt(count)));
  if (n < SHORTEST_TAIL) return 0;

  const threshold = valueAt(count - n - 1);
  const excesses = Float64Array.from({ length: n }, (_, i) => valueAt(count - n + i) - threshold);
  const largest = excesses[n - 1];
  if (largest === 0) return 0;
  if (!(largest < Infinity)) return Infinity;

  const quartile = excesses[Math.floor(n / 4 + 0.5) - 1];
  if (!(quartile > 0)) return largest < HARMLESS_REACH * Math.abs(threshold) ? 0 : Infinity;

  return (n * fitShape(excesses, quartile) + PRIOR.values * PRIOR.shape) / (n + PRIOR.values);
}
