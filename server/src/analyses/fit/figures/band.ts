// The confidence band of a curve. Every band around a fitted curve comes from `confidenceBand`.
import type { Confidence } from "../../../api/results";
import { directionOf, zOf } from "../../../fitting/confidence";
import { Delta } from "../../../fitting/delta";
import type { Estimate } from "../../../fitting/estimate";
import { Rim, type MeasuredTerm } from "../../../fitting/profile/rim";
import type { Term } from "../../../models/quantity";
import { SCALES } from "../../../report/axes";
import { percent } from "../../../report/digits";
import type { Scale } from "../../../report/document";
import type { Fit } from "../../fitted";
import { MOST_ROWS_REFITTED } from "./refits";

/** Up to this many rows, a likelihood band is always cheap. */
const FEW_ROWS = 500;
/** With this many failures for each parameter, the two kinds of band can hardly be told apart. */
const MANY_FAILURES = 100;
/** For the slope of a paper's scale against the link's. */
const SLOPE_STEP = 1e-4;

export type BandMethod = "likelihood" | "log-Wald";

export interface BandedCurve {
  values: number[];
  lower: number[];
  upper: number[];
}

export interface BandedPoint {
  value: number;
  lower: number;
  upper: number;
}

export const NO_POINT: BandedPoint = { value: NaN, lower: NaN, upper: NaN };

/** A likelihood band passes over the rows a hundred times or so. */
export function bandMethod({ rows, counts, model }: Fit): BandMethod {
  const hasFewFailures = counts.units - counts.censored < MANY_FAILURES * model.size;
  return rows.length <= (hasFewFailures ? MOST_ROWS_REFITTED : FEW_ROWS) ? "likelihood" : "log-Wald";
}

export function bandLabel(method: BandMethod, { level, bounds }: Confidence): string {
  return `${percent(level)} ${bounds === "two_sided" ? `${method} band` : `one-sided ${method} bounds`}`;
}

function measured(term: Term, estimate: Estimate): MeasuredTerm {
  const { u, spread } = new Delta().measure(term, estimate);
  return { term, u, spread };
}

/** From ends on the link's scale, which for a reliability runs against the value. */
function bandedPoint({ term: { link }, u }: MeasuredTerm, ends: readonly number[]): BandedPoint {
  const [lower, upper] = (directionOf(link) > 0 ? ends : ends.toReversed()).map(link.inverse);
  return { value: link.inverse(u), lower, upper };
}

/** Symmetric on the scale of the term's link, or on that of the probability `paper` that it is drawn on. */
function logWaldPoint(term: Term, estimate: Estimate, z: number, paper?: Scale): BandedPoint {
  const point = measured(term, estimate);
  const { u, spread } = point;
  const onLink = bandedPoint(point, [u - z * spread, u + z * spread]);
  if (!paper) return onLink;

  const { to, from } = SCALES[paper];
  const heightAt = (linked: number): number => to(term.link.inverse(linked));
  const reach = (z * spread * (heightAt(u + SLOPE_STEP) - heightAt(u - SLOPE_STEP))) / (2 * SLOPE_STEP);
  if (!Number.isFinite(reach)) return onLink;
  return { value: onLink.value, lower: from(heightAt(u) - reach), upper: from(heightAt(u) + reach) };
}

/** Each point has the profile interval that a table would give it. */
function likelihoodPoints(terms: readonly Term[], { fitter, estimate }: Fit, z: number): BandedPoint[] {
  const all = terms.map((term) => measured(term, estimate));
  const uncertain = all.filter(({ u, spread }) => Number.isFinite(u) && spread > 0 && spread < Infinity);
  const sides = uncertain.length > 0 && z !== 0 ? [-Math.sign(z), Math.sign(z)] : [];
  const edges = sides.map((side) => new Rim(fitter, estimate, uncertain, side, Math.abs(z)).ends());

  return all.map((point) => {
    const k = edges.length > 0 ? uncertain.indexOf(point) : -1;
    const plain = [point.u - z * point.spread, point.u + z * point.spread];
    return bandedPoint(point, k < 0 ? plain : edges.map((edge) => edge[k]));
  });
}

/** Pointwise, by the fit's `bandMethod`, with a term for each point of the curve. */
export function confidenceBand(terms: readonly Term[], fit: Fit, confidence: Confidence, paper?: Scale): BandedCurve {
  const z = zOf(confidence);
  const points =
    bandMethod(fit) === "likelihood"
      ? likelihoodPoints(terms, fit, z)
      : terms.map((term) => logWaldPoint(term, fit.estimate, z, paper));
  return {
    values: points.map(({ value }) => value),
    lower: points.map(({ lower }) => lower),
    upper: points.map(({ upper }) => upper),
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
  for (let k = 1; k < running.length; k++) {
    // A bound that was lost takes its neighbour's.
    const known = [running[k], running[k - 1]].filter((bound) => !Number.isNaN(bound));
    running[k] = tighter(known[0], known[known.length - 1]);
  }
  return running;
}

function runBackward(bounds: readonly number[], tighter: Tighter): number[] {
  return runForward([...bounds].reverse(), tighter).reverse();
}
