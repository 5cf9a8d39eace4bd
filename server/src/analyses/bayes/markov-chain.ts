// A point that moves through a posterior by any of three kinds of step, and the warm-up that tunes them.
import { cholesky, transform } from "../../math/linear";
import type { Random } from "../../math/random";
import type { LogPosterior } from "./log-posterior";
import { Mixture } from "./mixture";
import type { Mode } from "./modes";
import { moments } from "./moments";
import { Nuts } from "./nuts";

/** The kinds of step that a warm-up can tune. */
export type TunedStep = "walk" | "nuts";

/** The draws in this first share of the warm-up still remember the start, and are not used. */
const SETTLING_SHARE = 0.1;
/** As shares of the warm-up. At the end of each, the covariance is estimated again from its draws. */
const COVARIANCE_WINDOWS = [
  { from: SETTLING_SHARE, to: 0.25 },
  { from: 0.25, to: 0.5 },
  { from: 0.25, to: 0.85 },
];
/** A warm-up shorter than this keeps the mode's covariance. */
const FEWEST_STEPS_FOR_WINDOWS = 100;
/** A new covariance winds the tuning of the step back to this age, so that it can move freely again. */
const AGE_AFTER_WINDOW = 5;

const TARGET_ACCEPTANCE = { nuts: 0.85, walk: 0.28, walkInOneDimension: 0.44 };
/** The best random-walk step for a normal target is this over √n, in standard deviations. */
const WALK_SCALE = 2.38;
export const WALK_STEPS_PER_COORDINATE = 2;
/** In standard deviations: how far from the mode a chain first tries to start, and the least that it tries. */
const START_WIDTH = { most: 1.5, least: 1e-3 };

/** The Robbins–Monro factor for a step size, given how far acceptance was above its target. It fades with age. */
const tuningFactor = (excess: number, age: number): number => Math.exp((excess * 2) / (age + 3) ** 0.7);

export class MarkovChain {
  readonly y: Float64Array;
  /** No-U-turn steps that have diverged since the warm-up. */
  divergent = 0;

  /** The log posterior at y. */
  private value: number;
  /** The mixture's log density at y; NaN once another kind of step has moved y. */
  private mixtureValue = NaN;
  private covariance: Float64Array;
  /** The Cholesky factor of the covariance, which `nuts` shares. */
  private readonly lower: Float64Array;
  private readonly nuts: Nuts;
  private walkSize: number;
  private readonly normals: Float64Array;
  private readonly proposal: Float64Array;

  constructor(
    private readonly posterior: LogPosterior,
    private readonly mode: Mode,
    private readonly random: Random,
  ) {
    const n = posterior.size;
    this.y = mode.y.slice();
    this.value = mode.value;
    this.covariance = mode.covariance;
    this.lower = new Float64Array(n * n);
    cholesky(mode.covariance, n, this.lower);

    this.nuts = new Nuts(posterior, this.lower, n, random);
    this.walkSize = WALK_SCALE / Math.sqrt(n);
    this.normals = new Float64Array(n);
    this.proposal = new Float64Array(n);
    this.leaveMode();
  }

  /** Chains start apart, so that their agreement means something. */
  private leaveMode(): void {
    const furthestDrop = 10 + 2 * this.y.length;
    for (let width = START_WIDTH.most; width > START_WIDTH.least; width /= 2) {
      if (this.accept(this.proposeNearby(width), -furthestDrop)) return;
    }
  }

  /** Gives the log posterior at the proposal. */
  private proposeNearby(width: number): number {
    this.random.fillNormals(this.normals);
    transform(this.lower, this.normals, this.y, width, this.proposal);
    return this.posterior.evaluate(this.proposal, 0);
  }

  /** Moves to the proposal if its log posterior is above the present one by more than `margin`. */
  private accept(value: number, margin: number): boolean {
    if (!(value - this.value > margin && value < Infinity)) return false;
    for (let i = 0; i < this.y.length; i++) this.y[i] = this.proposal[i];
    this.value = value;
    return true;
  }

  /** A few random-walk Metropolis steps for each coordinate. Gives the share accepted. */
  walk(): number {
    const steps = WALK_STEPS_PER_COORDINATE * this.y.length;
    let accepted = 0;
    for (let step = 0; step < steps; step++) {
      const value = this.proposeNearby(this.walkSize);
      // Minus an exponential is the log of a uniform.
      if (this.accept(value, -this.random.exponential())) accepted++;
    }
    return accepted / steps;
  }

  /** One no-U-turn transition. Gives the mean acceptance along its path. */
  nutsStep(): number {
    this.value = this.nuts.transition(this.y);
    if (this.nuts.diverged) this.divergent++;
    this.mixtureValue = NaN;
    return this.nuts.acceptance;
  }

  /** A Metropolis–Hastings step with a proposal drawn from the mixture. Gives whether it was accepted. */
  independenceStep(mixture: Mixture): boolean {
    if (Number.isNaN(this.mixtureValue)) this.mixtureValue = mixture.logDensity(this.y);
    mixture.draw(this.random, this.proposal);
    const mixtureValue = mixture.logDensity(this.proposal);
    const value = this.posterior.evaluate(this.proposal, 0);

    const accepted = this.accept(value, mixtureValue - this.mixtureValue - this.random.exponential());
    if (accepted) this.mixtureValue = mixtureValue;
    return accepted;
  }

  /** Tunes the size of one kind of step, and the covariance. Gives the draws made after the chain had settled. */
  warmUp(kind: TunedStep, steps: number, tick: () => void): Float64Array {
    const n = this.y.length;
    const draws = new Float64Array(steps * n);
    const stepAt = (share: number): number => Math.floor(share * steps);
    const windows = steps < FEWEST_STEPS_FOR_WINDOWS ? [] : COVARIANCE_WINDOWS;

    let age = 0;
    for (let step = 1; step <= steps; step++) {
      age++;
      this.stepAndTune(kind, age);
      draws.set(this.y, (step - 1) * n);
      tick();

      for (const { from, to } of windows) {
        if (step !== stepAt(to)) continue;
        if (this.adoptCovarianceOf(draws.subarray(stepAt(from) * n, step * n))) age = AGE_AFTER_WINDOW;
      }
    }

    this.divergent = 0;
    return draws.subarray(stepAt(SETTLING_SHARE) * n);
  }

  private stepAndTune(kind: TunedStep, age: number): void {
    if (kind === "nuts") {
      const acceptance = this.nutsStep();
      this.nuts.stepSize *= tuningFactor(acceptance - TARGET_ACCEPTANCE.nuts, age);
    } else {
      const target = this.y.length === 1 ? TARGET_ACCEPTANCE.walkInOneDimension : TARGET_ACCEPTANCE.walk;
      const acceptance = this.walk();
      this.walkSize *= tuningFactor(acceptance - target, age);
    }
  }

  /** False, with nothing changed, if their covariance is singular. */
  private adoptCovarianceOf(draws: Float64Array): boolean {
    const { covariance } = moments(draws, this.covariance);
    const lower = new Float64Array(covariance.length);
    if (cholesky(covariance, this.y.length, lower) === 0) return false;

    this.covariance = covariance;
    this.lower.set(lower);
    return true;
  }

  mixtureOf(draws: Float64Array): Mixture {
    return new Mixture(draws, this.mode.y, this.covariance);
  }
}
