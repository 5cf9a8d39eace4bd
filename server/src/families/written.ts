// Makes a family from its written definition, a built-in one or a study's own.
import * as algebra from "../math/algebra";
import type { FamilyDefinition } from "../language/study";
import type { Expr } from "../language/syntax";
import { logSlope } from "../math/calculus";
import { constant, neg, sum, type Node } from "../math/graph";
import { LOG, PLAIN } from "../math/link";
import type { Family, Inputs } from "./family";

const FUNCTIONS: Record<string, (...args: Node[]) => Node> = {
  exp: algebra.exp,
  log: algebra.log,
  expm1: algebra.expm1,
  log1p: algebra.log1p,
  log_gamma: algebra.logGamma,
  gamma_cdf: algebra.gammaCdf,
  sqrt: algebra.sqrt,
  normal_cdf: (z) => algebra.exp(algebra.logNormalCdf(z)),
};

const OPERATORS: Record<string, (a: Node, b: Node) => Node> = {
  "+": algebra.plus,
  "-": algebra.minus,
  "*": algebra.times,
  "/": algebra.divide,
  "^": algebra.power,
};

export function familyOf(definition: FamilyDefinition): Family {
  const { name, signature, scale, builtIn, logDensity, quantile } = definition;

  return {
    name,
    signature,
    scale,
    builtIn,
    parameters: definition.parameters.map(({ name, real }) => ({ name, link: real ? PLAIN : LOG })),
    support: () => ({}),
    logSurvival: (inputs, t) => logSurvival(definition, inputs, t),
    logDensity: (inputs, t) =>
      logDensity ? graphOf(logDensity, definition, inputs, t) : derivedLogDensity(definition, inputs, t),
    quantile: quantile && ((inputs, p) => graphOf(quantile, definition, inputs, p)),
  };
}

/** `variable` is t, or p in a quantile formula. */
function graphOf(formula: Expr, { parameters }: FamilyDefinition, inputs: Inputs, variable: Node): Node {
  const named = (name: string): Node => {
    const place = parameters.findIndex((parameter) => parameter.name === name);
    if (place < 0) return variable;
    return parameters[place].real ? inputs(place) : algebra.exp(inputs(place));
  };

  const build = (expr: Expr): Node => {
    switch (expr.kind) {
      case "number":
        return constant(expr.value);
      case "name":
        return named(expr.name);
      case "tuple":
        return build(expr.items[0]);
      case "negate":
        return neg(build(expr.operand));
      case "binary":
        return OPERATORS[expr.operator](build(expr.left), build(expr.right));
      case "call":
        return FUNCTIONS[expr.name](...expr.args.map(({ value }) => build(value)));
      default:
        return variable;
    }
  };

  return build(formula);
}

/** The logarithm of the survival or of the CDF. */
interface Tail {
  isSurvival: boolean;
  logValue: Node;
}

function writtenTail(definition: FamilyDefinition, inputs: Inputs, t: Node): Tail {
  const formula = graphOf(definition.formula, definition, inputs, t);

  switch (definition.form) {
    case "cumulative_hazard":
      return { isSurvival: true, logValue: neg(formula) };
    case "survival":
      return { isSurvival: true, logValue: algebra.log(formula) };
    case "log_survival":
      return { isSurvival: true, logValue: formula };
    case "cdf":
      return { isSurvival: false, logValue: algebra.log(formula) };
    case "log_cdf":
      return { isSurvival: false, logValue: formula };
  }
}

/** Whichever tail the formula describes: that one is accurate, and the other follows from it. */
function accurateTail(definition: FamilyDefinition, inputs: Inputs, t: Node): Tail {
  const tail = writtenTail(definition, inputs, t);
  const { isSurvival, logValue } = tail;

  // A CDF written as 1 − exp(−H) is really a statement about the survival, and the other way round.
  const isComplement = logValue.op === "log1mexp" || logValue.op === "logGumbelCdf";
  return isComplement ? { isSurvival: !isSurvival, logValue: algebra.log1mexp(logValue) } : tail;
}

function logSurvival(definition: FamilyDefinition, inputs: Inputs, t: Node): Node {
  const { isSurvival, logValue } = accurateTail(definition, inputs, t);
  return isSurvival ? logValue : algebra.log1mexp(logValue);
}

/** The log-density that follows from the main formula: for either tail T, f = T · |d log T / dt|. */
export function derivedLogDensity(definition: FamilyDefinition, inputs: Inputs, t: Node): Node {
  const { isSurvival, logValue } = accurateTail(definition, inputs, t);
  return sum([logValue, logSlope(logValue, t, isSurvival ? -1 : 1)]);
}
