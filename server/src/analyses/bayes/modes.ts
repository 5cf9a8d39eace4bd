// The peaks of a posterior, from which its chains start.
import type { Estimate } from "../../fitting/estimate";
import { diagonalise } from "../../math/linear";
import type { Parameter } from "../../parameters/parameter";
import type { LogPosterior } from "./log-posterior";
import { priorCentre } from "./prior";

export interface Mode {
  y: Float64Array;
  /** The log posterior there. */
  value: number;
  covariance: Float64Array;
}

const MOST_STEPS = 100;
/** Climbs that end this close in height are taken to have found the same mode. */
const SAME_HEIGHT = 1e-4;
/** A mode this far below the highest holds no real mass. */
const NEGLIGIBLE_DROP = 5;
/** Floors on the curvature. Away from a true peak, a flat direction gets a modest width. */
const LEAST_CURVATURE_AT_PEAK = 1e-12;
const LEAST_CURVATURE_ELSEWHERE = 0.1;

/** The inverse of the curvature, with each eigenvalue made positive and at least `leastCurvature`. */
function covarianceAt(posterior: LogPosterior, y: Float64Array, leastCurvature: number): Float64Array {
  const { size: n, units } = posterior;
  posterior.evaluate(y, 2);
  const curvature = posterior.hessian.map((value, k) => -value * units[k % n] * units[Math.floor(k / n)]);
  const vectors = new Float64Array(n * n);
  diagonalise(curvature, n, vectors);

  const covariance = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let e = 0; e < n; e++) {
        const eigenvalue = Math.max(Math.abs(curvature[e * n + e]), leastCurvature);
        sum += (vectors[i * n + e] * vectors[j * n + e]) / eigenvalue;
      }
      covariance[i * n + j] = sum * units[i] * units[j];
    }
  }
  return covariance;
}

/** As x: the likelihood's peaks, and the centre of the priors. */
function startingPoints({ fitter, priors }: LogPosterior, estimate: Estimate): Float64Array[] {
  const { problem } = fitter;
  const best = estimate.status === "converged" ? estimate.x : fitter.centre();
  const otherPeaks = estimate.rivals.filter(({ isPeak }) => isPeak).map(({ x }) => x);
  const starts = [best, ...otherPeaks];

  const centres = new Map<Parameter, number>();
  for (const [k, parameter] of problem.free.entries()) {
    const centre = priorCentre(priors[k]);
    if (centre > parameter.link.lower && centre < parameter.link.upper) centres.set(parameter, centre);
  }
  if (centres.size > 0) starts.push(problem.pointWith(centres, best));
  return starts;
}

/** The modes that hold any real mass, highest first. */
export function findModes(posterior: LogPosterior, estimate: Estimate): Mode[] {
  const { newton, fitter } = posterior;
  const modes: Mode[] = [];
  for (const x of startingPoints(posterior, estimate)) {
    const y = posterior.toY(x);
    const ending = newton.climb(posterior, y, fitter.problem.whole.coordinates, MOST_STEPS);
    const { value } = newton;
    const isKnown = modes.some((mode) => Math.abs(mode.value - value) < SAME_HEIGHT);
    if (ending === "undefined" || isKnown) continue;

    const leastCurvature = ending === "peak" ? LEAST_CURVATURE_AT_PEAK : LEAST_CURVATURE_ELSEWHERE;
    modes.push({ y, value, covariance: covarianceAt(posterior, y, leastCurvature) });
  }

  modes.sort((a, b) => b.value - a.value);
  return modes.filter(({ value }) => value > modes[0].value - NEGLIGIBLE_DROP);
}
