// The density of draws over their central stretch, for the figures of the bootstrap and Bayes.
import { evenly } from "../math/sequences";
import { countBelow, sortOrder } from "../math/sorting";
import { quantile } from "../math/summary";

export interface Histogram {
  edges: number[];
  heights: number[];
}

const BINS = 40;
/** The share of the draws that is left off each end. */
const LOW_END = 0.002;
const HIGH_END = 0.998;
/** A heavy tail would squeeze the body into one bar, so the bars end this many interquartile ranges beyond it. */
const MOST_RANGES_OUT = 5;

type QuantileFunction = (share: number) => number;

/** Any `weights` sum to 1. There is no histogram of draws that do not vary. */
export function histogram(values: Float64Array, weights?: Float64Array): Histogram | undefined {
  const quantileAt = weights ? weightedQuantiles(values, weights) : finiteQuantiles(values);
  const lowerQuartile = quantileAt(0.25);
  const upperQuartile = quantileAt(0.75);
  const reach = MOST_RANGES_OUT * (upperQuartile - lowerQuartile);
  const low = Math.max(quantileAt(LOW_END), lowerQuartile - reach);
  const high = Math.min(quantileAt(HIGH_END), upperQuartile + reach);
  if (!(high > low && high - low < Infinity)) return undefined;

  const width = (high - low) / BINS;
  const heights = new Array<number>(BINS).fill(0);
  values.forEach((value, i) => {
    if (!(value >= low && value < high)) return;
    const bin = Math.min(BINS - 1, Math.floor((value - low) / width));
    heights[bin] += (weights?.[i] ?? 1 / values.length) / width;
  });
  return { edges: evenly(low, high, BINS + 1), heights };
}

function finiteQuantiles(values: Float64Array): QuantileFunction {
  const sorted = values.filter(Number.isFinite).sort();
  return (share) => quantile(sorted, share);
}

function weightedQuantiles(values: Float64Array, weights: Float64Array): QuantileFunction {
  // NaN has no place in an order.
  const order = sortOrder(values.map((value) => value || 0));
  const weightUpTo = new Float64Array(order.length);
  let running = 0;
  for (let k = 0; k < order.length; k++) {
    running += weights[order[k]];
    weightUpTo[k] = running;
  }
  return (share) => values[order[Math.min(order.length - 1, countBelow(weightUpTo, share))]];
}
