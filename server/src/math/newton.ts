// Newton's method in a trust region, which also says when there is no maximum to find.
import { TrustRegion, type Objective } from "./trust-region";

export type { Objective };

export type Ending =
  /** A strict maximum. */
  | "peak"
  /** Nothing more to gain, but no peak either. */
  | "level"
  /** Still going up when the steps or the digits ran out. */
  | "rising"
  /** Too far below `floor` to matter. */
  | "abandoned"
  /** At a place where the objective has no bound, as its owner judges. Newton's method itself never says so. */
  | "spike"
  /** The start has no value. */
  | "undefined";

/** Bounds on a step's gain, which is the squared distance to the model's peak in standard errors. */
const GAIN = {
  /** Too little is left to make up for lying below the floor. */
  modest: 1e-3,
  /** Little enough for rounding to decide whether a step goes up or down. */
  slight: 1e-4,
  quiet: 1e-7,
  /** 1e-4 of a standard error, and then that last step is taken too. */
  converged: 1e-8,
  none: 1e-12,
};

/** A clear peak is accepted at once. One that is not even faint is no peak. For widths, see `Newton.invert`. */
const CLEAR_PEAK = { width: 0.005, pivot: 1e-3 };
const FAINT_PEAK = { width: 1, pivot: 1e-13 };
/** A width that changes by less than this share in a step is steady. */
const STEADY = 0.01;
/** A standard error means nothing beyond this many units, plus this many times the coordinate itself. */
const WIDEST = { units: 1000, relative: 10 };

const FIRST_RADIUS = 2;
const LEAST_RADIUS = 1e-13;
const SHORT_STEP = 1e-3;

/** How far a step may go down: as a share of the value, and by this much more close to a peak. */
const ROUNDING = 2e-14;
const SLACK_NEAR_PEAK = 1e-6;

const MOST_STEPS = 600;
const TURNS_PER_STEP = 3;
const MOST_CORRECTIONS = 2;
const MOST_QUIET_TURNS = 3;
const MOST_POLISHES = 6;

export class Newton {
  value = NaN;
  /** After a peak: the inverse of the negative Hessian in the active coordinates. */
  readonly covariance: Float64Array;
  /** The value and then the point, for each step taken. */
  readonly path: Float64Array;
  steps = 0;

  private readonly region: TrustRegion;
  private readonly trial: Float64Array;

  // The climb under way.
  private radius = NaN;
  private quietTurns = 0;
  /** The turns taken after convergence to tell a peak from a ridge, and the width at the last of them. */
  private polishes = 0;
  private lastWidth = NaN;

  /** `units` gives each coordinate the size of a modest step. */
  constructor(private readonly units: Float64Array) {
    const n = units.length;
    this.region = new TrustRegion(units);
    this.trial = new Float64Array(n);
    this.covariance = new Float64Array(n * n);
    this.path = new Float64Array((MOST_STEPS + 1) * (n + 1));
  }

  /** Moves the active coordinates of x uphill, in place. */
  climb(objective: Objective, x: Float64Array, active: readonly number[], maxSteps = 200, floor = -Infinity): Ending {
    this.reset(active);
    this.region.walls = objective.walls;
    if (objective.walls) for (const i of active) objective.walls.confine(x, i);
    this.value = this.region.measure(objective, x);
    if (this.value === -Infinity) return "undefined";
    this.record(x);

    for (let turn = 0; turn < TURNS_PER_STEP * maxSteps && this.steps <= maxSteps; turn++) {
      this.region.propose(this.radius);
      const ending = this.judge(x, floor) ?? this.stepOrShrink(objective, x);
      if (ending) return ending;
    }
    return "rising";
  }

  private reset(active: readonly number[]): void {
    this.region.active = active;
    this.steps = 0;
    this.radius = FIRST_RADIUS;
    this.quietTurns = 0;
    this.polishes = 0;
    this.lastWidth = NaN;
  }

  private isNearPeak(): boolean {
    const { pivot, limited, length } = this.region;
    return pivot > 0 && !limited && length < SHORT_STEP;
  }

