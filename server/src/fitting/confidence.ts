// What a confidence level and a choice of bounds mean for an interval of any kind.
import type { Confidence, Interval, Sides } from "../api/results";
import type { Link } from "../math/link";
import { normalQuantile } from "../math/special";
import { cautiousSide, type Term } from "../models/quantity";

/** The confidence of one quantity, for which `conservative` has been settled. */
export interface SidedConfidence extends Confidence {
  bounds: Sides;
}

/** `x` is the fit, or in a simulation the truth. */
export function confidenceFor(term: Term, x: Float64Array, { level, bounds }: Confidence): SidedConfidence {
  return { level, bounds: bounds === "conservative" ? cautiousSide(term, x) : bounds };
}

/** The chance left out beyond each end that is given. */
export function tailOf({ level, bounds }: Confidence): number {
  return bounds === "two_sided" ? (1 - level) / 2 : 1 - level;
}

export function zOf(confidence: Confidence): number {
  return -normalQuantile(tailOf(confidence));
}

/** Asks only for the ends that are wanted (−1 lower, +1 upper); any other is the range's own. */
export function intervalOf({ bounds }: SidedConfidence, link: Link, end: (side: number) => number): Interval {
  const lower = bounds === "upper" ? link.lower : end(-1);
  const upper = bounds === "lower" ? link.upper : end(1);
  return [lower, upper];
}

/** −1 where the link's scale runs against the value, as that of `reliability` does; else +1. */
export function directionOf(link: Link): number {
  return Math.sign(link.slope(0));
}
