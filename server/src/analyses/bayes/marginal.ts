// Estimates and intervals from one quantity's posterior draws, weighted or not.
import type { Interval } from "../../api/results";
import { intervalOf, tailOf, type SidedConfidence } from "../../fitting/confidence";
import type { Link } from "../../math/link";
import { countBelow, sortOrder } from "../../math/sorting";
import { total } from "../../math/summary";
import type { Loss } from "./options";
import { MOST_PARETO, paretoShape } from "./pareto";

/** The weight of each sorted draw, and of all up to it. */
interface Masses {
  mass: Float64Array;
  upTo: Float64Array;
}

/** Sums of weights may miss a probability by this much, through rounding alone. */
const ROUNDING = 1e-12;
/** A mean whose largest term is below this share of it does not rest on a few draws, whatever its tail. */
const NOTABLE_SHARE = 1e-3;

// Fresh memory is slow to touch, so all quantities share the equal masses and one array to work in.
let equalMasses = massesOf(new Float64Array(0));
let scratch = new Float64Array(0);

/** An array to work in. What it holds lasts until the next call, or the next use of a `Marginal` that needs it. */
export function scratchOf(length: number): Float64Array {
  if (scratch.length !== length) scratch = new Float64Array(length);
  return scratch;
}

function massesOf(mass: Float64Array): Masses {
  const upTo = new Float64Array(mass.length);
  let sum = 0;
  for (let k = 0; k < mass.length; k++) {
    sum += mass[k];
    upTo[k] = sum;
  }
  return { mass, upTo };
}

function equalMassesOf(n: number): Masses {
  if (equalMasses.mass.length !== n) equalMasses = massesOf(new Float64Array(n).fill(1 / n));
  return equalMasses;
}

function inOrder(values: Float64Array, order: Int32Array): Float64Array {
  const ordered = new Float64Array(order.length);
  for (let k = 0; k < order.length; k++) ordered[k] = values[order[k]];
  return ordered;
}

export class Marginal {
  /** All NaN, if any draw that has weight is. */
  readonly sorted: Float64Array;
  private readonly mass: Float64Array;
  private readonly upTo: Float64Array;

  /** `order` has the index of each sorted draw, if that is known already. */
  constructor(
    readonly values: Float64Array,
    readonly weights?: Float64Array,
    order?: Int32Array,
  ) {
    // A draw with no weight may have no value either.
    const keys = weights ? values.map((value, i) => (weights[i] > 0 ? value : 0)) : values;
    const places = order ?? (weights && sortOrder(keys));
    this.sorted = places ? inOrder(keys, places) : keys.toSorted();
    if (this.sorted.includes(NaN)) this.sorted.fill(NaN);

    const { mass, upTo } = weights && places ? massesOf(inOrder(weights, places)) : equalMassesOf(values.length);
    this.mass = mass;
    this.upTo = upTo;
  }

  /** The posterior mean of a function of the quantity. */
  expect(of: (value: number) => number): number {
    const { sorted, mass } = this;
    let sum = 0;
    for (let k = 0; k < sorted.length; k++) {
      if (mass[k] > 0) sum += mass[k] * of(sorted[k]);
    }
    return sum;
  }

  quantile(p: number): number {
    const rank = countBelow(this.upTo, p - ROUNDING);
    return this.sorted[Math.min(this.sorted.length - 1, rank)];
  }

  /** A one-sided HPD interval is the same as the equal-tail bound. */
  intervals(confidence: SidedConfidence, link: Link): { equal_tail: Interval; hpd: Interval } {
    const tail = tailOf(confidence);
    const equalTail = intervalOf(confidence, link, (side) => this.quantile(side < 0 ? tail : 1 - tail));
    const hpd = confidence.bounds === "two_sided" ? this.shortestInterval(confidence.level, equalTail) : equalTail;
    return { equal_tail: equalTail, hpd };
  }

  /** Chen and Shao's (1999) shortest interval that holds this mass, unless none is shorter than `toBeat`. */
  private shortestInterval(level: number, toBeat: Interval): Interval {
    const { sorted, upTo } = this;
    let shortest = toBeat;
    let high = 0;
    for (let low = 0; low < sorted.length; low++) {
      while (high < sorted.length && upTo[high] - upTo[low] < level - ROUNDING) high++;
      if (high === sorted.length) break;
      if (sorted[high] - sorted[low] < shortest[1] - shortest[0]) shortest = [sorted[low], sorted[high]];
    }
    return shortest;
  }

  /**
   * Both losses give −log E[exp(−c·h(θ))]/c on some scale h: θ itself for LINEX, and log θ for entropy. `term` is that
   * exponential with its largest exponent, `shift`, taken off, so that nothing overflows.
   */
  private lossTerms({ kind, value: c }: Loss): { term: (theta: number) => number; shift: number } {
    const exponent = (theta: number): number => -c * (kind === "linex" ? theta : Math.log(theta));
    const isPositive = (mass: number): boolean => mass > 0;
    const rankOfLargest = c > 0 ? this.mass.findIndex(isPositive) : this.mass.findLastIndex(isPositive);
    const shift = exponent(this.sorted[rankOfLargest]);
    return { shift, term: (theta) => Math.exp(exponent(theta) - shift) };
  }

  /** The Bayes estimate under this loss. */
  underLoss(loss: Loss): number {
    const { term, shift } = this.lossTerms(loss);
    const estimate = -(shift + Math.log(this.expect(term))) / loss.value;
    return loss.kind === "linex" ? estimate : Math.exp(estimate);
  }

  /** Whether the expectation behind a loss, or without one the mean, rests on a few draws. */
  restsOnFew(loss?: Loss): boolean {
    const { sorted, mass } = this;
    const n = sorted.length;
    const term = loss ? this.lossTerms(loss).term : Math.abs;
    const terms = scratchOf(n);
    for (let k = 0; k < n; k++) terms[k] = mass[k] > 0 ? mass[k] * term(sorted[k]) : 0;

    // The terms must rise. With equal weights they mostly follow the draws, up or down, which spares a sort.
    const followDraws = !this.weights && (loss !== undefined || !(sorted[0] < 0));
    if (!followDraws) terms.sort();
    else if (loss && loss.value > 0) terms.reverse();

    return terms[n - 1] > NOTABLE_SHARE * total(terms) && paretoShape(n, (rank) => terms[rank]) > MOST_PARETO;
  }
}
