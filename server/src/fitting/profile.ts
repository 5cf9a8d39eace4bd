// Profile likelihood for any quantity g. The maximum of ℓ − ρ(g − dial)²/2 is exactly a point of g's profile, whatever ρ is,
// and ρ(dial − g) is the profile's slope there. So the ordinary climb traces the profile as the dial turns.
import type { Order } from "../math/kernel";
import type { Objective } from "../math/newton";
import { PLAIN } from "../math/link";
import type { Component } from "../models/problem";
import type { Term } from "../models/quantity";
import type { Estimate } from "./estimate";
import type { Fitter } from "./fitter";

export interface ProfilePoint {
  /** On the link's scale. */
  u: number;
  /** The root of twice the drop in log-likelihood, and its slope away from the estimate. */
  root: number;
  slope: number;
  x: Float64Array;
}

const STIFFNESS = 40;

export class Profile implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  private readonly part: Component;
  private readonly top: number;
  private readonly centre: number;
  private dial = 0;
  private stiffness = 0;

  /** `se` is on the link's scale. */
  constructor(
    private readonly fitter: Fitter,
    private readonly estimate: Estimate,
    private readonly term: Term,
    private readonly se: number,
  ) {
    const { likelihood } = fitter;
    const parts = likelihood.components.filter(({ coordinates }) =>
      coordinates.some((i) => term.coordinates.includes(i)),
    );
    [this.gradient, this.hessian] = [likelihood.gradient, likelihood.hessian];
    this.part = parts.length === 1 ? parts[0] : fitter.problem.joined(parts);
    this.top = this.logLikelihood(estimate.x, 0);
    this.centre = term.linked(estimate.x, 0).value;
  }

  private logLikelihood(x: Float64Array, order: Order): number {
    const { likelihood } = this.fitter;
    likelihood.part = this.part;
    const value = likelihood.evaluate(x, order);
    likelihood.part = this.fitter.problem.whole;
    return value;
  }

  evaluate(x: Float64Array, order: Order): number {
    const value = this.logLikelihood(x, order);
    const { gradient, hessian, stiffness } = this;
    const n = x.length;
    if (!(value > -Infinity)) return NaN;
    const g = this.term.linked(x, order);
    const pull = stiffness * (this.dial - g.value);
    for (let i = 0; i < n; i++) {
      gradient[i] += pull * g.gradient[i];
      for (let j = 0; j < n; j++) {
        hessian[i * n + j] += pull * g.hessian[i * n + j] - stiffness * g.gradient[i] * g.gradient[j];
      }
    }
    return value - 0.5 * pull * (this.dial - g.value);
  }

  /** A point near `target`, climbing from another. `pull` is the slope of the log-likelihood expected there. */
  private pointNear(target: number, from: ProfilePoint, side: number, pull: number): ProfilePoint | undefined {
    const { newton } = this.fitter;
    const x = from.x.slice();
    const scale = Math.max(Math.min(this.se, 2 * Math.abs(target - this.centre)), Math.abs(target - this.centre) / 2);
    this.stiffness = STIFFNESS / (scale * scale);
    this.dial = target + (side * pull) / this.stiffness;
    const ending = newton.climb(this, x, this.part.coordinates, 80);
    const n = x.length + 1;
    const stillGaining = ending === "rising" && newton.value - newton.path[Math.max(0, newton.steps - 10) * n] > 2e-3;
    if (ending === "undefined" || stillGaining) return undefined;
    const u = this.term.linked(x, 0).value;
    const root = Math.sqrt(2 * Math.max(0, this.top - this.logLikelihood(x, 0)));
    return { u, root, x, slope: (side * this.stiffness * (this.dial - u)) / Math.max(root, 1e-3) };
  }

  private start(x: Float64Array, drop: number): ProfilePoint {
    return { u: this.term.linked(x, 0).value, root: Math.sqrt(2 * Math.max(0, drop)), slope: 1 / this.se, x };
  }

  /** Where the root first reaches z on one side of a start: ±∞ if it never does, NaN if the trace is lost. */
  private crossing(start: ProfilePoint, side: number, z: number): number {
    // On a log-like scale a few units are a long way; a plain scale has only the standard error to go by.
    const plain = this.term.link === PLAIN;
    const far = plain ? 20 * this.se : 12;
    const end = plain ? 1e7 * this.se : 700;
    let inner = start;
    let outer: ProfilePoint | undefined;
    let last = start;
    let reach = plain ? 2 * z * this.se : Math.min(3, 2 * z * this.se);
    let losses = 0;
    let stalls = 0;
    for (let turn = 0; turn < 60; turn++) {
      const room = outer ? side * (outer.u - inner.u) : reach;
      const newton = side * (last.u - inner.u) + (z - last.root) / last.slope;
      const step = Math.min(reach, last.slope > 0 && newton > 0 && newton < room ? newton : outer ? room / 2 : reach);
      const point = this.pointNear(
        inner.u + side * step,
        outer && step > room / 2 ? outer : inner,
        side,
        step === newton ? z * last.slope : 0,
      );
      if (!point) {
        if (++losses > 8) return Math.abs(inner.u - this.centre) > far / 3 && !outer ? side * Infinity : NaN;
        reach = step / 3;
        continue;
      }
      last = point;
      if (
        Math.abs(point.root - z) < 2e-3 &&
        point.slope > 0 &&
        (z - point.root) / point.slope < 0.02 * Math.abs(point.u - this.centre)
      ) {
        const first = point.u + (side * (z - point.root)) / point.slope;
        if (Math.abs(point.root - z) < 3e-4 || Math.abs(first - point.u) < 1e-3 * this.se) return first;
      }
      if (point.root > z) outer = point;
      else {
        const advance = side * (point.u - inner.u);
        const distance = side * (point.u - this.centre);
        const levelled =
          distance > far && advance > 0.3 * distance && Math.abs(point.root - inner.root) < 1e-3 * (z - point.root);
        stalls = advance < 0.02 * step ? stalls + 1 : 0;
        if (!outer && (levelled || distance > end)) return side * Infinity;
        // The quantity cannot go further. Near by, that is its own bound, as 0 is for a square; far out, the digits have run out.
        if (!outer && stalls > 3) return distance > far / 3 ? side * Infinity : advance > 0 ? point.u : inner.u;
        if (advance > 0) inner = point;
        reach = Math.max(reach, 2 * step);
      }
      // The profile jumps between branches here, and the outer side is the safe one.
      if (outer && (side * (outer.u - inner.u) < 1e-6 * this.se || stalls > 5)) return outer.u;
    }
    return outer?.u ?? NaN;
  }

  /** The end on one side (±1 on the link's scale). The region can have an island round another peak, and the end is then beyond that. */
  end(side: number, z: number): number {
    if (z === 0) return this.centre;
    let end = this.crossing(this.start(this.estimate.x, 0), side, z);
    for (const { x, drop } of this.estimate.rivals) {
      const ours = this.part.coordinates.some((i) => x[i] !== this.estimate.x[i]);
      if (!ours || !(drop < (z * z) / 2) || end === side * Infinity) continue;
      const start = this.start(x, drop);
      const other = Number.isFinite(start.u) ? this.crossing(start, side, z) : start.u;
      if (side * other > side * end || (Number.isNaN(end) && other === side * Infinity)) end = other;
    }
    // The other parameters may have a better place at that end, which no trace from a peak passes through.
    for (const x of [...this.estimate.outliers, ...this.estimate.rivals.map((rival) => rival.x)]) {
      const point =
        Number.isFinite(end) && this.part.coordinates.some((i) => x[i] !== this.estimate.x[i])
          ? this.pointNear(end, this.start(x, 0), side, (z * z) / Math.abs(end - this.centre))
          : undefined;
      const other =
        point &&
        point.root < z &&
        (side * (point.u - end) > 0 || point.root + side * (end - point.u) * Math.max(0, point.slope) < z - 0.01)
          ? this.crossing(point, side, z)
          : end;
      if (side * other > side * end) end = other;
    }
    return end;
  }

  /** Points from `from` to `to`, both on the link's scale, for drawing. */
  curve(from: number, to: number, perSide: number): ProfilePoint[] {
    const top = this.start(this.estimate.x, 0);
    const [below, above] = [from, to].map((limit) => {
      const points = [top];
      const side = Math.sign(limit - this.centre);
      for (let k = 1; k <= perSide; k++) {
        const last = points[points.length - 1];
        const point = this.pointNear(
          this.centre + ((limit - this.centre) * k) / perSide,
          last,
          side,
          last.root * last.slope,
        );
        if (point) points.push(point);
      }
      return points.slice(1);
    });
    return [...below.reverse(), top, ...above];
  }
}
