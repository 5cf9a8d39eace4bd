// Priors, and their densities on the scales where parameters are sampled.
import { plain } from "../../language/wording";
import { linkBetween, logitBetween } from "../../math/bounded-link";
import { FROM_ZERO, LOG, LOGIT, PLAIN, type Link } from "../../math/link";
import { logGamma } from "../../math/special";
import { mean, variance } from "../../math/summary";

/**
 * gamma(shape a, rate b), lognormal(mu a, sigma b), normal(mean a, sd b), uniform(from a to b),
 * inverse_gamma(shape a, scale b) or beta(a, b).
 */
export interface NumericPrior {
  kind: "gamma" | "lognormal" | "normal" | "uniform" | "inverse_gamma" | "beta";
  a: number;
  b: number;
}

/** A link gives only two derivatives, so the Jacobian's curvature is a central difference with this step. */
const JACOBIAN_STEP = 1e-3;

export const isProper = ({ kind, a, b }: NumericPrior): boolean => kind !== "gamma" || (a > 0 && b > 0);

export const describePrior = ({ kind, a, b }: NumericPrior): string => `${kind}(${plain(a, 6)}, ${plain(b, 6)})`;

/** The mean; or a lognormal's median, or an inverse gamma's mode. It need not be finite for an improper prior. */
export function priorCentre({ kind, a, b }: NumericPrior): number {
  switch (kind) {
    case "gamma":
      return a / b;
    case "lognormal":
      return Math.exp(a);
    case "normal":
      return a;
    case "uniform":
      return (a + b) / 2;
    case "inverse_gamma":
      return b / (a + 1);
    case "beta":
      return a / (a + b);
  }
}

/** With these estimates' mean and variance: a normal if they may be negative, a beta for a share, else a gamma. */
export function elicitedFrom(estimates: Float64Array, link: Link): NumericPrior | undefined {
  const centre = mean(estimates);
  const spread = variance(estimates);
  if (!(spread > 0 && spread < Infinity)) return undefined;

  if (link.lower < 0) return { kind: "normal", a: centre, b: Math.sqrt(spread) };

  const size = (centre * (1 - centre)) / spread - 1;
  if (link === LOGIT && size > 0) return { kind: "beta", a: centre * size, b: (1 - centre) * size };
  return { kind: "gamma", a: centre ** 2 / spread, b: centre / spread };
}

function supportOf({ kind, a, b }: NumericPrior): { lower: number; upper: number } {
  if (kind === "uniform") return { lower: a, upper: b };
  return { lower: kind === "normal" ? -Infinity : 0, upper: kind === "beta" ? 1 : Infinity };
}

/**
 * The scale to sample on: the parameter's own link, or a narrower one where the prior or the data end before the range
 * does. `allowed` is the range that the data leave.
 */
export function samplingLink(prior: NumericPrior, link: Link, allowed: Pick<Link, "lower" | "upper"> = link): Link {
  const support = supportOf(prior);
  const lower = Math.max(allowed.lower, support.lower);
  const upper = Math.min(allowed.upper, support.upper);
  if (lower === link.lower && upper === link.upper && link !== FROM_ZERO) return link;
  return upper - lower < Infinity ? logitBetween(lower, upper) : linkBetween(lower, upper);
}

const normalDensity = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);

/** The density on the parameter's own scale; up to a constant if it is improper or cut by the range. */
export function priorDensity({ kind, a, b }: NumericPrior, value: number): number {
  if (kind === "normal") return normalDensity((value - a) / b) / b;
  if (kind === "uniform") return value >= a && value <= b ? 1 / (b - a) : 0;
  if (!(value > 0)) return 0;
  if (kind === "lognormal") return normalDensity((Math.log(value) - a) / b) / (b * value);
  if (kind === "inverse_gamma") return priorDensity({ kind: "gamma", a, b }, 1 / value) / (value * value);
  if (kind === "beta") {
    const logScale = logGamma(a + b) - logGamma(a) - logGamma(b);
    return value < 1 ? Math.exp(logScale + (a - 1) * Math.log(value) + (b - 1) * Math.log1p(-value)) : 0;
  }
  return Math.exp(a * Math.log(b) - logGamma(a) + (a - 1) * Math.log(value) - b * value);
}

