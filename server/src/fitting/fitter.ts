// Maximum likelihood: the highest peak, or the finding that there is none.
import type { FitStatus } from "../api/results";
import type { Order } from "../math/kernel";
import type { Newton } from "../math/newton";
import type { Walls } from "../math/walls";
import type { Component, FitProblem, LogLikelihood, Surface } from "../models/problem";
import { Ascent } from "./ascent";
import { Climber } from "./climber";
import { copyOf, emptyEstimate, type Estimate } from "./estimate";
import { outliersAround } from "./outliers";
import { explore, exploreWithScout, type Search } from "./search";
import { RIVAL_RANGE, type LocalMaximum } from "./summits";

/**
 * `warm` climbs from the start alone, unless that finds no peak. `wide` adds the tops of the grids.
 * `thorough` adds much more of them, and keeps the rivals and outliers that profiles need.
 */
export type Effort = "warm" | "wide" | "thorough";

/** From a good start a peak takes a few steps. After this many, a search is the better bet. */
const MOST_WARM_STEPS = 40;
const NO_HINTS: readonly Float64Array[] = [];
/** A fit has the status of its worst part. */
const BADNESS: Record<FitStatus, number> = { converged: 0, boundary: 1, failed: 2 };

export class Fitter<Data = unknown> {
  readonly surface: Surface<Data>;
  readonly likelihood: LogLikelihood;
  readonly units: Float64Array;
  readonly newton: Newton;
  private readonly climber: Climber<Data>;
  private readonly estimate: Estimate;
  private data!: Data;
  private knownScout: Climber<Data> | undefined = undefined;

  constructor(readonly problem: FitProblem<Data>) {
    this.climber = new Climber(problem);
    this.surface = this.climber.surface;
    this.likelihood = this.surface.likelihood;
    this.units = this.surface.units;
    this.newton = this.climber.newton;
    this.estimate = emptyEstimate(problem.size);
  }

  load(data: Data): this {
    this.data = data;
    this.knownScout = undefined;
    this.climber.load(data);
    return this;
  }

  /** A point from which any search can begin. */
  centre(): Float64Array {
    return this.scout().starts.centre();
  }

  /** The fit to keep, from no starting values but any `hints`. */
  fit(hints = NO_HINTS): Estimate {
    return copyOf(this.maximise(this.centre(), "thorough", hints));
  }

  /** Valid until the next call: replicates allocate nothing. */
  maximise(start: Float64Array, effort: Effort, hints = NO_HINTS): Estimate {
    const { estimate, likelihood } = this;
    this.reset(start);

    for (const part of likelihood.components) {
      likelihood.part = part;
      this.maximisePart(part, start, effort, hints);
    }
    likelihood.part = this.problem.whole;

    if (estimate.status === "boundary") this.problem.withholdDependents?.(estimate.withheld);
    if (likelihood.walls) markWalls(estimate, likelihood.walls);
    if (effort === "thorough") fillOtherParts(estimate);
    return estimate;
  }

  /** The log-likelihood of one part alone. */
  evaluatePart(part: Component, x: Float64Array, order: Order): number {
    const { likelihood } = this;
    likelihood.part = part;
    const value = likelihood.evaluate(x, order);
    likelihood.part = this.problem.whole;
    return value;
  }

  /** Clears only what the last fit can have left. On arrays this short, a loop is faster than `fill` or `set`. */
  private reset(start: Float64Array): void {
    const { estimate } = this;
    const { x, covariance } = estimate;
    if (estimate.status !== "converged") {
      estimate.withheld.fill(0);
      estimate.drift.fill(0);
    }
    if (this.likelihood.components.length > 1) {
      for (let i = 0; i < covariance.length; i++) covariance[i] = 0;
    }
    if (estimate.rivals.length > 0) estimate.rivals = [];
    if (estimate.outliers.length > 0) estimate.outliers = [];

    for (let i = 0; i < x.length; i++) x[i] = start[i];
    estimate.status = "converged";
    estimate.logLikelihood = 0;
  }

  private maximisePart(part: Component, start: Float64Array, effort: Effort, hints: readonly Float64Array[]): void {
    const { x } = this.estimate;
    if (part.coordinates.length === 0) {
      const value = this.likelihood.evaluate(x, 0);
      this.addPart(value > -Infinity ? "converged" : "failed", value);
    } else if (!this.surface.hasEvents(part)) {
      this.recordNoEvents(part);
    } else if (effort === "warm" && this.climber.climb(x, part, -Infinity, MOST_WARM_STEPS) === "peak") {
      this.recordPeak(part, this.newton.value, this.newton.covariance);
    } else {
      for (const i of part.coordinates) x[i] = start[i];
      this.search({ part, start: x.slice(), hints, thorough: effort === "thorough" });
    }
  }

