// Special functions, on the log scale wherever a tail would otherwise underflow.
import digamma from "@stdlib/math-base-special-digamma";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import logGamma from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";

export { digamma, logGamma, trigamma };

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export const normalCdf = (z: number): number => 0.5 * erfc(-z * Math.SQRT1_2);
export const normalQuantile = (p: number): number => -Math.SQRT2 * erfcinv(2 * p);
export const logistic = (x: number): number => 1 / (1 + Math.exp(-x));
export const logit = (p: number): number => Math.log(p / (1 - p));

/** log(1 − eˣ) for x ≤ 0, with the switch of Mächler (2012). */
export const log1mexp = (x: number): number => (x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x)));

/** log(eᵃ + eᵇ), with no overflow. */
export function logAddExp(a: number, b: number): number {
  const top = Math.max(a, b);
  return top === -Infinity ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
}

/** log(eᵃ + eᵇ − 1) for a, b ≥ 0: exact near zero, and with no overflow. */
export function logAddExpm1(a: number, b: number): number {
  const top = Math.max(a, b);
  const low = Math.min(a, b);
  return top === Infinity ? top : top + Math.log1p(-Math.exp(low - top) * Math.expm1(-low));
}

/** Below this z, Φ(z) is taken through the scaled erfc, which does not underflow. */
const FAR_NORMAL_TAIL = -20;
/** Below this, a probability is too near underflow to be taken out of its logarithm. */
const LEAST_LOG_P = -700;
const INVERSE_STEPS = 4;

export function logNormalCdf(z: number): number {
  if (z > 0) return Math.log1p(-normalCdf(-z));
  if (z > FAR_NORMAL_TAIL) return Math.log(normalCdf(z));
  return Math.log(0.5 * erfcx(-z * Math.SQRT1_2)) - 0.5 * z * z;
}

/** φ(z)/Φ(z), given log Φ(z), which the far tail does not need. */
export function logNormalCdfSlope(z: number, logCdf: number): number {
  if (z > FAR_NORMAL_TAIL) return Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI - logCdf);
  return Math.sqrt(2 / Math.PI) / erfcx(-z * Math.SQRT1_2);
}

export function logNormalCdfInverse(logP: number): number {
  if (logP > -Math.LN2) return -normalQuantile(-Math.expm1(logP));
  if (logP > LEAST_LOG_P) return normalQuantile(Math.exp(logP));

  // Newton's method, from the leading term of log Φ(z) ≈ −z²/2.
  let z = -Math.sqrt(-2 * logP);
  for (let step = 0; step < INVERSE_STEPS; step++) z -= (logNormalCdf(z) - logP) / logNormalCdfSlope(z, 0);
  return z;
}

const KOLMOGOROV_TERMS = 8;

/** P(√n·D > x) in the limit, by Kolmogorov's series. */
export function kolmogorovTail(x: number): number {
  if (!(x > 0)) return 1;
  if (x < 1) return 1 - kolmogorovCdfNearZero(x);

  let sum = 0;
  for (let k = 1; k <= KOLMOGOROV_TERMS; k++) sum += (k % 2 === 1 ? 2 : -2) * Math.exp(-2 * k * k * x * x);
  return sum;
}

/** The theta-function twin of Kolmogorov's series, which converges fast where that is slow. */
function kolmogorovCdfNearZero(x: number): number {
  let sum = 0;
  for (let k = 1; k <= KOLMOGOROV_TERMS; k++) sum += Math.exp(-(((2 * k - 1) * Math.PI) ** 2) / (8 * x * x));
  return (Math.sqrt(2 * Math.PI) / x) * sum;
}
