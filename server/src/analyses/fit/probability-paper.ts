// Probability paper, on which a family plots straight against log time.
import type { Cause } from "../../language/study";
import { logit, normalQuantile } from "../../math/special";

export interface Paper {
  name: string;
  /** The height of a CDF value, such that log t = location + spread × height. */
  height(p: number): number;
  /** The family's parameters for that line. */
  parameters(location: number, spread: number): Record<string, number>;
  /** The spread, where the cause's fixed values settle it. */
  knownSpread(fixed: ReadonlyMap<string, number>): number | undefined;
}

function spreadOfFixedShape(fixed: ReadonlyMap<string, number>): number | undefined {
  const beta = fixed.get("beta");
  return beta === undefined ? undefined : 1 / beta;
}

const WEIBULL: Paper = {
  name: "Weibull",
  height: (p) => Math.log(-Math.log1p(-p)),
  parameters: (location, spread) => ({ eta: Math.exp(location), beta: 1 / spread }),
  knownSpread: spreadOfFixedShape,
};

const EXPONENTIAL: Paper = {
  ...WEIBULL,
  parameters: (location) => ({ lambda: Math.exp(-location) }),
  knownSpread: () => 1,
};

const LOGNORMAL: Paper = {
  name: "lognormal",
  height: normalQuantile,
  parameters: (mu, sigma) => ({ mu, sigma }),
  knownSpread: (fixed) => fixed.get("sigma"),
};

const LOG_LOGISTIC: Paper = { ...WEIBULL, name: "log-logistic", height: logit };

const FRECHET: Paper = {
  name: "Fréchet",
  height: (p) => -Math.log(-Math.log(p)),
  parameters: (location, spread) => ({ lambda: Math.exp(location / spread), beta: 1 / spread }),
  knownSpread: spreadOfFixedShape,
};

const PAPER_BY_FAMILY = new Map<string, Paper>([
  ["weibull", WEIBULL],
  ["exponential", EXPONENTIAL],
  ["lognormal", LOGNORMAL],
  ["loglogistic", LOG_LOGISTIC],
  ["inverse_weibull", FRECHET],
]);

export function paperOf({ family }: Cause): Paper | undefined {
  return family.builtIn ? PAPER_BY_FAMILY.get(family.name) : undefined;
}
