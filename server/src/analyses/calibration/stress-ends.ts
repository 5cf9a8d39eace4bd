// An activation energy, or the log of an acceleration factor, is often a straight line in one slope. The calibrated
// interval does not depend on the scale, so such a figure takes that slope's ends, with nothing more to simulate.
import type { ByName, EstimateResult, Interval, StressResult } from "../../api/results";
import { recommendedOf } from "../../fitting/intervals";
import { PLAIN } from "../../math/link";
import type { Term } from "../../models/quantity";
import { accelerationFactors, activationEnergies } from "../fit/acceleration";
import type { Estimated } from "../fit/value-remarks";
import type { Fit } from "../fitted";

/** A straight line has the same gradient this far off in every coordinate. */
const TRIAL_STEP = 0.3;
const SAME_GRADIENT = 1e-7;

/** `calibrated` has the study's own quantities, with their calibrated intervals. */
export function withCalibratedEnds(stress: StressResult, calibrated: readonly Estimated[], fit: Fit): StressResult {
  const slopes = calibrated.filter(({ quantity }) => quantity.form && quantity.link === PLAIN);
  const carriedTo = (results: ByName<EstimateResult> | undefined, terms: [string, Term][]): typeof results =>
    results && Object.fromEntries(terms.map(([name, term]) => [name, carried(term, results[name], slopes, fit)]));

  return {
    ...stress,
    acceleration: carriedTo(stress.acceleration, accelerationFactors(fit.model)),
    activation_energy: carriedTo(stress.activation_energy, activationEnergies(fit.model)),
  };
}

function carried(term: Term, result: EstimateResult, slopes: readonly Estimated[], { estimate }: Fit): EstimateResult {
  if (!(result.se > 0)) return result;

  for (const slope of slopes) {
    const rate = steadyRate(term, slope.quantity, estimate.x);
    // A falling line turns a lower bound into an upper one, which is not the end that was asked for.
    const keepsSides = slope.result.bounds === result.bounds && (rate > 0 || result.bounds === "two_sided");
    if (!Number.isNaN(rate) && keepsSides) return alongLine(term, result, slope.result, rate);
  }
  return result;
}

/** How fast the linked term moves with the slope. NaN unless that is constant, and nothing else moves it. */
function steadyRate(term: Term, slope: Term, x: Float64Array): number {
  const direction = slope.linked(x, 1).gradient;
  const gradients = [x, x.map((value) => value + TRIAL_STEP)].map((point) => term.linked(point, 1).gradient);
  const i = direction.findIndex((entry) => entry !== 0);
  const rate = gradients[0][i] / direction[i];

  const tolerance = SAME_GRADIENT * Math.abs(gradients[0][i]);
  const isAlong = gradients.every((gradient) =>
    gradient.every((entry, k) => Math.abs(entry - rate * direction[k]) < tolerance),
  );
  return isAlong ? rate : NaN;
}

function alongLine({ link }: Term, result: EstimateResult, slope: EstimateResult, rate: number): EstimateResult {
  if (!slope.calibration) return result;

  const { replicates, mcse } = slope.calibration;
  const linkedAt = (end: number): number =>
    link.forward(result.mle) + rate * (slope.intervals.calibrated[end] - slope.mle);
  const errorAt = (end: number): number => mcse[end] && Math.abs(link.slope(linkedAt(end)) * rate) * mcse[end];

  const [lower, upper] = rate > 0 ? [0, 1] : [1, 0];
  const calibrated: Interval = [link.inverse(linkedAt(lower)), link.inverse(linkedAt(upper))];
  const intervals = { ...result.intervals, calibrated };
  return {
    ...result,
    intervals,
    recommended: recommendedOf(intervals),
    calibration: { replicates, mcse: [errorAt(lower), errorAt(upper)] },
  };
}
