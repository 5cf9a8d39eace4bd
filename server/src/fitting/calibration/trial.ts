// Samples simulated at the best fit with a quantity held, and the signed likelihood root of that value in each.
import { bilinear } from "../../math/linear";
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

/** A sample, and what is known so far of its root. `Trial.narrow` adds to that. */
export interface FittedSample {
  readonly index: number;
  readonly x: Float64Array;
  /** The log-likelihood at x, of the terms that the quantity depends on. */
  readonly top: number;
  /** The root of the drop to the point simulated at. */
  readonly rootOfTruth: number;
  /** Of the held points, the highest found among the first `pointsTried`, and the root of its drop. */
  nearest: Float64Array;
  rootOfNearest: number;
  pointsTried: number;
  /** The held value less the sample's estimate, once that has been needed. */
  offset: number | undefined;
  /** The root is no larger than this. */
  bound: number;
  /** Whether the bound is the root itself. */
  isExact: boolean;
}

/** More points bound the roots more tightly, but take longer to choose from. */
const MOST_HELD_POINTS = 48;
/** A point is kept only if it bounds its own sample's root this much better than the others did. */
const LEAST_GAIN_OF_POINT = 0.05;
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
  /** Working space for `likeliestPoint`. */
  private readonly move: Float64Array;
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
    this.move = truth.slice();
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

    const drop = top - this.heightAt(this.truth);
    const root = Number.isNaN(drop) ? Infinity : rootOf(drop);
    return {
      index,
      x: estimate.x.slice(),
      top,
      rootOfTruth: root,
      nearest: this.truth,
      rootOfNearest: root,
      pointsTried: 1,
      offset: undefined,
      bound: root,
      isExact: false,
    };
  }

  /** The sample's root, or −∞ if that is surely no more than `floor`. Most are, and few need a fit to show it. */
  rootAbove(sample: FittedSample, floor: number): number {
    while (!sample.isExact && sample.bound > floor) this.narrow(sample);
    return sample.isExact ? sample.bound : -Infinity;
  }

  /** Takes the cheapest step that is left toward the sample's root. */
  narrow(sample: FittedSample): void {
    const hasUntriedPoints = sample.pointsTried < this.heldPoints.length;
    // A linear quantity is cheaper than a pass over the sample, but another may need an integral.
    if (sample.offset === undefined && (this.term.form || !hasUntriedPoints)) this.findSide(sample);
    else if (hasUntriedPoints) this.tryHeldPoints(sample);
    else this.findRoot(sample);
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

  private isBeyond({ offset = NaN }: FittedSample): boolean {
    return !(this.side * offset < 0);
  }

  private findSide(sample: FittedSample): void {
    sample.offset = this.held - this.term.linked(sample.x, 0).value;
    if (!this.isBeyond(sample)) sample.bound = 0;
  }

  private tryHeldPoints(sample: FittedSample): void {
    this.load(sample.index);
    const point = this.likeliestPoint(sample);
    const root = rootOf(sample.top - this.heightAt(point));
    sample.pointsTried = this.heldPoints.length;
    if (!(root < sample.rootOfNearest)) return;

    sample.nearest = point;
    sample.rootOfNearest = root;
    sample.bound = Math.min(sample.bound, root);
  }

  /** Of the untried points, the highest on the parabola at the loaded sample's peak. That spares a pass for each. */
  private likeliestPoint({ x, pointsTried }: FittedSample): Float64Array {
    const { heldPoints, move } = this;
    const { fitter } = this.simulation;
    fitter.evaluatePart(this.part, x, 2);

    let best = pointsTried;
    let highest = -Infinity;
    for (let k = pointsTried; k < heldPoints.length; k++) {
      for (let i = 0; i < x.length; i++) move[i] = heldPoints[k][i] - x[i];
      const height = bilinear(move, fitter.likelihood.hessian, move);
      if (height > highest) {
        best = k;
        highest = height;
      }
    }
    return heldPoints[best];
  }

  /** Where the held fit fails, the bound stands in, since that widens the interval. */
  private findRoot(sample: FittedSample): void {
    this.load(sample.index);
    const size = this.sizeOfRoot(sample);
    if (size !== undefined) sample.bound = this.isBeyond(sample) ? size : -size;
    sample.isExact = true;
  }

  /** A climb or two land very near the held value, and the profile's slope covers the rest of the way. */
  private sizeOfRoot(sample: FittedSample): number | undefined {
    const { offset = NaN, nearest, rootOfNearest: bound } = sample;
    const distance = Math.abs(offset);
    if (distance === 0 || bound === 0) return 0;
    if (!Number.isFinite(distance + bound)) return undefined;

    const direction = Math.sign(offset);
    const tether = new Tether(this.simulation.fitter, sample.x, this.term, distance / bound);
    let from = { x: nearest, root: bound, slope: bound / distance };
    for (const firmness of FIRMNESSES) {
      const point = tether.pointNear(this.held, from, direction, from.root * from.slope, firmness);
      if (!point) return undefined;

      const rest = direction * (this.held - point.u) * Math.max(0, point.slope);
      if (Math.abs(rest) <= MOST_REST_OF_ROOT) {
        const size = Math.max(0, Math.min(bound, point.root + rest));
        if (bound - size > LEAST_GAIN_OF_POINT) this.keepHeldPoint(point.x);
        return size;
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
