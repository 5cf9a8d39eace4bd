// Estimates and intervals from posterior draws, weighted or not.
import { countBelow, sortOrder, total } from "../../math/summary";
import type { Loss } from "./options";
import type { Link } from "../../math/link";
import { intervalOf, tailOf } from "../../fitting/intervals";
import type { Interval, PosteriorEstimate, Confidence } from "../../api/results";
import { effectiveSize, normalScores, paretoShape, splitRhat } from "./convergence";

/** The chains of one block, joined. */
export interface Draws {
  chains: number;
  /** For each quantity, its chains one after another. */
  values: Float64Array[];
  /** For importance sampling; they sum to 1. */
  weights?: Float64Array;
  divergent: number;
}

export function joinChains(outputs: readonly Float64Array[], quantities: number, weighted: boolean): Draws {
  const draws = (outputs[0].length - 1) / (quantities + 1);
  const columns = Array.from({ length: quantities + 1 }, (_, q) => {
    const column = new Float64Array(draws * outputs.length);
    outputs.forEach((output, c) => column.set(output.subarray(q * draws, (q + 1) * draws), c * draws));
    return column;
  });
  const logWeights = columns[quantities];
  const top = weighted ? logWeights.reduce((a, b) => Math.max(a, b)) : 0;
  const raw = weighted ? logWeights.map((value) => Math.exp(value - top)) : undefined;
  const sum = raw ? total(raw) : 1;
  return {
    chains: outputs.length,
    values: columns.slice(0, quantities),
    weights: raw?.map((weight) => weight / sum),
    divergent: total(outputs.map((output) => output[output.length - 1])),
  };
}

const weightedSize = (weights: Float64Array): number => 1 / total(weights.map((weight) => weight * weight));

export function weightShape(weights: Float64Array): number {
  const sorted = weights.slice().sort();
  return paretoShape(sorted.length, (rank) => sorted[rank]);
}

// Fresh memory is slow to touch, so all quantities share the equal weights and one array to work in.
let even = { mass: new Float64Array(0), upTo: new Float64Array(0) };
let scratch = new Float64Array(0);
const scratchOf = (length: number): Float64Array =>
  scratch.length === length ? scratch : (scratch = new Float64Array(length));

/** One quantity's draws, in order. */
export class Marginal {
  readonly sorted: Float64Array;
  private readonly order: Int32Array;
  /** The weight of each sorted draw, and of all up to it. */
  private readonly mass: Float64Array;
  private readonly upTo: Float64Array;

  constructor(
    private readonly values: Float64Array,
    private readonly weights?: Float64Array,
  ) {
    // A draw with no weight may have no value either.
    const keys = weights ? values.map((value, i) => (weights[i] > 0 ? value : 0)) : values;
    const n = values.length;
    const sorted = (this.sorted = new Float64Array(n));
    const order = (this.order = sortOrder(keys, n, [sorted.buffer, scratchOf(n).buffer]));
    const fresh = weights !== undefined || even.mass.length !== n;
    const { mass, upTo } = fresh ? { mass: new Float64Array(n), upTo: new Float64Array(n) } : even;
    let missing = false;
    for (let k = 0, running = 0; k < n; k++) {
      missing ||= Number.isNaN((sorted[k] = keys[order[k]]));
      if (fresh) upTo[k] = running += mass[k] = weights ? weights[order[k]] : 1 / n;
    }
    if (missing) sorted.fill(NaN);
    if (!weights) even = { mass, upTo };
    [this.mass, this.upTo] = [mass, upTo];
  }

  /** 1 for each draw at or below this quantile, else 0. */
  private atOrBelow(p: number): Float64Array {
    const { values } = this;
    const limit = this.quantile(p);
    const marks = scratchOf(values.length);
    for (let i = 0; i < values.length; i++) marks[i] = values[i] <= limit ? 1 : 0;
    return marks;
  }

  expect(of: (value: number) => number): number {
    const { sorted, mass } = this;
    let sum = 0;
    for (let k = 0; k < sorted.length; k++) if (mass[k] > 0) sum += mass[k] * of(sorted[k]);
    return sum;
  }

  quantile(p: number): number {
    return this.sorted[Math.min(this.sorted.length - 1, countBelow(this.upTo, p - 1e-12))];
  }

  /** Chen and Shao's (1999) shortest interval. A one-sided one is the same as the equal-tail bound. */
  intervals(confidence: Confidence, link: Link): { equal_tail: Interval; hpd: Interval } {
    const { sorted, upTo } = this;
    const tail = tailOf(confidence);
    const equal = intervalOf(confidence, link, (side) => this.quantile(side < 0 ? tail : 1 - tail));
    let hpd = equal;
    for (let a = 0, b = 0; confidence.bounds === "two_sided" && a < sorted.length; a++) {
      while (b < sorted.length && upTo[b] - upTo[a] < confidence.level - 1e-12) b++;
      if (b === sorted.length) break;
      if (sorted[b] - sorted[a] < hpd[1] - hpd[0]) hpd = [sorted[a], sorted[b]];
    }
    return { equal_tail: equal, hpd };
  }