  /** The ending, if the step just proposed shows that the climb is over. */
  private judge(x: Float64Array, floor: number): Ending | undefined {
    const { gain } = this.region;
    const converged = this.isNearPeak() && gain < GAIN.converged;
    const ending = converged ? this.judgePeak(x) : this.judgeProgress();
    if (ending) return ending;
    return gain < GAIN.modest && this.value < floor ? "abandoned" : undefined;
  }

  /** Just off a flat ridge the Hessian looks like that of a weak peak, but only a peak keeps its width over steps. */
  private judgePeak(x: Float64Array): Ending | undefined {
    const { pivot } = this.region;
    const width = this.invert(x);
    const clear = width < CLEAR_PEAK.width && pivot > CLEAR_PEAK.pivot;
    const steady = this.polishes > 1 && Math.abs(width / this.lastWidth - 1) < STEADY;
    if (clear || steady) return width < FAINT_PEAK.width && pivot > FAINT_PEAK.pivot ? this.finish(x) : "level";

    this.polishes++;
    this.lastWidth = width;
    return this.polishes > MOST_POLISHES ? "level" : undefined;
  }

  private judgeProgress(): Ending | undefined {
    this.quietTurns = this.region.gain >= GAIN.quiet ? 0 : this.quietTurns + 1;
    return this.quietTurns > MOST_QUIET_TURNS ? "level" : undefined;
  }

  /** Takes the proposed step, or else narrows the region. Gives an ending when it can be narrowed no further. */
  private stepOrShrink(objective: Objective, x: Float64Array): Ending | undefined {
    const { region } = this;
    const { length, gain, limited } = region;
    const slack = this.isNearPeak() && gain < GAIN.slight ? SLACK_NEAR_PEAK : 0;

    region.save();
    if (this.advance(objective, x, slack)) {
      if (limited) this.radius *= 2;
      return undefined;
    }

    region.restore();
    this.radius = Math.min(this.radius, length) / 4;
    const stuck = this.radius < LEAST_RADIUS || gain < GAIN.none;
    if (!stuck) return undefined;
    return gain < GAIN.slight ? "level" : "rising";
  }

  /** Takes the step if it does not go down. A straight step leaves a curved ridge, so it may be corrected. */
  private advance(objective: Objective, x: Float64Array, slack: number): boolean {
    const { region, trial } = this;
    const correctionRadius = region.length / 3;
    const least = this.value - slack - ROUNDING * Math.abs(this.value);
    for (let i = 0; i < x.length; i++) trial[i] = x[i];

    let previous = -Infinity;
    for (let corrections = 0; corrections <= MOST_CORRECTIONS; corrections++) {
      region.move(trial);
      const value = region.measure(objective, trial);
      if (value >= least) {
        for (let i = 0; i < x.length; i++) x[i] = trial[i];
        this.value = value;
        this.record(x);
        return true;
      }

      if (!(value > previous)) break;
      previous = value;
      region.propose(correctionRadius);
    }
    return false;
  }

  private record(x: Float64Array): void {
    const at = this.steps * (x.length + 1);
    this.path[at] = this.value;
    for (let i = 0; i < x.length; i++) this.path[at + 1 + i] = x[i];
    this.steps++;
  }

  /** Fills the covariance. Gives the width: the largest standard error, as a share of the most that means anything. */
  private invert(x: Float64Array): number {
    const { units, covariance } = this;
    const { active } = this.region;
    const m = active.length;
    this.region.invert(covariance);

    let width = 0;
    for (let a = 0; a < m; a++) {
      const i = active[a];
      const widest = WIDEST.units + (WIDEST.relative * Math.abs(x[i])) / units[i];
      width = Math.max(width, Math.sqrt(covariance[a * m + a]) / widest);
      for (let b = 0; b < m; b++) covariance[a * m + b] *= units[i] * units[active[b]];
    }
    return width;
  }

  /** The last step is so short that the model's word is taken for its value. */
  private finish(x: Float64Array): Ending {
    this.region.move(x);
    this.value += this.region.gain / 2;
    return "peak";
  }
}
