// A quantity's estimate, standard error and likelihood intervals.
import { bilinear } from "../../math/linear";
import { increasingRoot } from "../../math/roots";
import { normalQuantile } from "../../math/special";
import type { Link } from "../../math/link";
import { valueOf, type Term } from "../../models/quantity";
import type { Estimate } from "../estimate";
import type { Fitter } from "../fitter";
import { Profile } from "../profile";
import type { EstimateResult, Interval, Confidence } from "../../api/results";

export type LikelihoodInterval = "wald" | "log_wald" | "profile";

/** The chance left out beyond each end that is given. */
export const tailOf = ({ level, bounds }: Confidence): number => (bounds === "two_sided" ? (1 - level) / 2 : 1 - level);
export const zOf = (confidence: Confidence): number => -normalQuantile(tailOf(confidence));

/** Asks only for the ends that are wanted (−1 lower, +1 upper); any other is the range's own. */
export function intervalOf({ bounds }: Confidence, link: Link, end: (side: number) => number): Interval {
  return [bounds === "upper" ? link.lower : end(-1), bounds === "lower" ? link.upper : end(1)];
}

export function isEstimable({ coordinates }: Term, estimate: Estimate): boolean {
  return estimate.status === "converged" || !coordinates.some((i) => estimate.withheld[i]);
}

/** A value and its standard error, on the link's scale and on its own. */
export class Delta {
  u = NaN;
  spread = NaN;
  value = NaN;
  se = NaN;

  measure(term: Term, { x, covariance }: Estimate): this {
    const { form, link } = term;
    let variance = 0;
    if (form) {
      this.u = form.offset;
      for (let a = 0; a < form.index.length; a++) {
        this.u += form.weight[a] * x[form.index[a]];
        for (let b = 0; b < form.index.length; b++) {
          variance += form.weight[a] * form.weight[b] * covariance[form.index[a] * x.length + form.index[b]];
        }
      }
    } else {
      const jet = term.linked(x, 1);
      this.u = jet.value;
      if (Number.isFinite(jet.value)) variance = bilinear(jet.gradient, covariance, jet.gradient);
    }
    this.spread = Math.sqrt(Math.max(0, variance));
    this.value = link.inverse(this.u);
    // An infinite mean has no error bar, nor has a hazard of 0 at age 0: other parameter values may well make them otherwise.
    if (!Number.isFinite(this.u) && link.upper === Infinity) this.spread = NaN;
    this.se = this.spread === 0 ? 0 : Math.abs(link.slope(this.u)) * this.spread;
    return this;
  }
}

/** The scale of `reliability` runs against its value. */
const directionOf = (link: Link): number => Math.sign(link.slope(0));

export function likelihoodInterval(
  method: LikelihoodInterval,
  term: Term,
  delta: Delta,
  fitter: Fitter,
  estimate: Estimate,
  confidence: Confidence,
  z: number,
): Interval {
  const { link } = term;
  const { u, spread, value, se } = delta;
  if (spread === 0) return [value, value];
  if (!(spread > 0)) return [NaN, NaN];
  if (method === "wald") return intervalOf(confidence, link, (side) => value + side * z * se);
  const direction = directionOf(link);
  const profile = method === "profile" ? new Profile(fitter, estimate, term, spread) : undefined;
  return intervalOf(confidence, link, (side) =>
    link.inverse(profile ? profile.end(side * direction, z) : u + side * direction * z * spread),
  );
}

export function estimateOf(
  term: Term,
  fitter: Fitter,
  estimate: Estimate,
  methods: readonly LikelihoodInterval[],
  confidence: Confidence,
): EstimateResult {
  const delta = isEstimable(term, estimate) ? new Delta().measure(term, estimate) : new Delta();
  const z = zOf(confidence);
  const intervals = methods.map((method): [string, Interval] => [
    method,
    likelihoodInterval(method, term, delta, fitter, estimate, confidence, z),
  ]);
  const result: EstimateResult = { mle: delta.value, se: delta.se, intervals: Object.fromEntries(intervals) };
  if (result.intervals.wald?.some((end) => end < term.link.lower || end > term.link.upper)) {
    result.wald_out_of_range = true;
  }
  return result;
}

/**
 * With no failures and one free parameter, the exact one-sided bound ("Weibayes"): the value at which seeing no failure
 * has chance 1 − level. The other end is where the estimate was heading.
 */
export function zeroFailureBound(term: Term, fitter: Fitter, estimate: Estimate, level: number): Interval | undefined {
  const { likelihood } = fitter;
  const [i] = term.coordinates;
  const part = likelihood.components.find(({ coordinates }) => coordinates.length === 1 && coordinates[0] === i);
  if (term.coordinates.length !== 1 || !part || fitter.surface.hasEvents(part) || estimate.drift[i] === 0) {
    return undefined;
  }
  const x = estimate.x.slice();
  const away = Math.sign(estimate.drift[i]);
  const moveTo = (step: number): Float64Array => Object.assign(x, { [i]: estimate.x[i] - away * step });
  likelihood.part = part;
  const step = increasingRoot((each) => Math.log(-likelihood.evaluate(moveTo(each), 0) / -Math.log1p(-level)), 0, 1e4);
  likelihood.part = fitter.problem.whole;
  const bound = valueOf(term, moveTo(step));
  const beyond = valueOf(term, moveTo(step - 1));
  return !Number.isFinite(step) || Number.isNaN(bound) || bound === beyond
    ? undefined
    : beyond > bound
      ? [bound, term.link.upper]
      : [term.link.lower, bound];
}
