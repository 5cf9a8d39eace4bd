// One chain of each sampler. All tuning ends with the warm-up, so the kept draws come from a fixed, valid kernel.
import { cholesky, transform } from "../../math/linear";
import type { Random } from "../../math/random";
import type { BayesOptions } from "./options";
import { valueOf, type Term } from "../../models/quantity";
import { Mixture, moments } from "./mixture";
import { Nuts } from "./nuts";
import type { Mode, Posterior } from "./posterior";

export type ChainOptions = Pick<BayesOptions, "sampler" | "draws" | "warmup">;

/** Shares of the warm-up after which the covariance is estimated again. */
const WINDOWS = [0.1, 0.25, 0.5, 0.85];
/** `auto` draws from the mixture if that accepts this often, with one no-U-turn step in so many draws for the tails. */
const GOOD_MIXTURE = 0.45;
const NUTS_EVERY = 20;
/** Below this acceptance a draw takes two steps from the mixture. */
const CLOSE_MIXTURE = 0.85;
const TRIALS = 200;

/** A chain's output: each quantity's draws in turn, then the log weights, then the count of divergent transitions. */
export const chainLength = (quantities: number, draws: number): number => (quantities + 1) * draws + 1;

class Chain {
  readonly y: Float64Array;
  value: number;
  divergent = 0;
  private covariance: Float64Array;
  private readonly lower: Float64Array;
  private readonly nuts: Nuts;
  private readonly z: Float64Array;
  private readonly proposal: Float64Array;
  private walkSize: number;
  /** The proposal's log density at y; NaN once something else has moved y. */
  private proposed = NaN;

  constructor(
    private readonly posterior: Posterior,
    private readonly mode: Mode,
    private readonly random: Random,
  ) {
    const n = posterior.size;
    [this.z, this.proposal, this.y, this.covariance, this.lower] = [
      new Float64Array(n),
      new Float64Array(n),
      mode.y.slice(),
      mode.covariance,
      new Float64Array(n * n),
    ];
    cholesky(mode.covariance, n, this.lower);
    this.nuts = new Nuts(posterior, this.lower, n, random);
    this.walkSize = 2.38 / Math.sqrt(n);
    this.value = mode.value;
    // Chains start apart, so that their agreement means something.
    for (let width = 1.5; width > 1e-3 && !this.moveTo(this.near(width), -10 - 2 * n); width /= 2);
  }

  private near(width: number): number {
    for (let i = 0; i < this.z.length; i++) this.z[i] = this.random.normal();
    transform(this.lower, this.z, this.y, width, this.proposal);
    return this.posterior.evaluate(this.proposal, 0);
  }

  /** Accepts the proposal if its log density is above the present one by more than `margin`. */
  private moveTo(value: number, margin: number): boolean {
    if (!(value - this.value > margin && value < Infinity)) return false;
    for (let i = 0; i < this.y.length; i++) this.y[i] = this.proposal[i];
    this.value = value;
    return true;
  }

  /** A draw takes a few steps for each parameter. Gives the share accepted. */
  walk(): number {
    const steps = 2 * this.y.length;
    let accepted = 0;
    for (let step = 0; step < steps; step++) {
      accepted += Number(this.moveTo(this.near(this.walkSize), -this.random.exponential()));
    }
    return accepted / steps;
  }

  glide(): number {
    this.value = this.nuts.transition(this.y);
    this.divergent += Number(this.nuts.diverged);
    this.proposed = NaN;
    return this.nuts.acceptance;
  }

  /** An independence step. */
  jump(mixture: Mixture): boolean {
    if (Number.isNaN(this.proposed)) this.proposed = mixture.logDensity(this.y);
    mixture.draw(this.random, this.proposal);
    const density = mixture.logDensity(this.proposal);
    const accepted = this.moveTo(
      this.posterior.evaluate(this.proposal, 0),
      density - this.proposed - this.random.exponential(),
    );
    if (accepted) this.proposed = density;
    return accepted;
  }

  /** Tunes the step by Robbins–Monro toward a target acceptance, and the covariance in windows. Gives the settled draws. */
  warmUp(steps: number, walking: boolean, tick: () => void): Float64Array {
    const n = this.y.length;
    const kept = new Float64Array(steps * n);
    const ends = WINDOWS.map((share) => Math.floor(share * steps));
    const target = walking ? (n === 1 ? 0.44 : 0.28) : 0.85;
    for (let step = 0, since = 0; step < steps; step++) {
      const change = Math.exp((((walking ? this.walk() : this.glide()) - target) * 2) / (++since + 3) ** 0.7);
      if (walking) this.walkSize *= change;
      else this.nuts.stepSize *= change;
      kept.set(this.y, step * n);
      tick();
      const window = ends.indexOf(step + 1);
      const lower = new Float64Array(window > 0 ? n * n : 0);
      if (window < 1 || steps < 100) continue;
      const { covariance } = moments(
        kept.subarray(ends[window === 3 ? 1 : window - 1] * n, (step + 1) * n),
        this.covariance,
      );
      if (cholesky(covariance, n, lower) === 0) continue;
      this.covariance = covariance;
      this.lower.set(lower);
      since = 5;
    }
    this.divergent = 0;
    return kept.subarray(ends[0] * n);
  }

  mixtureOf(draws: Float64Array): Mixture {
    return new Mixture(draws, this.mode.y, this.covariance);
  }
}

/** `tick` is called once for each step, warm-up included. */
export function runChain(
  posterior: Posterior,
  mode: Mode,
  { sampler, draws, warmup }: ChainOptions,
  quantities: readonly Term[],
  random: Random,
  tick: () => void,
): Float64Array {
  const chain = new Chain(posterior, mode, random);
  const settled = chain.warmUp(warmup, sampler === "metropolis", tick);
  const mixture = sampler === "metropolis" ? undefined : chain.mixtureOf(settled);
  const out = new Float64Array(chainLength(quantities.length, draws));
  let accepted = 0;
  for (let trial = 0; trial < TRIALS && sampler === "auto" && mixture?.isUsable; trial++) {
    accepted += Number(chain.jump(mixture));
  }
  const volume = mixture?.isUsable ? mixture.logVolume : NaN;
  const last = chain.y.map(() => NaN);
  for (let d = 0; d < draws; d++) {
    let logWeight = 0;
    if (!mixture) chain.walk();
    else if (sampler === "importance") {
      if (mixture.isUsable) mixture.draw(random, chain.y);
      logWeight = posterior.evaluate(chain.y, 0) - mixture.logDensity(chain.y) + volume;
    } else if (accepted < TRIALS * GOOD_MIXTURE || d % NUTS_EVERY === 0) chain.glide();
    else for (let step = accepted < TRIALS * CLOSE_MIXTURE ? 2 : 1; step > 0; step--) chain.jump(mixture);
    const x = posterior.toX(chain.y);
    const moved = chain.y[0] !== last[0];
    for (let q = 0; q < quantities.length; q++) {
      out[q * draws + d] = moved ? valueOf(quantities[q], x) : out[q * draws + d - 1];
    }
    out[quantities.length * draws + d] = logWeight < Infinity ? logWeight : -Infinity;
    last[0] = chain.y[0];
    tick();
  }
  out[out.length - 1] = chain.divergent;
  return out;
}
