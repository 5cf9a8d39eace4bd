// Newton's method in a trust region, which also says when there is no maximum to find.
import type { Order } from "./kernel";
import { cholesky, choleskyInverse, choleskySolve, diagonalise } from "./linear";

export interface Objective {
  readonly gradient: Float64Array;
  /** n × n, by rows. */
  readonly hessian: Float64Array;
  /** The value at x; fills the derivatives up to the order. */
  evaluate(x: Float64Array, order: Order): number;
}

/**
 * `peak`: a strict maximum. `level`: nothing more to gain, but no peak either. `rising`: still going up when the steps or the
 * digits ran out. `abandoned`: too far below `floor` to matter. `undefined`: the start has no value.
 */
export type Ending = "peak" | "level" | "rising" | "abandoned" | "undefined";

/** The squared distance to the peak in standard errors: 1e-4 of one, and then that last step is taken too. */
const CONVERGED = 1e-8;
const LEVEL = 1e-7;
const MAX_STEPS = 600;

export class Newton {
  value = NaN;
  /** After a peak: the inverse of the negative Hessian in the active coordinates. */
  readonly covariance: Float64Array;
  /** The value and then the point, for each step taken. */
  readonly path: Float64Array;
  steps = 0;

  private active: readonly number[] = [];
  private readonly slope: Float64Array;
  private readonly curvature: Float64Array;
  private readonly kept: Float64Array;
  private readonly lower: Float64Array;
  private readonly vectors: Float64Array;
  private readonly along: Float64Array;
  private readonly step: Float64Array;
  private readonly trial: Float64Array;
  private pivot = 0;
  private gain = 0;
  private length = 0;
  private limited = false;

  /** `units` gives each coordinate the size of a modest step. */
  constructor(private readonly units: Float64Array) {
    const n = units.length;
    const vector = (): Float64Array => new Float64Array(n);
    const matrix = (): Float64Array => new Float64Array(n * n);
    [this.slope, this.along, this.step, this.trial] = [vector(), vector(), vector(), vector()];
    [this.covariance, this.curvature, this.lower, this.vectors] = [matrix(), matrix(), matrix(), matrix()];
    this.kept = new Float64Array(n + n * n);
    this.path = new Float64Array((MAX_STEPS + 1) * (n + 1));
  }

  /** Moves the active coordinates of x uphill, in place. */
  climb(objective: Objective, x: Float64Array, active: readonly number[], maxSteps = 200, floor = -Infinity): Ending {
    this.active = active;
    this.steps = 0;
    this.value = this.measure(objective, x);
    if (this.value === -Infinity) return "undefined";
    this.record(x);
    let radius = 2;
    let quiet = 0;
    let polished = 0;
    let lastWidest = NaN;
    for (let turn = 0; turn < 3 * maxSteps && this.steps <= maxSteps; turn++) {
      this.propose(radius);
      const near = this.pivot > 0 && !this.limited && this.length < 1e-3;
      if (near && this.gain < CONVERGED) {
        const widest = this.invert(x);
        // Just off a ridge that is exactly flat the Hessian looks like that of a weak peak. But only a peak keeps its width over further steps.
        const steady = polished > 1 && Math.abs(widest / lastWidest - 1) < 0.01;
        if ((widest < 0.005 && this.pivot > 1e-3) || steady) {
          return widest < 1 && this.pivot > 1e-13 ? this.finish(x) : "level";
        }
        if (++polished > 6) return "level";
        lastWidest = widest;
      } else if (this.gain >= LEVEL) quiet = 0;
      else if (++quiet > 3) return "level";
      if (this.gain < 1e-3 && this.value < floor) return "abandoned";
      const { length, gain, limited } = this;
      this.keep();
      if (this.advance(objective, x, near && gain < 1e-4 ? 1e-6 : 0)) {
        if (limited) radius *= 2;
        continue;
      }
      this.restore();
      radius = Math.min(radius, length) / 4;
      if (radius < 1e-13 || gain < 1e-12) return gain < 1e-4 ? "level" : "rising";
    }
    return "rising";
  }

  /** The value at x, or −∞ if it or a derivative is not finite. Takes the derivatives in units. */
  private measure(objective: Objective, x: Float64Array): number {
    const value = objective.evaluate(x, 2);
    const { active, units, slope, curvature } = this;
    const { gradient, hessian } = objective;
    const m = active.length;
    const n = x.length;
    let check = value;
    for (let a = 0; a < m; a++) {
      const i = active[a];
      check += slope[a] = gradient[i] * units[i];
      for (let b = 0; b < m; b++) {
        check += curvature[a * m + b] = -hessian[i * n + active[b]] * units[i] * units[active[b]];
      }
    }
    return Number.isFinite(check) ? value : -Infinity;
  }

