// Simulated samples for the families that are built from others.
import { listed, table, uniforms } from "./study";

/** Its three-parameter Weibull has a peak. */
export const AFTER_A_THRESHOLD = [
  112, 121, 128, 129, 133, 139, 141, 144, 151, 155, 157, 163, 166, 170, 178, 182, 187, 199, 214, 236,
];
/** Its has none. */
export const CROWDED_AT_FIRST = [52.6, 53, 59.7, 74.6, 81.9, 93.9, 109, 146, 205, 311, 468, 790];

export const studyOf = (family, failures, more = "") =>
  `distribution { life ~ ${family} }\n${listed(failures)}\n${more}\n`;

/** `survivors` units are still running at `end`. */
export function censoredStudy(family, failures, survivors, end, more = "") {
  const rows = [["time", "status", "count"], ...failures.map((t) => [t, "failed", 1]), [end, "censored", survivors]];
  return `distribution { life ~ ${family} }\n${table(rows)}\n${more}\n`;
}

export function weibullLives(count, eta, beta, seed) {
  const uniform = uniforms(seed);
  return Array.from({ length: count }, () => Number((eta * (-Math.log(uniform())) ** (1 / beta)).toPrecision(6)));
}

/** So far apart that each failure's part is certain. */
export const EARLY = weibullLives(20, 10, 4, 1);
export const LATE = weibullLives(40, 1000, 6, 2);