/** A log density, up to a constant, and its first two derivatives. Samplers write it in place. */
export class LogDensity {
  value = NaN;
  first = NaN;
  second = NaN;
}

/** On the parameter's own scale, at the value v. */
function writeNaturalDensity({ kind, a, b }: NumericPrior, v: number, out: LogDensity): void {
  if (kind === "uniform") {
    out.value = 0;
    out.first = 0;
    out.second = 0;
  } else if (kind === "gamma") {
    out.value = (a - 1) * Math.log(v) - b * v;
    out.first = (a - 1) / v - b;
    out.second = (1 - a) / (v * v);
  } else if (kind === "inverse_gamma") {
    out.value = -(a + 1) * Math.log(v) - b / v;
    out.first = (b / v - a - 1) / v;
    out.second = (a + 1 - (2 * b) / v) / (v * v);
  } else if (kind === "beta") {
    out.value = (a - 1) * Math.log(v) + (b - 1) * Math.log1p(-v);
    out.first = (a - 1) / v - (b - 1) / (1 - v);
    out.second = (1 - a) / (v * v) + (1 - b) / (1 - v) ** 2;
  } else if (kind === "normal") {
    const z = (v - a) / b;
    out.value = -0.5 * z * z;
    out.first = -z / b;
    out.second = -1 / (b * b);
  } else {
    const z = (Math.log(v) - a) / b;
    out.value = -0.5 * z * z - Math.log(v);
    out.first = -(z / b + 1) / v;
    out.second = (z / b + 1 - 1 / (b * b)) / (v * v);
  }
}

const logJacobianSlope = (link: Link, y: number): number => link.bend(y) / link.slope(y);

/** Turns the log density of link.inverse(y) into that of y: the chain rule, and the log of the Jacobian. */
function changeVariable(link: Link, y: number, density: LogDensity): void {
  const { value, first, second } = density;
  const slope = link.slope(y);
  const rise = logJacobianSlope(link, y + JACOBIAN_STEP) - logJacobianSlope(link, y - JACOBIAN_STEP);

  density.value = value + Math.log(slope);
  density.first = first * slope + logJacobianSlope(link, y);
  density.second = second * slope * slope + first * link.bend(y) + rise / (2 * JACOBIAN_STEP);
}

const isNormalOn = (link: Link, kind: NumericPrior["kind"]): boolean =>
  (link === LOG && kind === "lognormal") || (link === PLAIN && kind === "normal");

/** Room for `logPriorValue` to work in. */
const natural = new LogDensity();

/** The value that `logPrior` writes, at less cost. */
export function logPriorValue(prior: NumericPrior, link: Link, y: number): number {
  const { kind, a, b } = prior;
  if (link === LOG && kind === "gamma") return b === 0 ? a * y : a * y - b * Math.exp(y);
  if (isNormalOn(link, kind)) return (-0.5 * (y - a) * (y - a)) / (b * b);

  writeNaturalDensity(prior, link.inverse(y), natural);
  return natural.value + Math.log(link.slope(y));
}

/** Writes the log density of y = link.forward(parameter). The usual pairs of prior and link have closed forms. */
export function logPrior(prior: NumericPrior, link: Link, y: number, out: LogDensity): void {
  const { kind, a, b } = prior;
  if (link === LOG && kind === "gamma") {
    const pull = b === 0 ? 0 : b * Math.exp(y);
    out.value = a * y - pull;
    out.first = a - pull;
    out.second = -pull;
  } else if (isNormalOn(link, kind)) {
    out.value = (-0.5 * (y - a) * (y - a)) / (b * b);
    out.first = (a - y) / (b * b);
    out.second = -1 / (b * b);
  } else {
    writeNaturalDensity(prior, link.inverse(y), out);
    changeVariable(link, y, out);
  }
}
