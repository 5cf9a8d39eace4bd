// Starting values for any family in any time unit. One parameter of each cause, its anchor, is solved so that the model
// expects as many failures as were seen. The others are laid on a grid around the data's own time scale.
import type { Rows } from "../../../data/rows";
import type { Parameter } from "../../../parameters/parameter";
import type { Grid, Starts } from "../../problem";
import type { Likelihood } from "../likelihood";
import type { Component, LifetimeModel } from "../model";
import { Anchors } from "./anchors";
import { axesOf, type Axis } from "./axes";
import { BuiltStarts, type SurfaceOf } from "./built";
import { AxisGrid, ListedGrid } from "./grid";

const TAUS = [-0.6, -0.2, 0.05, 0.3, 0.6, 0.85];
/** Between these, dependence is strong, but there is room for stronger. */
const STRONG_TAU = 0.9;
const STRONGEST_TAU = 0.999;
/** How many times nearer to 1 a strong tau is tried. */
const TIGHTENINGS = [5, 50];

export class LifetimeStarts implements Starts {
  readonly isCoupled: boolean;
  private readonly model: LifetimeModel;
  private readonly tau?: Parameter;
  private readonly anchors: Anchors;
  /** By cause, then by the family's parameter. */
  private readonly axes: Axis[][];
  /** By cause: those that are neither fixed nor its anchor. */
  private readonly scanned: Axis[][];
  /** By cause, for those whose family is built from others. */
  private readonly listed: (ListedGrid | undefined)[];

  /** `scope` is the part that it starts, and `rows` are those at its levels. */
  constructor(
    likelihood: Likelihood,
    rows: Rows,
    units: Float64Array,
    surfaceOf: SurfaceOf,
    private readonly scope: Component,
  ) {
    const { model } = likelihood;
    const isInScope = (i: number): boolean => scope === model.whole || scope.coordinates.includes(i);
    this.model = model;
    this.isCoupled = model.spec.stress !== undefined || model.copula !== undefined;
    this.tau = model.parameters.find(({ base }) => base === "tau");

    this.anchors = new Anchors(likelihood, rows, units, scope);
    this.axes = axesOf(model, rows, units);
    for (const axes of this.axes) {
      for (const axis of axes) axis.knob = axis.knob.filter(isInScope);
    }
    this.scanned = this.axes.map((axes, cause) =>
      axes.filter(({ knob }, k) => knob.length > 0 && k !== this.anchors.byCause[cause]?.parameter),
    );
    this.listed = model.families.map(({ recipe }, cause) => {
      if (!recipe || !scope.causes.includes(cause)) return undefined;

      const all = new BuiltStarts(model, cause, rows, surfaceOf).all();
      const starts = all.map((start) => start.filter(([i]) => isInScope(i)));
      const placings = starts.map((start) => (x: Float64Array) => start.forEach(([i, value]) => (x[i] = value)));
      return new ListedGrid(placings, (x) => likelihood.evaluate(x, 0));
    });
  }

  /** The middle of every grid: no effect of stress, mild dependence. */
  centre(): Float64Array {
    const { size, copula } = this.model;
    const x = new Float64Array(size);
    for (const { knob, centre } of this.axes.flat()) {
      for (const i of knob) x[i] = centre;
    }
    if (copula) {
      const mild = copula.form.includes("frank") ? 1 : -1;
      for (const i of copula.input.index) x[i] = mild;
    }

    for (const cause of this.scope.causes.filter((each) => !this.listed[each])) this.anchors.solve(x, cause);
    for (const grid of this.listed) grid?.placeFirst(x);
    return this.listed.reduce<Float64Array>((best, grid) => grid?.scan(best).at(0)?.x ?? best, x);
  }

  /** One for each cause. Causes that share all their axes share a grid. */
  grids(part: Component): Grid[] {
    const byCoordinates = new Map<string, Grid>();
    for (const cause of part.causes) {
      const axes = this.scanned[cause];
      const key = this.listed[cause] ? `cause ${cause}` : axes.map(({ knob }) => knob[0]).join();
      if (!byCoordinates.has(key)) byCoordinates.set(key, this.listed[cause] ?? this.gridOver(axes, part));
    }
    return [...byCoordinates.values()];
  }

  /** The same point under weak to very strong dependence, where tau is estimated. */
  variations(base: Float64Array): Float64Array[] {
    const { tau } = this;
    if (!tau) return [];

    return TAUS.filter((value) => value > tau.link.lower).map((value) => withValue(base, tau, value));
  }

  /** From strong dependence, stronger still. */
  beyond(best: Float64Array): Float64Array[] {
    const { tau } = this;
    if (!tau) return [];

    const value = tau.link.inverse(best[tau.form.index[0]]);
    if (!(value > STRONG_TAU && value < STRONGEST_TAU)) return [];
    return TIGHTENINGS.map((factor) => withValue(best, tau, 1 - (1 - value) / factor));
  }

  approachNoEvents(part: Component, x: Float64Array, drift: Float64Array): void {
    for (const cause of part.causes) {
      const anchor = this.anchors.byCause[cause];
      if (!anchor) continue;

      this.anchors.solve(x, cause);
      for (const i of anchor.knob) drift[i] = -anchor.direction;
    }
  }

  private gridOver(axes: readonly Axis[], part: Component): Grid {
    const isOnGrid = ({ knob }: Axis): boolean => axes.some((axis) => axis.knob[0] === knob[0]);
    // A grid with no axes is one point, at which every anchor is solved.
    const moved = part.causes
      .filter((cause) => !this.listed[cause])
      .filter((cause) => axes.length === 0 || this.scanned[cause].some(isOnGrid));

    return new AxisGrid(axes, this.anchors.settler(moved));
  }
}

/** A copy of x with a new value for a parameter that has a coordinate to itself. */
function withValue(x: Float64Array, { form, link }: Parameter, value: number): Float64Array {
  const moved = x.slice();
  moved[form.index[0]] = link.forward(value);
  return moved;
}
