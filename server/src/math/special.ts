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

export function logNormalCdf(z: number): number {
  if (z > 0) return Math.log1p(-normalCdf(-z));
  return z > -20 ? Math.log(normalCdf(z)) : Math.log(0.5 * erfcx(-z * Math.SQRT1_2)) - 0.5 * z * z;
}

/** φ(z)/Φ(z), given log Φ(z). */
export function logNormalCdfSlope(z: number, logCdf: number): number {
  return z > -20
    ? Math.exp(-0.5 * z * z - LOG_ROOT_TWO_PI - logCdf)
    : Math.sqrt(2 / Math.PI) / erfcx(-z * Math.SQRT1_2);
}

export function logNormalCdfInverse(logP: number): number {
  if (logP > -Math.LN2) return -normalQuantile(-Math.expm1(logP));
  if (logP > -700) return normalQuantile(Math.exp(logP));
  let z = -Math.sqrt(-2 * logP);
  for (let step = 0; step < 4; step++) z -= (logNormalCdf(z) - logP) / logNormalCdfSlope(z, 0);
  return z;
}

// The incomplete gamma needs two derivatives in its shape, which no package offers, so both expansions carry them along.
// A kernel asks for the three in turn: the last answer is kept.
const upper = { k: NaN, y: NaN, value: 0, first: 0, second: 0 };
const shape = { k: NaN, logGamma: 0, digamma: 0, trigamma: 0 };
const MAX_TERMS = 50_000;

function lowerSeries(k: number, x: number, y: number): void {
  let term = 1 / k;
  let first = -1 / k;
  let second = 1 / (k * k);
  let sum = term;
  let sum1 = term * first;
  let sum2 = term * (first * first + second);
  for (let n = 1; term > sum * 1e-18; n++) {
    if (n > MAX_TERMS) sum = NaN;
    const inverse = 1 / (k + n);
    term *= x * inverse;
    first -= inverse;
    second += inverse * inverse;
    sum += term;
    sum1 += term * first;
    sum2 += term * (first * first + second);
  }
  const logP = Math.min(0, k * y - x - shape.logGamma + Math.log(sum));
  const p1 = y - shape.digamma + sum1 / sum;
  const p2 = -shape.trigamma + sum2 / sum - (sum1 / sum) ** 2;
  upper.value = log1mexp(logP);
  const odds = -Math.exp(logP - upper.value);
  upper.first = odds * p1;
  upper.second = odds * (p2 + p1 * p1) - upper.first ** 2;
}

/** Legendre's continued fraction, summed from the back once a forward pass has found its depth. */
function upperFraction(k: number, x: number, y: number): void {
  let depth = 1;
  for (let c = Infinity, d = 1 / (x + 1 - k); depth < MAX_TERMS; depth++) {
    // At a whole k the fraction ends early but its derivatives do not, so the depth is taken beside it.
    const a = -depth * (depth - k || 0.5);
    const b = x + 2 * depth + 1 - k;
    d = 1 / (b + a * d);
    c = b + a / c;
    if (!(Math.abs(c * d - 1) > 1e-15)) break;
  }
  depth = Math.ceil(1.3 * depth) + 3;
  let f = x + 2 * depth + 1 - k;
  let f1 = -1;
  let f2 = 0;
  for (let n = depth; n >= 1; n--) {
    const q = (-n * (n - k)) / f;
    const q1 = (n - q * f1) / f;
    f2 = (-2 * q1 * f1 - q * f2) / f;
    f1 = q1 - 1;
    f = x + 2 * n - 1 - k + q;
  }
  upper.value = depth > MAX_TERMS ? NaN : k * y - x - shape.logGamma - Math.log(f);
  upper.first = y - shape.digamma - f1 / f;
  upper.second = -shape.trigamma - f2 / f + (f1 / f) ** 2;
}

/** log Q(k, eʸ), the regularised upper incomplete gamma, or its first or second derivative in k. */
export function logGammaTail(k: number, y: number, order = 0): number {
  if (k !== upper.k || y !== upper.y) {
    if (k !== shape.k) Object.assign(shape, { k, logGamma: logGamma(k), digamma: digamma(k), trigamma: trigamma(k) });
    upper.k = k;
    upper.y = y;
    const x = Math.exp(y);
    if (x === Infinity) Object.assign(upper, { value: -Infinity, first: 0, second: 0 });
    else (x < k + 1 ? lowerSeries : upperFraction)(k, x, y);
  }
  return order === 0 ? upper.value : order === 1 ? upper.first : upper.second;
}

export const chiSquareTail = (statistic: number, df: number): number =>
  statistic <= 0 ? 1 : Math.exp(logGammaTail(df / 2, Math.log(statistic / 2)));

/** P(√n·D > x) in the limit: Kolmogorov's series, or its theta-function twin where that is slow. */
export function kolmogorovTail(x: number): number {
  if (!(x > 0)) return 1;
  let sum = 0;
  for (let k = 1; k <= 8; k++) {
    sum +=
      x < 1 ? Math.exp(-(((2 * k - 1) * Math.PI) ** 2) / (8 * x * x)) : (k % 2 ? 2 : -2) * Math.exp(-2 * k * k * x * x);
  }
  return x < 1 ? 1 - (Math.sqrt(2 * Math.PI) / x) * sum : sum;
}
