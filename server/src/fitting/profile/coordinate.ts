// The profile of a single coordinate, traced by holding it. Unlike a tether, that can start at a wall and end at one.
import type { Order } from "../../math/kernel";
import type { Objective } from "../../math/newton";
import { formTerm } from "../../models/quantity";
import { coordinate } from "../../math/linear-form";
import { PLAIN } from "../../math/link";
import type { Estimate } from "../estimate";
import type { Fitter } from "../fitter";
import { partOf } from "./tether";

interface HeldFit {
  x: Float64Array;
  /** Below the top of the log-likelihood. */
  drop: number;
}

export interface CoordinateEnd {
  /** Infinite where the profile never falls so far. */
  value: number;
  /** The best fit there, or at the furthest place tried. */
  x: Float64Array;
}

const MOST_STEPS = 80;
const MOST_STRIDES = 60;
const MOST_HALVINGS = 50;
/** In units. */
const FIRST_STRIDE = 0.01;
const FURTHEST = 1000;
/** A stride toward a wall leaves at least this share of the way, since the profile may dip sharply just before it. */
const LEFT_BY_STRIDE = 0.25;
const ON_TARGET = 1e-6;

/** The furthest value on one side (±1) at which the profile is within `drop` of its top. */
export function coordinateEnd(
  fitter: Fitter,
  estimate: Estimate,
  i: number,
  side: number,
  drop: number,
): CoordinateEnd {
  const trace = new CoordinateTrace(fitter, estimate.x, i, drop);
  const starts = [{ x: estimate.x, drop: 0 }, ...estimate.rivals.filter((rival) => rival.drop < drop)];
  const ends = starts.map((start) => trace.endFrom(start, side));
  return ends.reduce((a, b) => (side * b.value > side * a.value ? b : a));
}

class CoordinateTrace {
  private readonly objective: Objective;
  private readonly others: number[];
  private readonly top: number;

  constructor(
    private readonly fitter: Fitter,
    peak: Float64Array,
    private readonly i: number,
    private readonly drop: number,
  ) {
    const part = partOf(fitter, formTerm(coordinate(i), PLAIN));
    const { gradient, hessian, walls } = fitter.likelihood;
    const evaluate = (x: Float64Array, order: Order): number => fitter.evaluatePart(part, x, order);
    this.objective = { gradient, hessian, walls, evaluate };
    this.others = part.coordinates.filter((other) => other !== i);
    this.top = evaluate(peak, 0);
  }

  endFrom(start: HeldFit, side: number): CoordinateEnd {
    const { i } = this;
    const { walls } = this.objective;
    const unit = this.fitter.units[i];
    const wall = walls?.at(i, side) ?? side * Infinity;

    let inner = start;
    for (let k = 0; k < MOST_STRIDES && Math.abs(inner.x[i] - start.x[i]) < FURTHEST * unit; k++) {
      if (walls?.room(inner.x, i, side) === 0) return { value: wall, x: inner.x };

      const stride = Math.min(FIRST_STRIDE * unit * 2 ** k, (1 - LEFT_BY_STRIDE) * Math.abs(wall - inner.x[i]));
      const next = this.heldAt(inner.x[i] + side * stride, inner);
      if (next.drop > this.drop) return this.between(inner, next);
      inner = next;
    }
    return { value: wall, x: inner.x };
  }

  private heldAt(value: number, from: HeldFit): HeldFit {
    const { objective, others } = this;
    const x = from.x.with(this.i, value);
    if (others.length > 0) this.fitter.newton.climb(objective, x, others, MOST_STEPS);

    const height = objective.evaluate(x, 0);
    return { x, drop: Number.isNaN(height) ? Infinity : this.top - height };
  }

  private between(inside: HeldFit, outside: HeldFit): CoordinateEnd {
    const { i } = this;
    let [inner, outer] = [inside, outside];
    for (let k = 0; k < MOST_HALVINGS && this.drop - inner.drop > ON_TARGET; k++) {
      const middle = this.heldAt((inner.x[i] + outer.x[i]) / 2, inner);
      if (middle.drop > this.drop) outer = middle;
      else inner = middle;
    }
    return { value: inner.x[i], x: inner.x };
  }
}