  private search(search: Search): void {
    const { climber, estimate } = this;
    const { part, thorough } = search;
    const scout = this.scout();
    const [best, ...others] = scout === climber ? explore(climber, search) : exploreWithScout(climber, scout, search);
    if (!best) {
      this.withhold(part);
      this.addPart("failed", NaN);
      return;
    }

    if (best.ending === "spike") {
      for (const i of part.coordinates) estimate.x[i] = best.x[i];
      this.withhold(part);
      this.addPart("boundary", Infinity);
      return;
    }

    if (thorough) this.recordRivals(part, best, others);
    if (!best.covariance) {
      this.recordNoPeak(part, best.start);
      return;
    }

    for (const i of part.coordinates) estimate.x[i] = best.x[i];
    this.recordPeak(part, best.value, best.covariance);
    if (thorough && scout === climber) {
      estimate.outliers.push(...outliersAround(best, part, climber).map((x) => onlyPart(x, part)));
    }
  }

  /** Who looks for the summits: a climber of a thinned copy, if the sample is large, and else our own. */
  private scout(): Climber<Data> {
    if (!this.knownScout) {
      const thin = this.problem.thinned?.(this.data);
      this.knownScout = thin === undefined ? this.climber : new Climber(this.problem).load(thin);
    }
    return this.knownScout;
  }

  private addPart(status: FitStatus, logLikelihood: number): void {
    const { estimate } = this;
    if (BADNESS[status] > BADNESS[estimate.status]) estimate.status = status;
    estimate.logLikelihood += logLikelihood;
  }

  private withhold({ coordinates }: Component): void {
    for (const i of coordinates) this.estimate.withheld[i] = 1;
  }

  private recordPeak({ coordinates }: Component, value: number, ownCovariance: Float64Array): void {
    const { covariance, x } = this.estimate;
    const m = coordinates.length;
    for (let a = 0; a < m; a++) {
      for (let b = 0; b < m; b++) covariance[coordinates[a] * x.length + coordinates[b]] = ownCovariance[a * m + b];
    }
    this.addPart("converged", value);
  }

  /** The supremum is where nothing ever happens, which no search is needed to find. */
  private recordNoEvents(part: Component): void {
    this.withhold(part);
    this.climber.starts.approachNoEvents(part, this.estimate.x, this.estimate.drift);
    this.addPart("boundary", 0);
  }

  /** Where the best is no peak, any peak is worth a mention, however low. */
  private recordRivals(part: Component, best: LocalMaximum, others: readonly LocalMaximum[]): void {
    for (const { x, value, ending } of others) {
      if (value > best.value - RIVAL_RANGE || best.ending !== "peak") {
        this.estimate.rivals.push({ x: onlyPart(x, part), drop: best.value - value, isPeak: ending === "peak" });
      }
    }
  }

  /** Climbs again from the best start, since the path shows where the climb was heading. */
  private recordNoPeak(part: Component, start: Float64Array): void {
    const { estimate } = this;
    const { x, drift } = estimate;
    for (const i of part.coordinates) x[i] = start[i];
    const ending = this.climber.climb(x, part);
    const moving = part.coordinates.filter((i) => !this.likelihood.walls?.sideTouched(x, i));
    const ascent = new Ascent(this.newton, x, moving, this.units);
    const { value } = this.newton;

    if (ending === "level") {
      ascent.recordLevel(this.likelihood, estimate);
      this.addPart("boundary", value);
      return;
    }

    ascent.recordRise(estimate);
    const { edge } = this.problem;
    const isAtEdge = edge !== undefined && edge.isReached(x);
    if (isAtEdge) {
      // The other coordinates only follow the one at the edge.
      for (const i of part.coordinates) drift[i] = i === edge.coordinate ? x[i] : 0;
    }

    if (ascent.ranAway || isAtEdge) this.addPart("boundary", ascent.isUnbounded ? Infinity : value);
    else this.addPart("failed", NaN);
  }
}

function markWalls(estimate: Estimate, walls: Walls): void {
  const { x, withheld } = estimate;
  estimate.atWall ??= new Int8Array(x.length);
  for (let i = 0; i < x.length; i++) estimate.atWall[i] = withheld[i] ? 0 : walls.sideTouched(x, i);
}

/** A copy with NaN for the coordinates of other parts, which may not have been fitted yet. */
function onlyPart(x: Float64Array, { coordinates }: Component): Float64Array {
  return x.map((value, i) => (coordinates.includes(i) ? value : NaN));
}

/** Once every part is fitted, gives each rival and outlier the estimate's coordinates for the other parts. */
function fillOtherParts({ x, rivals, outliers }: Estimate): void {
  for (const point of [...rivals.map((rival) => rival.x), ...outliers]) {
    for (let i = 0; i < point.length; i++) {
      if (Number.isNaN(point[i])) point[i] = x[i];
    }
  }
}
