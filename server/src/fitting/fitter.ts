// Maximum likelihood: the highest peak, or the finding that there is none.
import { bilinear } from "../math/linear";
import { Newton, type Ending } from "../math/newton";
import { spread } from "../math/summary";
import type { LifetimeModel } from "../models/lifetime/model"; // TEMPORARY
import type { Component, FitProblem, LogLikelihood, Starts, Surface } from "../models/problem";
import { Ascent, copyOf, emptyEstimate, type Estimate } from "./estimate";
import type { FitStatus } from "../api/results";

/** `warm` climbs from the start alone unless that finds no peak; `wide` adds the tops of the grid; `thorough` much more of it. */
export type Effort = "warm" | "wide" | "thorough";

interface LocalMaximum {
  start: Float64Array;
  x: Float64Array;
  value: number;
  ending: Ending;
  /** At a peak. */
  covariance?: Float64Array;
}

const STEPS = 300;
/** Lower summits are followed to their end only this far down: below it they are outside any interval. */
const RIVAL_RANGE = 8;
const OUTLIER_RANGE = 4;

/** At equal heights, a peak counts before a level stretch. */
const height = ({ value, ending }: LocalMaximum): number => value + (ending === "peak" ? 1e-6 : 0);
const WORSE: Record<FitStatus, number> = { converged: 0, boundary: 1, failed: 2 };

export class Fitter<Data = unknown> {
  readonly surface: Surface<Data>;
  readonly likelihood: LogLikelihood;
  readonly units: Float64Array;
  readonly newton: Newton;
  private readonly estimate: Estimate;
  private data!: Data;
  private starts?: Starts;
  private scout?: Fitter<Data> | null;

  constructor(readonly problem: FitProblem<Data>) {
    this.surface = problem.surface();
    this.likelihood = this.surface.likelihood;
    this.units = this.surface.units;
    this.newton = new Newton(this.units);
    this.estimate = emptyEstimate(problem.size);
  }

  // TEMPORARY
  get model(): LifetimeModel {
    return (this.problem as unknown as { model: LifetimeModel }).model;
  }

  load(data: Data): this {
    this.data = data;
    this.starts = this.scout = undefined;
    this.surface.load(data);
    return this;
  }

  /** A point from which any search can begin. */
  centre(): Float64Array {
    return this.searcher().grid().centre();
  }

  /** The fit to keep, from no starting values but any `hints`. */
  fit(hints: readonly Float64Array[] = []): Estimate {
    return copyOf(this.maximise(this.centre(), "thorough", hints));
  }

  /** Valid until the next call: replicates allocate nothing. */
  maximise(start: Float64Array, effort: Effort, hints: readonly Float64Array[] = []): Estimate {
    const { estimate, likelihood, newton } = this;
    const { x } = estimate;
    const { components } = likelihood;
    if (estimate.status !== "converged") for (const array of [estimate.withheld, estimate.drift]) array.fill(0);
    if (components.length > 1) for (let i = 0; i < estimate.covariance.length; i++) estimate.covariance[i] = 0;
    for (let i = 0; i < x.length; i++) x[i] = start[i];
    if (estimate.rivals.length + estimate.outliers.length > 0) [estimate.rivals, estimate.outliers] = [[], []];
    estimate.status = "converged";
    estimate.logLikelihood = 0;
    for (const part of components) {
      likelihood.part = part;
      if (part.coordinates.length === 0) {
        this.conclude(likelihood.evaluate(x, 0) > -Infinity ? "converged" : "failed", likelihood.evaluate(x, 0));
      } else if (!this.surface.hasEvents(part)) this.neverFails(part);
      else if (effort === "warm" && this.climb(x, part, -Infinity, 40) === "peak") {
        this.atPeak(part, newton.value, newton.covariance);
      } else {
        for (const i of part.coordinates) x[i] = start[i];
        this.search(part, effort === "thorough", hints);
      }
    }
    likelihood.part = this.problem.whole;
    if (effort === "thorough") {
      for (const point of [...estimate.rivals.map((rival) => rival.x), ...estimate.outliers]) {
        point.forEach((value, i) => (point[i] = Number.isNaN(value) ? x[i] : value));
      }
    }
    return estimate;
  }

