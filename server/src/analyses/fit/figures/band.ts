// The confidence band of a curve. Every band around a fitted curve comes from `confidenceBand`.
import type { Confidence } from "../../../api/results";
import { zOf } from "../../../fitting/confidence";
import { Delta } from "../../../fitting/delta";
import type { Estimate } from "../../../fitting/estimate";
import type { Term } from "../../../models/quantity";
import type { Fit } from "../../fitted";

export interface BandedCurve {
  values: number[];
  lower: number[];
  upper: number[];
}

export interface BandedPoint {
  value: number;
  /** In the order of the link's scale, which for a reliability runs against the value. */
  ends: number[];
}

export const NO_POINT: BandedPoint = { value: NaN, ends: [NaN, NaN] };

/** Symmetric on the scale of the term's link. */
export function logWaldPoint(term: Term, estimate: Estimate, z: number): BandedPoint {
  const { u, spread, value } = new Delta().measure(term, estimate);
  return { value, ends: [term.link.inverse(u - z * spread), term.link.inverse(u + z * spread)] };
}

/** Pointwise, with a term for each point of the curve. A missing term leaves a gap. */
export function confidenceBand(terms: readonly (Term | undefined)[], fit: Fit, confidence: Confidence): BandedCurve {
  const z = zOf(confidence);
  const points = terms.map((term) => (term ? logWaldPoint(term, fit.estimate, z) : NO_POINT));
  const ends = points.map((point) => [...point.ends].sort((a, b) => a - b));
  return {
    values: points.map(({ value }) => value),
    lower: ends.map(([lower]) => lower),
    upper: ends.map(([, upper]) => upper),
  };
}

/**
 * Far out in a tail the delta method flares. A bound at one age also bounds a monotone curve at the others, so the
 * tighter is kept.
 */
export function tightened({ values, lower, upper }: BandedCurve, trend: "rising" | "falling"): BandedCurve {
  if (trend === "rising") return { values, lower: runForward(lower, Math.max), upper: runBackward(upper, Math.min) };
  return { values, lower: runBackward(lower, Math.max), upper: runForward(upper, Math.min) };
}

type Tighter = (a: number, b: number) => number;

function runForward(bounds: readonly number[], tighter: Tighter): number[] {
  const running = [...bounds];
  for (let k = 1; k < running.length; k++) running[k] = tighter(running[k], running[k - 1]);
  return running;
}

function runBackward(bounds: readonly number[], tighter: Tighter): number[] {
  return runForward([...bounds].reverse(), tighter).reverse();
}
