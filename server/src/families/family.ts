// A family's formulas as graphs. Its inputs are its parameters on the fitting scale: logs for positive ones.
import * as algebra from "../math/algebra";
import { logSlope, solveFor } from "../math/calculus";
import { emitScalar, type ScalarKernel } from "../math/emit";
import { column, constant, forgetNodes, input, neg, sum, time, type Node } from "../math/graph";
import type { FamilyDefinition } from "../language/study";
import type { Expr } from "../language/syntax";

const { exp, expm1, log, log1mexp } = algebra;

const FUNCTIONS: Record<string, (...args: Node[]) => Node> = {
  exp,
  log,
  expm1,
  log1p: algebra.log1p,
  log_gamma: algebra.logGamma,
  gamma_cdf: algebra.gammaCdf,
  sqrt: algebra.sqrt,
  normal_cdf: (z) => exp(algebra.logNormalCdf(z)),
};

const OPERATORS: Record<string, (a: Node, b: Node) => Node> = {
  "+": algebra.plus,
  "-": algebra.minus,
  "*": algebra.times,
  "/": algebra.divide,
  "^": algebra.power,
};

/** `variable` is t, or p in a quantile formula. The family's inputs start at `first`. */
export function graphOf(formula: Expr, family: FamilyDefinition, first: number, variable: Node): Node {
  const build = (expr: Expr): Node => {
    switch (expr.kind) {
      case "number":
        return constant(expr.value);
      case "tuple":
        return build(expr.items[0]);
      case "negate":
        return neg(build(expr.operand));
      case "binary":
        return OPERATORS[expr.operator](build(expr.left), build(expr.right));
      case "call":
        return FUNCTIONS[expr.name](...expr.args.map(({ value }) => build(value)));
      default: {
        const k = family.parameters.findIndex(({ name }) => expr.kind === "name" && name === expr.name);
        return k < 0 ? variable : family.parameters[k].real ? input(first + k) : exp(input(first + k));
      }
    }
  };
  return build(formula);
}

/** The logarithm of whichever tail the formula describes: that one is accurate, and the other follows from it. */
function givenTail(family: FamilyDefinition, first: number, t: Node): { upper: boolean; logTail: Node } {
  const { form } = family;
  const given = graphOf(family.formula, family, first, t);
  const logTail =
    form === "cumulative_hazard" ? neg(given) : form === "survival" || form === "cdf" ? log(given) : given;
  const upper = form !== "cdf" && form !== "log_cdf";
  // A CDF written as 1 − exp(−H) is really a statement about the survival, and the other way round.
  const isComplement = logTail.op === "log1mexp" || logTail.op === "logGumbelCdf";
  return isComplement ? { upper: !upper, logTail: log1mexp(logTail) } : { upper, logTail };
}

export function logSurvivalOf(family: FamilyDefinition, first: number, t: Node): Node {
  const { upper, logTail } = givenTail(family, first, t);
  return upper ? logTail : log1mexp(logTail);
}

export function derivedLogDensity(family: FamilyDefinition, first: number, t: Node): Node {
  const { upper, logTail } = givenTail(family, first, t);
  return sum([logTail, logSlope(logTail, t, upper ? -1 : 1)]);
}

export const logDensityOf = (family: FamilyDefinition, first: number, t: Node): Node =>
  family.logDensity ? graphOf(family.logDensity, family, first, t) : derivedLogDensity(family, first, t);

/** A row holds its weight, then t and log t. */
export const STRIDE = 3;
export const rowTime = (at = 0): Node => time(column(at + 1), column(at + 2));

/** The age at a given cumulative hazard, in closed form: by undoing the formula, or else from the family's own quantile. */
export function closedInverse(family: FamilyDefinition): ScalarKernel | undefined {
  forgetNodes();
  const t = rowTime();
  const logSurvival = neg(column(0));
  const age =
    solveFor(logSurvivalOf(family, 0, t), t, logSurvival) ??
    (family.quantile && graphOf(family.quantile, family, 0, neg(expm1(logSurvival))));
  return age && emitScalar(age);
}
