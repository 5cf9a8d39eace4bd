// A grid of starting points over a few axes, and the likelihood at each.
import { range } from "../../../math/sequences";
import type { Grid, GridPoint } from "../../problem";
import type { Axis } from "./axes";

/** Offsets along each axis, in units, by the number of axes. */
const OFFSETS = [
  [0],
  [-6, -4.5, -3.2, -2.2, -1.4, -0.7, 0, 0.7, 1.4, 2.2, 3.2, 4.5, 6],
  [-4, -2.2, -1, 0, 1, 2.2, 4],
  [-3, -1.2, 0, 1.2, 3],
  [-2, 0, 2],
];
/** As many as an axis has edges, which take their place. */
const EXTREME_OFFSETS = [-7, -3, 3, 7];

/** With more axes than a lattice can cover, this many points are scattered within this many units of the centre. */
const SCATTERED_POINTS = 150;
const SCATTER_RANGE = 3;
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19];

/** A point of a lattice. */
interface Site {
  /** Along each axis. */
  places: number[];
  /** The numbers of its neighbours. */
  earlier: number[];
  later: number[];
  isCorner: boolean;
}

/** A point's number, written in base `side`, gives its place along each axis. */
function latticeOf(dimensions: number, side: number): Site[] {
  const strides = range(dimensions).map((a) => side ** a);
  return range(side ** dimensions).map((point) => {
    const places = strides.map((stride) => Math.floor(point / stride) % side);
    return {
      places,
      earlier: strides.filter((_, a) => places[a] > 0).map((stride) => point - stride),
      later: strides.filter((_, a) => places[a] < side - 1).map((stride) => point + stride),
      isCorner: places.every((place) => place === 0 || place === side - 1),
    };
  });
}

/** By the number of axes. Every refit that searches asks for the same one. */
const lattices: Site[][] = [];

export class AxisGrid implements Grid {
  readonly dimensions: number;

  /** `settle` solves the anchors of a point in place, and gives the log-likelihood there. */
  constructor(
    private readonly axes: readonly Axis[],
    private readonly settle: (x: Float64Array) => number,
  ) {
    this.dimensions = axes.length;
  }

  scan(base: Float64Array): GridPoint[] {
    const { dimensions } = this;
    if (dimensions >= OFFSETS.length) return highestFirst(this.visit(base, SCATTERED_POINTS, scatteredOffset));

    const offsets = OFFSETS[dimensions];
    lattices[dimensions] ??= latticeOf(dimensions, offsets.length);
    return this.scanLattice(base, lattices[dimensions], (_axis, place) => offsets[place]);
  }

  scanExtremes(base: Float64Array): GridPoint[] {
    const lattice = latticeOf(this.dimensions, EXTREME_OFFSETS.length);
    return this.scanLattice(base, lattice, ({ edges }, place) => (edges ?? EXTREME_OFFSETS)[place]);
  }

  private scanLattice(
    base: Float64Array,
    sites: readonly Site[],
    offsetAt: (axis: Axis, place: number) => number,
  ): GridPoint[] {
    const { axes } = this;
    const points = this.visit(base, sites.length, (point, a) => offsetAt(axes[a], sites[point].places[a]));

    points.forEach((point, k) => {
      const { earlier, later, isCorner } = sites[k];
      point.isCorner = isCorner;
      // Of two equal neighbours, only the later is a top.
      point.isLocalTop =
        earlier.every((other) => point.value >= points[other].value) &&
        later.every((other) => point.value > points[other].value);
    });
    return highestFirst(points);
  }

  private visit(base: Float64Array, count: number, offsetOf: (point: number, a: number) => number): GridPoint[] {
    const points: GridPoint[] = [];
    let from = base;
    for (let point = 0; point < count; point++) {
      const x = from.slice();
      for (let a = 0; a < this.axes.length; a++) moveAlong(this.axes[a], offsetOf(point, a), x);
      const value = this.settle(x);
      const hasValue = Number.isFinite(value);
      points.push({ x, value: hasValue ? value : -Infinity, isLocalTop: false, isCorner: false });

      // The anchors of this point are a good first guess for the next one's.
      from = hasValue ? x : base;
    }
    return points;
  }
}

/** Points that were each made with care, so that all are worth climbing from. */
export class ListedGrid implements Grid {
  readonly dimensions = 1;

  /** Each of `placings` writes one point into x. */
  constructor(
    private readonly placings: readonly ((x: Float64Array) => void)[],
    private readonly valueAt: (x: Float64Array) => number,
  ) {}

  scan(base: Float64Array): GridPoint[] {
    const points = this.placings.map((place) => {
      const x = base.slice();
      place(x);
      return { x, value: this.valueAt(x) || -Infinity, isLocalTop: true, isCorner: false };
    });
    return highestFirst(points);
  }

  placeFirst(x: Float64Array): void {
    this.placings[0](x);
  }

  scanExtremes(): GridPoint[] {
    return [];
  }
}

/** Richtmyer's sequence, which fills a box evenly: multiples of the roots of primes, modulo 1. */
function scatteredOffset(point: number, a: number): number {
  return 2 * SCATTER_RANGE * ((0.5 + point * Math.sqrt(PRIMES[a])) % 1) - SCATTER_RANGE;
}

/** Moves the axis's coordinates together, until their mean is at the offset. */
function moveAlong({ knob, centre, unit, valueAt }: Axis, offset: number, x: Float64Array): void {
  const mean = knob.reduce((sum, i) => sum + x[i], 0) / knob.length;
  const shift = (valueAt?.(offset) ?? centre + unit * offset) - mean;
  for (const i of knob) x[i] += shift;
}

function highestFirst(points: readonly GridPoint[]): GridPoint[] {
  return points.filter(({ value }) => value > -Infinity).sort((a, b) => b.value - a.value);
}