  private conclude(status: FitStatus, value: number): void {
    if (WORSE[status] > WORSE[this.estimate.status]) this.estimate.status = status;
    this.estimate.logLikelihood += value;
  }

  private atPeak({ coordinates }: Component, value: number, own: Float64Array): void {
    const { covariance, x } = this.estimate;
    const m = coordinates.length;
    for (let a = 0; a < m; a++) {
      for (let b = 0; b < m; b++) covariance[coordinates[a] * x.length + coordinates[b]] = own[a * m + b];
    }
    this.conclude("converged", value);
  }

  /** The supremum is a hazard of zero, which no search is needed to find. */
  private neverFails(part: Component): void {
    const { x, withheld, drift } = this.estimate;
    for (const i of part.coordinates) withheld[i] = 1;
    this.grid().approachNoEvents(part, x, drift);
    this.conclude("boundary", 0);
  }

  private grid(): Starts {
    return (this.starts ??= this.surface.starts());
  }

  private searcher(): Fitter<Data> {
    if (this.scout === undefined) {
      const thin = this.problem.thinned?.(this.data);
      this.scout = thin ? Object.assign(new Fitter(this.problem).load(thin), { scout: null }) : null;
    }
    return this.scout ?? this;
  }

  /** Near perfect dependence the likelihood is a knife edge, on which rounding makes peaks. So a climb that gets there has run away. */
  private climb(x: Float64Array, part: Component, floor = -Infinity, steps = STEPS): Ending {
    const ending = this.newton.climb(this.likelihood, x, part.coordinates, steps, floor);
    return (ending === "peak" || ending === "level") && this.isFullyDependent(x) ? "rising" : ending;
  }

  private isFullyDependent(x: Float64Array): boolean {
    return this.problem.edge?.isReached(x) ?? false;
  }

  private climbFrom(start: Float64Array, part: Component, summits: LocalMaximum[]): void {
    const x = start.slice();
    const best = summits.length > 0 ? summits[0].value : -Infinity;
    const ending = this.climb(x, part, best - RIVAL_RANGE);
    const summit = { start, x, value: this.newton.value, ending };
    if (ending === "undefined" || ending === "abandoned") return;
    const same = (other: LocalMaximum): boolean =>
      Math.abs(other.value - summit.value) < 1e-5 &&
      other.ending === ending &&
      (ending !== "peak" || part.coordinates.every((i) => Math.abs(other.x[i] - x[i]) < 0.01 * this.units[i]));
    if (summits.some(same)) return;
    summits.push({ ...summit, covariance: ending === "peak" ? this.newton.covariance.slice() : undefined });
    summits.sort((a, b) => height(b) - height(a));
  }

  /** Every distinct summit that the starts lead to, highest first. */
  private explore(
    start: Float64Array,
    part: Component,
    thorough: boolean,
    hints: readonly Float64Array[],
  ): LocalMaximum[] {
    const starts = this.grid();
    const summits: LocalMaximum[] = [];
    const groups = starts.grids(part);
    this.likelihood.part = part;
    for (const x of [start, ...hints]) this.climbFrom(x, part, summits);
    // Scans hold all else at the best peak so far. While that keeps moving, what they held was off, so they run again.
    const coupled = groups.length > 1 || starts.isCoupled;
    for (
      let pass = 0, before = NaN;
      pass < (coupled && thorough ? 3 : 1) && !(summits[0]?.value < before + 1e-4);
      pass++
    ) {
      before = summits[0]?.value ?? -Infinity;
      const base = (): Float64Array => summits.find(({ ending }) => ending === "peak")?.x ?? start;
      for (const axes of groups) {
        axes.scan(base()).forEach(({ x, value, isLocalTop, isCorner }, rank, all) => {
          const promising = value > all[0].value - 50;
          const more = thorough && (rank < (axes.dimensions === 1 ? 13 : 10) || isCorner);
          if (rank === 0 || (isLocalTop && (promising || thorough)) || (more && promising)) {
            this.climbFrom(x, part, summits);
          }
        });
      }
      for (const axes of thorough && pass === 0
        ? groups.filter(({ dimensions: length }) => length === 2 || length === 3)
        : []) {
        for (const { x } of axes.scanExtremes(base()).slice(0, 12)) this.climbFrom(x, part, summits);
      }
      for (const x of starts.variations(base())) this.climbFrom(x, part, summits);
      if (thorough && summits.length > 0) {
        for (const x of starts.beyond(summits[0].x)) this.climbFrom(x, part, summits);
      }
    }
    return summits;
  }

