// The scales on which quantities are unbounded: where they are fitted, and where `log_wald` intervals are symmetric.
import { logistic, logit } from "./special";

export interface Link {
  /** The quantity's range. */
  lower: number;
  upper: number;
  forward(value: number): number;
  inverse(u: number): number;
  /** The first and second derivatives of `inverse`. */
  slope(u: number): number;
  bend(u: number): number;
  /** For a chance, or a function of one: its value rounds to an end of the range while u is still modest. */
  saturates?: true;
  /** The value is its own coordinate. An end of the range is then a wall, and may itself be the estimate. */
  isIdentity?: true;
}

export const PLAIN: Link = {
  isIdentity: true,
  lower: -Infinity,
  upper: Infinity,
  forward: (value) => value,
  inverse: (u) => u,
  slope: () => 1,
  bend: () => 0,
};

/** For a threshold, whose estimate may be 0. */
export const FROM_ZERO: Link = { ...PLAIN, lower: 0 };

export const LOG: Link = {
  lower: 0,
  upper: Infinity,
  forward: Math.log,
  inverse: Math.exp,
  slope: Math.exp,
  bend: Math.exp,
};

export const LOGIT: Link = {
  saturates: true,
  lower: 0,
  upper: 1,
  forward: logit,
  inverse: logistic,
  slope: (u) => logistic(u) * logistic(-u),
  bend: (u) => logistic(u) * logistic(-u) * (logistic(-u) - logistic(u)),
};

/** Not far above this eᵘ overflows, and 0 · ∞ is not a number. */
const LARGEST_EXPONENT = 700;

const gumbelDensity = (u: number): number => (u < LARGEST_EXPONENT ? Math.exp(u - Math.exp(u)) : 0);

/** Here and for `RELIABILITY`, u is the log of the cumulative hazard. */
export const UNRELIABILITY: Link = {
  saturates: true,
  lower: 0,
  upper: 1,
  forward: (value) => Math.log(-Math.log1p(-value)),
  inverse: (u) => -Math.expm1(-Math.exp(u)),
  slope: gumbelDensity,
  bend: (u) => (u < LARGEST_EXPONENT ? -gumbelDensity(u) * Math.expm1(u) : 0),
};

export const RELIABILITY: Link = {
  saturates: true,
  lower: 0,
  upper: 1,
  forward: (value) => Math.log(-Math.log(value)),
  inverse: (u) => Math.exp(-Math.exp(u)),
  slope: (u) => -UNRELIABILITY.slope(u),
  bend: (u) => -UNRELIABILITY.bend(u),
};

/** Whether the value at u is inside the range, but too near one of its ends to be told from it. */
export function roundsToEnd(link: Link, u: number): boolean {
  if (!link.saturates || !Number.isFinite(u)) return false;

  const value = link.inverse(u);
  return value === link.lower || value === link.upper;
}
