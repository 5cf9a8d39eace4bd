// Samples simulated at the best fit with a quantity held, and the signed likelihood root of that value in each.
import { Random, type Key } from "../../math/random";
import type { Component, Sampler } from "../../models/problem";
import type { Term } from "../../models/quantity";
import { isEstimable } from "../delta";
import type { Effort, Fitter } from "../fitter";
import { partOf, rootOf, Tether } from "../profile/tether";

/** The means to repeat the experiment. */
export interface Simulation<Data = unknown> {
  /** For the simulated samples alone. */
  fitter: Fitter<Data>;
  samplerAt(x: Float64Array): Sampler<Data>;
  /** Every trial has the same streams, so that the cut-off moves smoothly from one to the next. */
  key: Key;
  replicates: number;
  effort: Effort;
}

export interface FittedSample {
  index: number;
  x: Float64Array;
  /** The log-likelihood at x, of the terms that the quantity depends on. */
  top: number;
  /** The root is no larger than this, since the point simulated at is itself one with the quantity held. */
  bound: number;
}

/** More points bound the roots more tightly, but each costs a pass over every sample that is looked at closely. */
const MOST_HELD_POINTS = 24;
/** Of the climbs that hold the quantity in a sample. The first nearly always lands near enough. */
const FIRMNESSES = [1, 4, 16, 64, 256];
/** Over this much of a root, the profile may be taken as straight. */
const MOST_REST_OF_ROOT = 0.08;

/** A root is signed: positive where the held value lies beyond the sample's estimate, toward `side`. */
export class Trial<Data = unknown> {
  private readonly held: number;
  private readonly sampler: Sampler<Data>;
  private readonly data: Data;
  private readonly random: Random;
  /** Points at which the quantity has the held value. They serve every sample, since the value is the same in all. */
  private readonly heldPoints: Float64Array[];
  private loaded = -1;
  private part!: Component;

  constructor(
    private readonly simulation: Simulation<Data>,
    private readonly term: Term,
    private readonly truth: Float64Array,
    private readonly side: number,
  ) {
    this.held = term.linked(truth, 0).value;
    this.sampler = simulation.samplerAt(truth);
    this.data = simulation.fitter.problem.emptyData();
    this.random = new Random(simulation.key);
    this.heldPoints = [truth];
  }

  /** Nothing for a sample in which the quantity has no estimate, as with no failure or no maximum. */
  fit(index: number): FittedSample | undefined {
    if (!this.load(index)) return undefined;

    const { fitter, effort } = this.simulation;
    const estimate = fitter.maximise(this.truth, effort);
    if (!isEstimable(this.term, estimate)) return undefined;

    const isWhole = fitter.likelihood.components.length === 1;
    const top = isWhole ? estimate.logLikelihood : this.heightAt(estimate.x);
    if (!Number.isFinite(top)) return undefined;
    return { index, x: estimate.x.slice(), top, bound: rootOf(top - this.heightAt(this.truth)) };
  }

  /** The sample's root, or −∞ if that is surely no more than `floor`. Most are, and few need a fit to show it. */
  rootAbove(sample: FittedSample, floor: number): number {
    if (sample.bound <= floor) return -Infinity;

    this.load(sample.index);
    const nearest = this.bestHeldPoint();
    const bound = rootOf(sample.top - nearest.height);
    if (bound <= floor) return -Infinity;

    const offset = this.held - this.term.linked(sample.x, 0).value;
    const isBeyond = !(this.side * offset < 0);
    if (!isBeyond && floor >= 0) return -Infinity;

    const root = this.exactRoot(sample, nearest.x, offset, bound);
    // Where the held fit fails, the value that widens the interval stands in.
    if (root === undefined) return isBeyond ? bound : 0;
    return isBeyond ? root : -root;
  }

  /** False where the simulated experiment never ends. */
  private load(index: number): boolean {
    if (index === this.loaded) return true;

    const { fitter, key } = this.simulation;
    this.loaded = -1;
    this.random.restart(key, index);
    if (!this.sampler.draw(this.random, this.data)) return false;

    fitter.load(this.data);
    this.part = partOf(fitter, this.term);
    this.loaded = index;
    return true;
  }

  private heightAt(x: Float64Array): number {
    return this.simulation.fitter.evaluatePart(this.part, x, 0);
  }

  private bestHeldPoint(): { x: Float64Array; height: number } {
    let best = { x: this.truth, height: -Infinity };
    for (const x of this.heldPoints) {
      const height = this.heightAt(x);
      if (height > best.height) best = { x, height };
    }
    return best;
  }

  /** A climb or two land very near the held value, and the profile's slope covers the rest of the way. */
  private exactRoot(sample: FittedSample, start: Float64Array, offset: number, bound: number): number | undefined {
    const distance = Math.abs(offset);
    if (distance === 0 || bound === 0) return 0;
    if (!Number.isFinite(distance + bound)) return undefined;

    const direction = Math.sign(offset);
    const tether = new Tether(this.simulation.fitter, sample.x, this.term, distance / bound);
    let from = { x: start, root: bound, slope: bound / distance };
    for (const firmness of FIRMNESSES) {
      const point = tether.pointNear(this.held, from, direction, from.root * from.slope, firmness);
      if (!point) return undefined;

      const rest = direction * (this.held - point.u) * Math.max(0, point.slope);
      if (Math.abs(rest) <= MOST_REST_OF_ROOT) {
        this.keepHeldPoint(point.x);
        return Math.max(0, Math.min(bound, point.root + rest));
      }
      from = point;
    }
    return undefined;
  }

  /** A Newton step along the gradient takes a point near the held value onto it. */
  private keepHeldPoint(near: Float64Array): void {
    if (this.heldPoints.length >= MOST_HELD_POINTS) return;

    const { value, gradient } = this.term.linked(near, 1);
    const miss = this.held - value;
    const step = miss / gradient.reduce((sum, slope) => sum + slope * slope, 0);
    const x = near.map((coordinate, i) => coordinate + step * gradient[i]);
    const missAfter = this.held - this.term.linked(x, 0).value;
    if (Math.abs(missAfter) <= 0.1 * Math.abs(miss) + Number.EPSILON * Math.abs(this.held)) this.heldPoints.push(x);
  }
}
