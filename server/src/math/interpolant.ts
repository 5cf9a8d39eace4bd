// Costly smooth functions of one number, replaced by Chebyshev series on the stretches where they are often asked for.
import { dot } from "./linear";
import { range } from "./sequences";

/** Writes each function's value at a point. */
export type Sample = (point: number, values: Float64Array) => void;

const DEGREE = 12;
const TERMS = DEGREE + 1;
/** They include both ends, so that no corner can hide beside one. */
const NODES = range(TERMS).map((node) => Math.cos((Math.PI * node) / DEGREE));
const halfAtEnds = (k: number): number => (k === 0 || k === DEGREE ? 0.5 : 1);
/** What each node's value adds to each coefficient. By degree, then by node. */
const WEIGHTS = range(TERMS).map((degree) =>
  Float64Array.from(range(TERMS), (node) => {
    const cosine = Math.cos((Math.PI * degree * node) / DEGREE);
    return (2 * halfAtEnds(degree) * halfAtEnds(node) * cosine) / DEGREE;
  }),
);
const CHEBYSHEV = chebyshevPolynomials();
/** What each Chebyshev polynomial adds to each power. By power, then by degree. */
const POWERS = range(TERMS).map((power) => Float64Array.from(CHEBYSHEV, (powers) => powers[power]));

/** The powers' coefficients in each Chebyshev polynomial, from Tₙ = 2x·Tₙ₋₁ − Tₙ₋₂. */
function chebyshevPolynomials(): number[][] {
  const polynomials = [0, 1].map((degree) => range(TERMS).map((power) => Number(power === degree)));
  for (let n = 2; n < TERMS; n++) {
    polynomials.push(polynomials[n - 2].map((older, power) => 2 * (polynomials[n - 1][power - 1] ?? 0) - older));
  }
  return polynomials;
}

/** A series is used only if its last two coefficients together are below this. */
const TOLERANCE = 1e-11;
/** Last coefficients below this are left out. */
const NEGLIGIBLE = 1e-12;

/** So many of the widest stretches lie side by side about the centre. */
const STRETCHES = 64;
/** Half of a stretch's width, in units: the most, the most beside the centre, and the least. */
const REACH = { most: 16, central: 0.25, least: 1 / 128 };
/** Further out the functions have mostly settled, so a stretch may reach this share of its distance from the centre. */
const REACH_PER_DISTANCE = 0.25;
/** By this many visits, a stretch has cost about as much without series as it costs to find them. */
const VISITS_BEFORE_FITTING = 40;

/** The Chebyshev coefficients of the polynomial that has these values at the nodes. */
const seriesThrough = (values: readonly number[]): number[] => WEIGHTS.map((weights) => dot(weights, values));

/** False too if any value was not finite. */
const hasConverged = (series: readonly number[]): boolean =>
  Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) < TOLERANCE;

/**
 * The coefficients of the powers, an even number of them, which are quicker to sum. They lose no digits here, since the
 * series falls faster than their weights grow.
 */
function inPowers(series: readonly number[]): Float64Array {
  const degree = Math.max(
    0,
    series.findLastIndex((coefficient) => Math.abs(coefficient) > NEGLIGIBLE),
  );
  const kept = series.slice(0, degree + 1);
  const powers = new Float64Array(2 * Math.ceil(kept.length / 2));
  for (let power = 0; power <= degree; power++) powers[power] = dot(POWERS[power], kept);
  return powers;
}

const derivativeOf = (powers: Float64Array, factor: number): Float64Array =>
  powers.map((_, power) => factor * (power + 1) * (powers[power + 1] ?? 0));

/** Writes the value of each polynomial. Even and odd powers are summed apart, so that neither waits for the other. */
function evaluateEach(polynomials: readonly Float64Array[], x: number, values: Float64Array): void {
  const square = x * x;
  for (let k = 0; k < polynomials.length; k++) {
    const powers = polynomials[k];
    let even = 0;
    let odd = 0;
    for (let power = powers.length - 1; power > 0; power -= 2) {
      odd = odd * square + powers[power];
      even = even * square + powers[power - 1];
    }
    values[k] = even + x * odd;
  }
}

/** It is measured in units from the centre. */
class Stretch {
  visits = 0;
  /** By function. Absent until they are fitted, and for good if they do not converge. */
  polynomials: { values: Float64Array[]; slopes: Float64Array[] } | undefined = undefined;
  halves: [Stretch, Stretch] | undefined = undefined;

  constructor(
    readonly middle: number,
    readonly reach: number,
  ) {
    if (reach > Math.max(REACH.central, REACH_PER_DISTANCE * Math.abs(middle))) this.halve();
  }

  halve(): void {
    const reach = this.reach / 2;
    this.halves = [new Stretch(this.middle - reach, reach), new Stretch(this.middle + reach, reach)];
  }
}

export class Interpolant {
  /** By function, at the point last found. */
  readonly values: Float64Array;
  readonly slopes: Float64Array;
  private readonly stretches = new Array<Stretch | undefined>(STRETCHES).fill(undefined);

  /** The functions are followed to within about 10⁻¹¹. A `unit` is a modest step in their argument. */
  constructor(
    private readonly sample: Sample,
    functions: number,
    private readonly centre: number,
    private readonly unit: number,
  ) {
    this.values = new Float64Array(functions);
    this.slopes = new Float64Array(functions);
  }

  /** Writes the values, and perhaps the slopes. False where there are no series: the caller must do without. */
  find(point: number, withSlopes: boolean): boolean {
    const offset = (point - this.centre) / this.unit;
    const stretch = this.stretchAt(offset);
    if (!stretch) return false;

    const { polynomials } = stretch;
    if (!polynomials) {
      if (++stretch.visits === VISITS_BEFORE_FITTING) this.fit(stretch);
      return false;
    }

    const x = (offset - stretch.middle) / stretch.reach;
    evaluateEach(polynomials.values, x, this.values);
    if (withSlopes) evaluateEach(polynomials.slopes, x, this.slopes);
    return true;
  }

  private stretchAt(offset: number): Stretch | undefined {
    const { stretches } = this;
    const place = Math.floor((offset / REACH.most + STRETCHES) / 2);
    if (!(place >= 0 && place < STRETCHES)) return undefined;

    stretches[place] ??= new Stretch(REACH.most * (2 * place + 1 - STRETCHES), REACH.most);
    let stretch = stretches[place];
    while (stretch.halves) stretch = stretch.halves[offset < stretch.middle ? 0 : 1];
    return stretch;
  }

  private fit(stretch: Stretch): void {
    const { middle, reach } = stretch;
    const byNode = NODES.map((x) => {
      this.sample(this.centre + this.unit * (middle + reach * x), this.values);
      return [...this.values];
    });
    const series = range(this.values.length).map((k) => seriesThrough(byNode.map((values) => values[k])));

    if (series.every(hasConverged)) {
      const values = series.map(inPowers);
      const slopes = values.map((powers) => derivativeOf(powers, 1 / (this.unit * reach)));
      stretch.polynomials = { values, slopes };
    } else if (reach > REACH.least && byNode.some((values) => values.every(Number.isFinite))) {
      stretch.halve();
    }
  }
}
