// A costly smooth function of u and v, replaced by Chebyshev series on the tiles where it is often asked for.
import { range } from "../sequences";
import { Demand } from "./demand";
import type { Axis } from "./line";
import {
  derivativeOf,
  hasConverged,
  inPowers,
  NODES,
  polynomialAt,
  seriesThrough,
  shortened,
  TERMS,
} from "./polynomials";

/** So many of the widest tiles lie along each side of a square about the centre. */
const TILES = 129;
/** Half of a tile's width, in units. */
const REACH = { most: 0.25, least: 1 / 128 };
/** Finding a tile's series costs about as much as it saves in this many visits. */
const COST = 1500;

/** For each power of y, a polynomial in x. Both run from −1 to 1 across a tile. */
type Polynomial = Float64Array[];

const transposed = (rows: readonly ArrayLike<number>[], columns: number): number[][] =>
  range(columns).map((column) => rows.map((row) => row[column] ?? 0));

/** From the values at the nodes, by x and then by y. Nothing unless the series converges in both. */
function polynomialThrough(values: readonly number[][]): Polynomial | undefined {
  const byNodeOfX = values.map(seriesThrough);
  const byDegreeInY = transposed(byNodeOfX, TERMS).map(seriesThrough);
  if (!byNodeOfX.every(hasConverged) || !byDegreeInY.every(hasConverged)) return undefined;

  // Each degree in y keeps at least the terms of the higher ones, since their powers overlap.
  const lengths = byDegreeInY.map((series) => shortened(series).length);
  const byDegreeInX = transposed(byDegreeInY, TERMS).map((series, degree) =>
    inPowers(series.slice(0, lengths.findLastIndex((length) => length > degree) + 1)),
  );
  const powersOfY = lengths.findLastIndex((length) => length > 0) + 1;
  return transposed(byDegreeInX, powersOfY).map((series, power) =>
    inPowers(series.slice(0, Math.max(...lengths.slice(power)))),
  );
}

function valueOf(polynomial: Polynomial, x: number, y: number): number {
  let value = 0;
  for (let power = polynomial.length - 1; power >= 0; power--) value = value * y + polynomialAt(polynomial[power], x);
  return value;
}

/** It is measured in units from the centre. */
class Tile {
  visits = 0;
  wasTried = false;
  /** Absent until they are fitted, and for good if they do not converge. */
  polynomials: { value: Polynomial; slopeInU: Polynomial; slopeInV: Polynomial } | undefined = undefined;
  /** The lower u first, and within each the lower v. */
  quarters: Tile[] | undefined = undefined;

  constructor(
    readonly u: number,
    readonly v: number,
    readonly reach: number,
  ) {}

  quarter(): void {
    const reach = this.reach / 2;
    const shifts = [-reach, reach];
    this.quarters = shifts.flatMap((inU) => shifts.map((inV) => new Tile(this.u + inU, this.v + inV, reach)));
  }
}

export class PlaneInterpolant {
  // At the point last found.
  value = NaN;
  slopeInU = NaN;
  slopeInV = NaN;
  private readonly tiles = new Map<number, Tile>();
  private readonly demand: Demand;

  /** The function is followed to within about 10⁻¹⁰. It will be asked for about `visits` times. */
  constructor(
    private readonly sample: (u: number, v: number) => number,
    private readonly alongU: Axis,
    private readonly alongV: Axis,
    visits: number,
  ) {
    this.demand = new Demand(visits, COST);
  }

  /** Sets the value, and perhaps the slopes. False where there is no series: the caller must do without. */
  find(u: number, v: number, withSlopes: boolean): boolean {
    this.demand.visits++;
    const offsetU = (u - this.alongU.centre) / this.alongU.unit;
    const offsetV = (v - this.alongV.centre) / this.alongV.unit;
    const tile = this.tileAt(offsetU, offsetV);
    if (!tile) return false;

    const { polynomials } = tile;
    if (!polynomials) {
      if (!tile.wasTried && this.demand.repays(++tile.visits)) this.fit(tile);
      return false;
    }

    const x = (offsetU - tile.u) / tile.reach;
    const y = (offsetV - tile.v) / tile.reach;
    this.value = valueOf(polynomials.value, x, y);
    if (!withSlopes) return true;

    this.slopeInU = valueOf(polynomials.slopeInU, x, y);
    this.slopeInV = valueOf(polynomials.slopeInV, x, y);
    return true;
  }

  private tileAt(u: number, v: number): Tile | undefined {
    const width = 2 * REACH.most;
    const row = Math.floor(u / width + 0.5);
    const column = Math.floor(v / width + 0.5);
    if (!(Math.abs(row) < TILES / 2 && Math.abs(column) < TILES / 2)) return undefined;

    const key = (row * TILES + column) | 0;
    let tile = this.tiles.get(key);
    if (!tile) {
      tile = new Tile(row * width, column * width, REACH.most);
      this.tiles.set(key, tile);
    }
    while (tile.quarters) tile = tile.quarters[2 * Number(u >= tile.u) + Number(v >= tile.v)];
    return tile;
  }

  private fit(tile: Tile): void {
    const { alongU, alongV } = this;
    const { reach } = tile;
    tile.wasTried = true;

    const nodesOf = ({ centre, unit }: Axis, middle: number): number[] =>
      NODES.map((x) => centre + unit * (middle + reach * x));
    const nodesInV = nodesOf(alongV, tile.v);
    const values = nodesOf(alongU, tile.u).map((u) => nodesInV.map((v) => this.sample(u, v)));

    const value = polynomialThrough(values);
    if (value) {
      const [perU, perV] = [alongU, alongV].map(({ unit }) => 1 / (unit * reach));
      const slopeInU = value.map((powers) => derivativeOf(powers, perU));
      const slopeInV = value.slice(1).map((powers, k) => powers.map((coefficient) => perV * (k + 1) * coefficient));
      tile.polynomials = { value, slopeInU, slopeInV };
    } else if (reach > REACH.least && values.some((row) => row.some(Number.isFinite))) {
      tile.quarter();
    }
  }
}
