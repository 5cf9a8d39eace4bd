// Draws samples and refits them, each replicate from its own random stream.
import { Random, type Key } from "../math/random";
import type { Sampler } from "../models/problem";
import type { Estimate } from "./estimate";
import type { Effort, Fitter } from "./fitter";

/** A gain in log-likelihood that is more than the climb's own error. */
const REAL_GAIN = 1e-4;

const FEWEST_PILOTS = 40;
const MOST_PILOTS = 200;
const REPLICATES_PER_PILOT = 20;

export class Refitter<Data = unknown> {
  /** The last sample drawn. */
  readonly data: Data;
  private readonly random: Random;

  constructor(
    readonly fitter: Fitter<Data>,
    private readonly sampler: Sampler<Data>,
    private readonly start: Float64Array,
    private readonly key: Key,
  ) {
    this.data = fitter.problem.emptyData();
    this.random = new Random(key);
  }

  /** Valid until the next call. Nothing where the simulated experiment never ends. */
  refit(replicate: number, effort: Effort): Estimate | undefined {
    this.random.restart(this.key, replicate);
    if (!this.sampler.draw(this.random, this.data)) return undefined;
    return this.fitter.load(this.data).maximise(this.start, effort);
  }

  /** Whether a wide search finds more than the climb from the start does. */
  hidesHigherPeak(replicate: number): boolean {
    const warm = this.refit(replicate, "warm");
    if (warm?.status !== "converged") return false;

    // The next search writes over `warm`.
    const toBeat = warm.logLikelihood + REAL_GAIN;
    return this.fitter.maximise(this.start, "wide").logLikelihood > toBeat;
  }
}

/** How many samples to search widely, to learn whether all of them must be. */
export function pilotSize(replicates: number): number {
  return Math.min(MOST_PILOTS, Math.max(FEWEST_PILOTS, Math.ceil(replicates / REPLICATES_PER_PILOT)));
}