  /** Sets the step within the radius, its length, and the gain: the slope times the step as it would be with no radius. */
  private propose(radius: number): void {
    const { slope, step } = this;
    const m = this.active.length;
    this.pivot = cholesky(this.curvature, m, this.lower);
    this.limited = false;
    if (this.pivot > 0) {
      for (let a = 0; a < m; a++) step[a] = slope[a];
      choleskySolve(this.lower, m, step);
      let gain = 0;
      let squares = 0;
      for (let a = 0; a < m; a++) {
        gain += slope[a] * step[a];
        squares += step[a] * step[a];
      }
      this.gain = gain;
      this.length = Math.sqrt(squares);
      if (this.length <= radius) return;
    }
    this.proposeDamped(radius);
  }

  /** Works along the eigenvectors, treats upward curvature as downward, and damps until the step fits. */
  private proposeDamped(radius: number): void {
    const { slope, step, along, vectors, covariance: values } = this;
    const m = this.active.length;
    for (let i = 0; i < m * m; i++) values[i] = this.curvature[i];
    diagonalise(values, m, vectors);
    let gain = 0;
    let saddle = 0;
    for (let k = 0; k < m; k++) {
      along[k] = 0;
      for (let a = 0; a < m; a++) along[k] += vectors[a * m + k] * slope[a];
      gain += along[k] ** 2 / Math.max(Math.abs(values[k * m + k]) + 1e-11, Math.abs(along[k]) / 100);
      if (values[k * m + k] < values[saddle * m + saddle]) saddle = k;
    }
    const upward = -values[saddle * m + saddle];
    if (gain < 1e-5 && upward > 1e-3) {
      along[saddle] = (along[saddle] < 0 ? -upward : upward) * Math.min(radius, 0.5);
      gain = along[saddle] ** 2 / upward;
    }
    let damping = 1e-11;
    for (let turn = 0; turn < 40; turn++) {
      let squares = 0;
      let cubes = 0;
      for (let k = 0; k < m; k++) {
        const size = Math.abs(values[k * m + k]) + damping;
        const square = (along[k] / size) ** 2;
        squares += square;
        cubes += square / size;
      }
      this.length = Math.sqrt(squares);
      if (!(this.length > 1.05 * radius)) break;
      this.limited = true;
      damping += (squares / cubes) * (this.length / radius - 1);
    }
    this.gain = gain;
    for (let a = 0; a < m; a++) {
      step[a] = 0;
      for (let k = 0; k < m; k++) step[a] += (vectors[a * m + k] * along[k]) / (Math.abs(values[k * m + k]) + damping);
    }
  }

  /** Takes the step if it does not go down. A straight step leaves a curved ridge, so it may be corrected twice. */
  private advance(objective: Objective, x: Float64Array, slack: number): boolean {
    const { trial, active, units, step, length } = this;
    const least = this.value - slack - 2e-14 * Math.abs(this.value);
    for (let i = 0; i < x.length; i++) trial[i] = x[i];
    for (let attempt = 0, before = -Infinity; attempt < 3; attempt++) {
      for (let a = 0; a < active.length; a++) trial[active[a]] += step[a] * units[active[a]];
      const value = this.measure(objective, trial);
      if (value >= least) {
        for (let i = 0; i < x.length; i++) x[i] = trial[i];
        this.value = value;
        this.record(x);
        return true;
      }
      if (!(value > before)) break;
      before = value;
      this.propose(length / 3);
    }
    return false;
  }

  private keep(): void {
    const m = this.active.length;
    for (let a = 0; a < m; a++) this.kept[a] = this.slope[a];
    for (let a = 0; a < m * m; a++) this.kept[m + a] = this.curvature[a];
  }

  private restore(): void {
    const m = this.active.length;
    for (let a = 0; a < m; a++) this.slope[a] = this.kept[a];
    for (let a = 0; a < m * m; a++) this.curvature[a] = this.kept[m + a];
  }

  private record(x: Float64Array): void {
    const at = this.steps++ * (x.length + 1);
    this.path[at] = this.value;
    for (let i = 0; i < x.length; i++) this.path[at + 1 + i] = x[i];
  }

  /** Fills the covariance. Gives the largest standard error as a share of the largest that still means anything. */
  private invert(x: Float64Array): number {
    const { active, units, covariance } = this;
    const m = active.length;
    choleskyInverse(this.lower, m, covariance, this.along);
    let widest = 0;
    for (let a = 0; a < m; a++) {
      widest = Math.max(
        widest,
        Math.sqrt(covariance[a * m + a]) / (1000 + (10 * Math.abs(x[active[a]])) / units[active[a]]),
      );
      for (let b = 0; b < m; b++) covariance[a * m + b] *= units[active[a]] * units[active[b]];
    }
    return widest;
  }

  private finish(x: Float64Array): Ending {
    for (let a = 0; a < this.active.length; a++) x[this.active[a]] += this.step[a] * this.units[this.active[a]];
    this.value += this.gain / 2;
    return "peak";
  }
}
