// Probability paper, on which a family plots straight against log time, or against time itself.
import type { FamilyDefinition } from "../../language/study";
import { logit, normalQuantile } from "../../math/special";

export interface Paper {
  name: string;
  /** For a family of life itself, and not of its log. */
  isLinear?: true;
  /** The height of a CDF value, such that log t (or t) = location + spread × height. */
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

function linear(name: string, { height }: Paper): Paper {
  return { ...LOGNORMAL, name, height, isLinear: true };
}

const PAPER_BY_FAMILY = new Map<string, Paper>([
  ["weibull", WEIBULL],
  ["exponential", EXPONENTIAL],
  ["lognormal", LOGNORMAL],
  ["loglogistic", LOG_LOGISTIC],
  ["inverse_weibull", FRECHET],
  ["normal", linear("normal", LOGNORMAL)],
  ["logistic", linear("logistic", LOG_LOGISTIC)],
  ["smallest_extreme_value", linear("smallest extreme value", WEIBULL)],
  ["largest_extreme_value", linear("largest extreme value", FRECHET)],
]);

export function paperOf(family: FamilyDefinition): Paper | undefined {
  return family.builtIn ? PAPER_BY_FAMILY.get(family.name) : undefined;
}
