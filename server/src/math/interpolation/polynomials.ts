// The polynomial through a smooth function's values at Chebyshev's nodes, and whether it follows that function closely.
import { dot } from "../linear";
import { range } from "../sequences";

const DEGREE = 12;
export const TERMS = DEGREE + 1;
/** From 1 to −1. They include both ends, so that no corner can hide beside one. */
export const NODES = range(TERMS).map((node) => Math.cos((Math.PI * node) / DEGREE));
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

/** The Chebyshev coefficients of the polynomial that has these values at the nodes. */
export const seriesThrough = (values: readonly number[]): number[] => WEIGHTS.map((weights) => dot(weights, values));

/** False too if any value was not finite. */
export const hasConverged = (series: readonly number[]): boolean =>
  Math.abs(series[DEGREE]) + Math.abs(series[DEGREE - 1]) < TOLERANCE;

/** Without the last coefficients that are too small to matter. */
export function shortened(series: readonly number[]): number[] {
  const degree = series.findLastIndex((coefficient) => Math.abs(coefficient) > NEGLIGIBLE);
  return series.slice(0, degree + 1);
}

/**
 * The coefficients of the powers, an even number of them, which are quicker to sum. They lose no digits here, since the
 * series falls faster than their weights grow.
 */
export function inPowers(series: readonly number[]): Float64Array {
  const powers = new Float64Array(2 * Math.ceil(series.length / 2));
  for (let power = 0; power < series.length; power++) powers[power] = dot(POWERS[power], series);
  return powers;
}

export const derivativeOf = (powers: Float64Array, factor: number): Float64Array =>
  powers.map((_, power) => factor * (power + 1) * (powers[power + 1] ?? 0));

/** Even and odd powers are summed apart, so that neither waits for the other. */
export function polynomialAt(powers: Float64Array, x: number): number {
  const square = x * x;
  let even = 0;
  let odd = 0;
  for (let power = powers.length - 1; power > 0; power -= 2) {
    odd = odd * square + powers[power];
    even = even * square + powers[power - 1];
  }
  return even + x * odd;
}