  /** Both losses are −log E[exp(−c·h(θ))]/c on some scale h. The exponent is shifted so that nothing overflows. */
  private exponent({ kind, value }: Loss): { shifted: (theta: number) => number; top: number } {
    const raw = (theta: number): number => -value * (kind === "linex" ? theta : Math.log(theta));
    const top = raw(
      this.sorted[value > 0 ? this.mass.findIndex((mass) => mass > 0) : this.mass.findLastIndex((mass) => mass > 0)],
    );
    return { top, shifted: (theta) => Math.exp(raw(theta) - top) };
  }

  underLoss(loss: Loss): number {
    const { shifted, top } = this.exponent(loss);
    const estimate = -(top + Math.log(this.expect(shifted))) / loss.value;
    return loss.kind === "linex" ? estimate : Math.exp(estimate);
  }

  /** Whether the expectation behind a loss, or without one the mean, rests on a few draws. */
  restsOnFew(loss?: Loss): boolean {
    const { sorted, mass } = this;
    const n = sorted.length;
    const of = loss ? this.exponent(loss).shifted : Math.abs;
    const terms = scratchOf(n);
    for (let k = 0; k < n; k++) terms[k] = mass[k] > 0 ? mass[k] * of(sorted[k]) : 0;
    if (this.weights || (!loss && sorted[0] < 0)) terms.sort();
    else if (loss && loss.value > 0) terms.reverse();
    return terms[n - 1] > 1e-3 * total(terms) && paretoShape(n, (rank) => terms[rank]) > 0.7;
  }

  /** The draws in order of their distance from a centre, by merging its two sides. */
  private outwardFrom(centre: number): Int32Array {
    const { sorted, order } = this;
    const n = order.length;
    const outward = new Int32Array(n);
    for (let k = 0, above = countBelow(sorted, centre), below = above - 1; k < n; k++) {
      outward[k] =
        below < 0 || (above < n && !(sorted[above] - centre > centre - sorted[below]))
          ? order[above++]
          : order[below--];
    }
    return outward;
  }

  summary(chains: number, losses: readonly Loss[], confidence: Confidence, link: Link): PosteriorEstimate {
    const { values, weights, sorted } = this;
    const n = values.length;
    const centre = this.expect((value) => value);
    const median = this.quantile(0.5);
    const sd = Math.sqrt((this.expect((value) => (value - centre) ** 2) * n) / (n - 1));
    const rest = {
      losses: Object.fromEntries(losses.map((loss) => [loss.name, this.underLoss(loss)])),
      intervals: this.intervals(confidence, link),
    };
    if (sorted[0] === sorted[n - 1] && !weights) {
      return { mean: median, median, sd: 0, mcse: 0, rhat: 1, ess: n, ess_tail: n, ...rest };
    }
    if (weights) {
      const error = (of: Float64Array, at: number): number =>
        total(weights.map((weight, i) => (weight > 0 ? (weight * (of[i] - at)) ** 2 : 0)));
      const logWeights = weights.map((weight) => Math.log(weight + 1e-300));
      // Independent draws have no chain to mix; R̂ of their weights shows whether the batches found the same posterior.
      return {
        mean: centre,
        median,
        sd,
        mcse: Math.sqrt(error(values, centre)),
        rhat: Math.min(splitRhat(weights, chains), splitRhat(logWeights, chains)),
        ess: weightedSize(weights),
        ess_tail: 0.0475 / Math.max(...[0.05, 0.95].map((p) => error(this.atOrBelow(p), p))),
        ...rest,
      };
    }
    const scores = normalScores(values, this.order, scratchOf(n));
    const ess = effectiveSize(scores, chains);
    const rhat = splitRhat(scores, chains);
    for (let i = 0; i < n; i++) scores[i] = Math.abs(values[i] - median) || 0;
    const spreadRhat = splitRhat(normalScores(scores, this.outwardFrom(median), scores), chains) || 0;
    return {
      mean: centre,
      median,
      sd,
      mcse: sd / Math.sqrt(effectiveSize(values, chains)),
      rhat: Math.max(rhat, spreadRhat),
      ess,
      ess_tail: Math.min(...[0.05, 0.95].map((p) => effectiveSize(this.atOrBelow(p), chains) || n)),
      ...rest,
    };
  }
}