  private findOutliers({ x: peak, value: top }: LocalMaximum, part: Component): void {
    const { likelihood } = this;
    const starts = this.grid();
    likelihood.evaluate(peak, 2);
    const curvature = likelihood.hessian.slice();
    for (const axes of starts.grids(part)) {
      const high = axes.scan(peak).filter(({ value }) => top - value < OUTLIER_RANGE);
      const irregular = high.some(({ x, value }) => {
        const offset = x.map((each, i) => each - peak[i]);
        return -0.5 * bilinear(offset, curvature, offset) > 3 * (top - value) + 2;
      });
      if (irregular) {
        this.estimate.outliers.push(
          ...spread(high.length, 9).map((k) => high[k].x.map((each, i) => (part.coordinates.includes(i) ? each : NaN))),
        );
      }
    }
  }

  private search(part: Component, thorough: boolean, hints: readonly Float64Array[]): void {
    const { estimate, newton, likelihood } = this;
    const searcher = this.searcher();
    const start = estimate.x.slice();
    let summits = searcher.explore(start, part, thorough, hints);
    if (searcher !== this) {
      const rough = summits.filter(
        ({ value }, rank) => rank < 4 && value > summits[0].value - 30 - 0.002 * Math.abs(value),
      );
      summits = [];
      for (const { x, ending, start: from } of rough) this.climbFrom(ending === "peak" ? x : from, part, summits);
      if (summits.length === 0) this.climbFrom(start, part, summits);
    }
    const [best, ...others] = summits;
    if (!best) {
      for (const i of part.coordinates) estimate.withheld[i] = 1;
      return this.conclude("failed", NaN);
    }
    for (const { x, value, ending } of thorough ? others : []) {
      // Other parts' coordinates are filled in once they are all known.
      if (value > best.value - RIVAL_RANGE || best.ending !== "peak") {
        estimate.rivals.push({
          x: x.map((v, i) => (part.coordinates.includes(i) ? v : NaN)),
          drop: best.value - value,
          isPeak: ending === "peak",
        });
      }
    }
    for (const i of part.coordinates) estimate.x[i] = (best.covariance ? best.x : best.start)[i];
    if (best.covariance && thorough && searcher === this) this.findOutliers(best, part);
    if (best.covariance) return this.atPeak(part, best.value, best.covariance);
    // Climbing again restores its path, which shows where it was heading.
    const ending = this.climb(estimate.x, part);
    const ascent = new Ascent(newton, estimate.x, part.coordinates, this.units);
    const { value } = newton;
    if (ending === "level") {
      ascent.levelled(likelihood, estimate);
      return this.conclude("boundary", value);
    }
    const { unbounded, away: moved } = ascent.rising(estimate);
    const dependent = this.isFullyDependent(estimate.x);
    const away = moved || dependent;
    for (const i of dependent ? part.coordinates : []) {
      estimate.drift[i] = i === this.problem.edge?.coordinate ? estimate.x[i] : 0;
    }
    this.conclude(away ? "boundary" : "failed", unbounded ? Infinity : away ? value : NaN);
  }
}
