// Makes a family from its written definition, a built-in one or a study's own.
import * as algebra from "../math/algebra";
import type { SupportEnd, WrittenFamily } from "../language/study";
import type { Expr } from "../language/syntax";
import { logSlope, solveFor } from "../math/calculus";
import { constant, mul, neg, select, signedTime, sub, sum, type Node } from "../math/graph";
import { expm1Ratio, prenticeLogDensity, prenticeLogSurvival } from "../math/smooth";
import { rowTime } from "./age-rows";
import type { Family, Inputs, Support } from "./family";
import { linkOf, naturalValue } from "./links";

const normalCdf = (z: Node): Node => algebra.exp(algebra.logNormalCdf(z));

/** 2Φ(x√2) − 1 loses its digits near 0. So an x that is known to be positive goes by the incomplete gamma. */
function erf(x: Node): Node {
  if (x.sign > 0) return algebra.gammaCdf(constant(0.5), mul(x, x));
  return sub(mul(constant(2), normalCdf(mul(constant(Math.SQRT2), x))), constant(1));
}

const FUNCTIONS: Record<string, (...args: Node[]) => Node> = {
  exp: algebra.exp,
  log: algebra.log,
  expm1: algebra.expm1,
  log1p: algebra.log1p,
  log_gamma: algebra.logGamma,
  gamma_cdf: algebra.gammaCdf,
  sqrt: algebra.sqrt,
  normal_cdf: normalCdf,
  erf,
  min: (a, b) => select(sub(a, b), b, a),
  max: (a, b) => select(sub(a, b), a, b),
  expm1_ratio: expm1Ratio,
  prentice_cdf: (q, w) => neg(algebra.expm1(prenticeLogSurvival(q, w))),
  prentice_log_density: prenticeLogDensity,
};

const OPERATORS: Record<string, (a: Node, b: Node) => Node> = {
  "+": algebra.plus,
  "-": algebra.minus,
  "*": algebra.times,
  "/": algebra.divide,
  "^": algebra.power,
};

export function writtenFamily(definition: WrittenFamily): Family {
  const { name, signature, scales, builtIn, logDensity } = definition;
  const isSigned = mayStartBelowZero(definition);
  const age = (t: Node): Node => (isSigned ? signedTime(t.args[0]) : t);
  const support = (inputs: Inputs): Support => supportOf(definition, inputs);

  return {
    name,
    signature,
    scales,
    builtIn,
    parameters: definition.parameters.map((each) => ({
      name: each.name,
      link: linkOf(each, definition),
      edge: each.edge,
    })),
    failsByZero: isSigned ? "below" : undefined,
    support,
    breaks: (inputs) => Object.values(support(inputs)),
    logSurvival: (inputs, t) => logSurvival(definition, inputs, age(t)),
    logDensity: (inputs, t) =>
      logDensity ? graphOf(logDensity, definition, inputs, age(t)) : derivedLogDensity(definition, inputs, age(t)),
    ageAt(inputs, target) {
      const t = age(rowTime());
      const solved = solveFor(logSurvival(definition, inputs, t), t, target);
      return solved ?? writtenQuantile(definition, inputs, neg(algebra.expm1(target)));
    },
  };
}

export function writtenQuantile(definition: WrittenFamily, inputs: Inputs, p: Node): Node | undefined {
  return definition.quantile && graphOf(definition.quantile, definition, inputs, p);
}

function mayStartBelowZero({ support: [start], parameters }: WrittenFamily): boolean {
  const least = typeof start === "number" ? start : parameters.find(({ name }) => name === start)?.lower;
  return least !== undefined && least < 0;
}

function supportOf(definition: WrittenFamily, inputs: Inputs): Support {
  const [start, end] = definition.support;
  const nodeOf = (age: SupportEnd): Node =>
    typeof age === "number" ? constant(age) : (parameterValue(age, definition, inputs) as Node);

  const support: Support = {};
  if (start !== 0 && start !== -Infinity) support.start = nodeOf(start);
  if (end !== Infinity) support.end = nodeOf(end);
  return support;
}

/** Nothing if the family has no parameter of this name. */
function parameterValue(name: string, definition: WrittenFamily, inputs: Inputs): Node | undefined {
  const place = definition.parameters.findIndex((parameter) => parameter.name === name);
  return place < 0 ? undefined : naturalValue(linkOf(definition.parameters[place], definition), inputs(place));
}

/** `variable` is t, or p in a quantile formula. */
function graphOf(formula: Expr, definition: WrittenFamily, inputs: Inputs, variable: Node): Node {
  const named = (name: string): Node =>
    parameterValue(name, definition, inputs) ?? (name === "pi" ? constant(Math.PI) : variable);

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

function writtenTail(definition: WrittenFamily, inputs: Inputs, t: Node): Tail {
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
function accurateTail(definition: WrittenFamily, inputs: Inputs, t: Node): Tail {
  const tail = writtenTail(definition, inputs, t);
  const { isSurvival, logValue } = tail;

  // A CDF written as 1 − exp(−H) is really a statement about the survival, and the other way round.
  const isComplement = logValue.op === "log1mexp" || logValue.op === "logGumbelCdf";
  return isComplement ? { isSurvival: !isSurvival, logValue: algebra.log1mexp(logValue) } : tail;
}

function logSurvival(definition: WrittenFamily, inputs: Inputs, t: Node): Node {
  const { isSurvival, logValue } = accurateTail(definition, inputs, t);
  return isSurvival ? logValue : algebra.log1mexp(logValue);
}

/** The log-density that follows from the main formula: for either tail T, f = T · |d log T / dt|. */
export function derivedLogDensity(definition: WrittenFamily, inputs: Inputs, t: Node): Node {
  const { isSurvival, logValue } = accurateTail(definition, inputs, t);
  return sum([logValue, logSlope(logValue, t, isSurvival ? -1 : 1)]);
}
