// The mathematical functions that formulas may call.
import { functionWord, table } from "./words";

export const MATH_FUNCTIONS = table({
  exp: functionWord("x", "e to the power x."),
  log: functionWord("x", "The natural logarithm."),
  sqrt: functionWord("x", "The square root."),
  expm1: functionWord("x", "exp(x) − 1, accurate for small x."),
  log1p: functionWord("x", "log(1 + x), accurate for small x."),
  normal_cdf: functionWord("z", "The standard normal CDF, Φ(z)."),
  log_gamma: functionWord("x", "The log of the gamma function. In a family, x cannot hold t."),
});

export const FAMILY_FUNCTIONS = new Map([
  ...MATH_FUNCTIONS,
  ["gamma_cdf", functionWord("k, x", "The regularised incomplete gamma function P(k, x). k cannot hold t.")],
  ["erf", functionWord("x", "The error function.")],
  ["min", functionWord("a, b", "The smaller of the two.")],
  ["max", functionWord("a, b", "The larger of the two.")],
  ["expm1_ratio", functionWord("a, x", "(exp(a·x) − 1)/a, which is x at a = 0 and smooth through it.")],
  ["prentice_cdf", functionWord("q, w", "The CDF of the generalized gamma's standardised log life. q cannot hold t.")],
  ["prentice_log_density", functionWord("q, w", "The log density that goes with `prentice_cdf`.")],
]);

export const DATA_FUNCTIONS = new Map([
  ...MATH_FUNCTIONS,
  [
    "arrhenius",
    functionWord(
      "celsius",
      "11604.518/(celsius + 273.15). As a stress term, " +
        "its slope is the activation energy in eV for a time scale, and minus that for a rate.",
    ),
  ],
]);
