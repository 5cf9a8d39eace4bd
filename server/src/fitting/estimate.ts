// What a search for the maximum found.
import type { FitStatus } from "../api/results";

/** A lower summit. */
export interface Rival {
  x: Float64Array;
  /** How far its log-likelihood is below the best. */
  drop: number;
  /** False for a level stretch that leads to a boundary. */
  isPeak: boolean;
}

export interface Estimate {
  status: FitStatus;
  /** At a boundary, the supremum. */
  logLikelihood: number;
  x: Float64Array;
  /** Among the coordinates that have an estimate. */
  covariance: Float64Array;
  /** 1 for each coordinate that has no estimate. */
  withheld: Uint8Array;
  /** For a model with walls: the side (±1) on which each coordinate's estimate is at one, else 0. */
  atWall?: Int8Array;
  /** How each coordinate was moving when the climb was given up; 0 if it had settled. */
  drift: Float64Array;
  rivals: Rival[];
  /**
   * Where the surface is far from a parabola: points of the grid that are nearly as high as the peak.
   * A profile may have a higher branch through them.
   */
  outliers: Float64Array[];
}

export function emptyEstimate(size: number): Estimate {
  return {
    status: "failed",
    logLikelihood: NaN,
    x: new Float64Array(size),
    covariance: new Float64Array(size * size),
    withheld: new Uint8Array(size),
    drift: new Float64Array(size),
    rivals: [],
    outliers: [],
  };
}

export function copyOf(estimate: Estimate): Estimate {
  return structuredClone(estimate);
}
