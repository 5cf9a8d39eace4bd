// What a search found, and how a climb that ended without a peak is read.
import { diagonalise } from "../math/linear";
import type { Newton } from "../math/newton";
import type { LogLikelihood } from "../models/problem";
import type { FitStatus } from "../api/results";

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
  /** How each coordinate was moving when the climb was given up; 0 if it had settled. */
  drift: Float64Array;
  rivals: Rival[];
  /** Where the surface is far from a parabola: points of the grid that are nearly as high as the peak. A profile may have a higher branch through them. */
  outliers: Float64Array[];
}

export const emptyEstimate = (n: number): Estimate => ({
  status: "failed",
  logLikelihood: NaN,
  x: new Float64Array(n),
  covariance: new Float64Array(n * n),
  withheld: new Uint8Array(n),
  drift: new Float64Array(n),
  rivals: [],
  outliers: [],
});

export const copyOf = (estimate: Estimate): Estimate => structuredClone(estimate);

/** A standard error above this many units, e^30 on the log scale, is no estimate. */
const UNDETERMINED = 30;

export class Ascent {
  private readonly n: number;

  /** Reads the climb that `newton` has just ended at x. */
  constructor(
    private readonly newton: Newton,
    private readonly x: Float64Array,
    private readonly active: readonly number[],
    private readonly units: Float64Array,
  ) {
    this.n = x.length;
  }

  private moved(step: number, i: number): number {
    return this.x[i] - this.newton.path[step * (this.n + 1) + 1 + i];
  }

  private gainSince(step: number): number {
    return this.newton.value - this.newton.path[step * (this.n + 1)];
  }

  private distance(step: number): number {
    return Math.max(...this.active.map((i) => Math.abs(this.moved(step, i)) / this.units[i]));
  }

  /** The last step from which x has since moved this far; 0 if it never has. */
  private lastBefore(distance: number): number {
    let step = this.newton.steps - 1;
    while (step > 0 && this.distance(step) < distance) step--;
    return step;
  }

  /** The likelihood has levelled off. The directions in which it is still curved keep their estimates. */
  levelled(likelihood: LogLikelihood, into: Estimate): void {
    const { active, units, n, x } = this;
    const m = active.length;
    const values = new Float64Array(m * m);
    const vectors = new Float64Array(m * m);
    likelihood.evaluate(x, 2);
    active.forEach((i, a) =>
      active.forEach((j, b) => (values[a * m + b] = -likelihood.hessian[i * n + j] * units[i] * units[j])),
    );
    diagonalise(values, m, vectors);
    const largest = Math.max(...active.map((_, k) => values[k * m + k]));
    let since = 0;
    while (since < this.newton.steps - 1 && this.gainSince(since) > 1e-4) since++;
    const isFlat = (k: number): boolean => values[k * m + k] < Math.max(1e-5, 1e-13 * largest);
    active.forEach((i, a) => {
      let flatPart = 0;
      for (let k = 0; k < m; k++) {
        if (isFlat(k)) {
          flatPart += vectors[a * m + k] ** 2 / Math.min(1e-7, Math.max(1e-10, Math.abs(values[k * m + k])));
        }
      }
      const moved = this.moved(since, i);
      const whole = this.moved(0, i);
      into.withheld[i] = Number(!(flatPart < UNDETERMINED ** 2));
      into.drift[i] = !into.withheld[i]
        ? 0
        : Math.abs(moved) > 0.05 * units[i]
          ? moved
          : Math.abs(whole) > 3 * units[i]
            ? whole
            : 0;
      active.forEach((j, b) => {
        let total = 0;
        for (let k = 0; k < m; k++) {
          if (!isFlat(k)) total += (vectors[a * m + k] * vectors[b * m + k]) / values[k * m + k];
        }
        into.covariance[i * n + j] = total * units[i] * units[j];
      });
    });
    // Rounding can hide the flat direction of a very narrow ridge. With no peak, something must be withheld.
    if (!active.some((i) => into.withheld[i])) this.rising(into);
  }

  /** The climb ran out while still going up, so nothing in it is an estimate. Says whether it was running away, and without bound. */
  rising(into: Estimate): { away: boolean; unbounded: boolean } {
    const { active, units } = this;
    const since = this.lastBefore(2);
    const lead = this.distance(since);
    for (const i of active) {
      into.withheld[i] = 1;
      into.drift[i] = Math.abs(this.moved(since, i)) / units[i] > 0.02 * lead ? this.moved(since, i) : 0;
    }
    const away = this.distance(0) > 3;
    return { away, unbounded: away && since > 0 && this.gainSince(since) > 0.2 * Math.min(lead, 20) };
  }
}
