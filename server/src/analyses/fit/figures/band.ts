// The confidence band of a curve. Every band around a fitted curve comes from `confidenceBand`.
import type { Confidence } from "../../../api/results";
import { directionOf, tailOf, zOf } from "../../../fitting/confidence";
import { Delta } from "../../../fitting/delta";
import type { Estimate } from "../../../fitting/estimate";
import { intervalBy } from "../../../fitting/intervals";
import { EXACT } from "../../../fitting/intervals/exact";
import { Estimand } from "../../../fitting/intervals/method";
import { Rim, type MeasuredTerm } from "../../../fitting/profile/rim";
import { endsFromStuck } from "../../../fitting/profile/unsmooth";
import { isStuck, type Term } from "../../../models/quantity";
import { SCALES } from "../../../report/axes";
import { percent } from "../../../report/digits";
import type { Colour, Figure, Scale, Series } from "../../../report/document";
import { band } from "../../../report/figure-parts";
import type { Fit } from "../../fitted";
import { cutoffAlong, type Pin } from "./pins";
import { MOST_ROWS_REFITTED } from "./refits";

/** Up to this many rows, a likelihood band is always cheap. */
const FEW_ROWS = 500;
/** With this many failures for each parameter, the two kinds of band can hardly be told apart. */
const MANY_FAILURES = 100;
/** For the slope of a paper's scale against the link's. */
const SLOPE_STEP = 1e-4;

/** What the legend and the caption say of a band where the tables lead with calibrated intervals. */
const PINNED = {
  detail: "matched to the calibrated intervals",
  remark: "The band passes through the tables' calibrated intervals, and is approximate elsewhere.",
};
const UNPINNED = {
  detail: "not calibrated",
  remark: "Unlike the intervals in the tables, the band is not calibrated, so it may be too narrow.",
};

export interface BandedCurve {
  values: number[];
  lower: number[];
  upper: number[];
  method: string;
  /** For the legend: the level and the method, and how they stand to the tables'. */
  label: string;
  detail?: string;
}

export interface Calibration {
  pins: Pin[];
  /** Of each term. */
  places: number[];
}

interface BandOptions {
  /** The scale of the probability paper that it is drawn on. */
  paper?: Scale;
  /** Given where the tables lead with calibrated intervals, even if none is on this curve. */
  calibration?: Calibration;
  /** A draft is not checked against other branches of the likelihood, which can take longer than the fit. */
  isDraft?: boolean;
}

export interface BandedPoint {
  value: number;
  lower: number;
  upper: number;
}

export const NO_POINT: BandedPoint = { value: NaN, lower: NaN, upper: NaN };

/** A likelihood band passes over the rows a hundred times or so. */
function affordsLikelihood({ rows, counts, model }: Fit): boolean {
  const hasFewFailures = counts.units - counts.censored < MANY_FAILURES * model.size;
  return rows.length <= (hasFewFailures ? MOST_ROWS_REFITTED : FEW_ROWS);
}

function bandLabel(method: string, { level, bounds }: Confidence): string {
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

/** Each point has the profile interval that a table would give it, or where there are pins, one with their cut-offs. */
function likelihoodPoints(
  terms: readonly Term[],
  { fitter, estimate }: Fit,
  z: number,
  { calibration, isDraft }: BandOptions,
): BandedPoint[] {
  const { pins = [], places = [] } = calibration ?? {};
  const all = terms.map((term, k) => ({ ...measured(term, estimate), place: places[k] }));
  const uncertain = all.filter(({ u, spread }) => Number.isFinite(u) && spread > 0 && spread < Infinity);
  const sides = uncertain.length > 0 && z !== 0 ? [-Math.sign(z), Math.sign(z)] : [];
  const edges = sides.map((side) => {
    const run = uncertain.map((each) => ({ ...each, z: cutoffAlong(pins, side, each.place, Math.abs(z)) }));
    const rim = new Rim(fitter, estimate, run, side);
    return isDraft ? rim.trace() : rim.ends();
  });

  return all.map((point) => {
    if (z > 0 && isStuck(point.term, estimate.x)) {
      return bandedPoint(point, endsFromStuck(point.term, fitter, estimate, z));
    }

    const k = edges.length > 0 ? uncertain.indexOf(point) : -1;
    const plain = [point.u - z * point.spread, point.u + z * point.spread];
    return bandedPoint(point, k < 0 ? plain : edges.map((edge) => edge[k]));
  });
}

/** Nothing unless every point that is uncertain has an exact interval. */
function exactPoints(terms: readonly Term[], { fitter, estimate }: Fit, asked: Confidence): BandedPoint[] | undefined {
  const estimand = new Estimand(fitter, { level: 1 - 2 * tailOf(asked), bounds: "two_sided" });
  const points: BandedPoint[] = [];
  let isAnyExact = false;
  for (const term of terms) {
    const { u, spread, value } = estimand.measure(term, estimate).delta;
    const isCertain = spread === 0 || Math.abs(u) === Infinity;
    const [lower, upper] = isCertain ? [value, value] : intervalBy(EXACT, estimand);
    if (Number.isNaN(value + lower + upper)) return undefined;

    isAnyExact ||= !isCertain;
    points.push({ value, lower, upper });
  }
  return isAnyExact ? points : undefined;
}

function curveOf(points: readonly BandedPoint[], method: string, confidence: Confidence, detail?: string): BandedCurve {
  return {
    method,
    label: bandLabel(method, confidence),
    detail,
    values: points.map(({ value }) => value),
    lower: points.map(({ lower }) => lower),
    upper: points.map(({ upper }) => upper),
  };
}

/** Pointwise, with a term for each point of the curve: exact where that applies, else by likelihood if affordable. */
export function confidenceBand(
  terms: readonly Term[],
  fit: Fit,
  confidence: Confidence,
  { paper, calibration, isDraft }: BandOptions = {},
): BandedCurve {
  const exact = exactPoints(terms, fit, confidence);
  if (exact) return curveOf(exact, "exact", confidence);

  const z = zOf(confidence);
  const unpinned = calibration && UNPINNED.detail;
  if (!affordsLikelihood(fit)) {
    const points = terms.map((term) => logWaldPoint(term, fit.estimate, z, paper));
    return curveOf(points, "log-Wald", confidence, unpinned);
  }

  const pins = calibration?.pins ?? [];
  const isPinned = z > 0 && pins.length > 0 && pins.every(({ cutoff }) => cutoff > 0);
  const points = likelihoodPoints(terms, fit, z, { calibration: isPinned ? calibration : undefined, isDraft });
  return curveOf(points, "likelihood", confidence, isPinned ? PINNED.detail : unpinned);
}

export function bandSeries({ label, detail, lower, upper }: BandedCurve, colour: Colour, x: number[]): Series {
  return band(label, colour, x, lower, upper, { detail });
}

/** Its caption says how its bands stand to calibrated intervals. Where they differ in that, it gives the warning. */
export function withBandRemark(figure: Figure): Figure {
  const said = [UNPINNED, PINNED].find(({ detail }) => figure.series.some((series) => series.detail === detail));
  return said ? { ...figure, caption: `${figure.caption} ${said.remark}` } : figure;
}
