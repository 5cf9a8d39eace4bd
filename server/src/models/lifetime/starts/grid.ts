// A grid of starting points over a few axes, and the likelihood at each.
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
    if (this.dimensions >= OFFSETS.length) return highestFirst(this.visit(base, SCATTERED_POINTS, scatteredOffset));

    const offsets = OFFSETS[this.dimensions];
    return this.scanLattice(base, offsets.length, (_axis, place) => offsets[place]);
  }

  scanExtremes(base: Float64Array): GridPoint[] {
    return this.scanLattice(base, EXTREME_OFFSETS.length, ({ edges }, place) => (edges ?? EXTREME_OFFSETS)[place]);
  }

  /** Has `side` places along each axis. A point's number, written in base `side`, gives its place along each. */
  private scanLattice(base: Float64Array, side: number, offsetAt: (axis: Axis, place: number) => number): GridPoint[] {
    const { axes } = this;
    const placeOf = (point: number, a: number): number => Math.floor(point / side ** a) % side;
    const points = this.visit(base, side ** axes.length, (point, a) => offsetAt(axes[a], placeOf(point, a)));

    const isFirst = (point: number, a: number): boolean => placeOf(point, a) === 0;
    const isLast = (point: number, a: number): boolean => placeOf(point, a) === side - 1;
    // Of two equal neighbours, only the later is a top.
    const isTopAlong = (point: number, a: number): boolean =>
      (isFirst(point, a) || points[point].value >= points[point - side ** a].value) &&
      (isLast(point, a) || points[point].value > points[point + side ** a].value);

    points.forEach((each, point) => {
      each.isCorner = axes.every((_, a) => isFirst(point, a) || isLast(point, a));
      each.isLocalTop = axes.every((_, a) => isTopAlong(point, a));
    });
    return highestFirst(points);
  }

  private visit(base: Float64Array, count: number, offsetOf: (point: number, a: number) => number): GridPoint[] {
    const points: GridPoint[] = [];
    let from = base;
    for (let point = 0; point < count; point++) {
      const x = from.slice();
      this.axes.forEach((axis, a) => moveAlong(axis, offsetOf(point, a), x));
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
