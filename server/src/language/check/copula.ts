// The `copula` setting: which copula joins the causes, and how strongly.
import { constantOf } from "../arithmetic";
import type { Span } from "../positions";
import type { Problems } from "../problems";
import type { CopulaKind, CopulaSetting } from "../study";
import type { CallExpr, Expr } from "../syntax";
import { plain } from "../wording";
import { functionWord, table } from "../words";
import { argumentsOf, asCall, type Range } from "./values";

export const COPULAS = table({
  clayton: functionWord(
    "tau, theta",
    "Clayton's copula: tau = theta/(theta + 2). The dependence is strongest among long lives.",
  ),
  gumbel: functionWord(
    "tau, theta",
    "Gumbel's copula: tau = 1 − 1/theta. The dependence is strongest among early failures.",
  ),
  frank: functionWord(
    "tau, theta",
    "Frank's copula: dependence with no heavy tail. tau is at most 0.99, and with two causes it may be negative.",
  ),
  bivariate_pareto: functionWord("tau, theta", "Clayton's copula with 1/theta in place of theta."),
});

/** Beyond this, e^−theta underflows. */
export const MOST_FRANK_TAU = 0.99;
const MOST_FRANK_THETA = 400;

type Strength = NonNullable<CopulaSetting["given"]>;

/** `causes` is how many the study has. */
export function checkCopula(expr: Expr | undefined, causes: number, problems: Problems): CopulaSetting | undefined {
  const call = asCall(expr, "clayton(tau = 0.2)", problems);
  if (!call) return undefined;
  if (!COPULAS.has(call.name)) return problems.unknown("copula", call.name, call.nameSpan, [...COPULAS.keys()]);
  if (causes === 1) {
    const message = "A copula joins two or more causes, and this study has one.\nRemove the copula.";
    return problems.error("bad-value", call.span, message);
  }

  const reciprocal = call.name === "bivariate_pareto";
  const kind = reciprocal ? "clayton" : (call.name as CopulaKind);
  const copula: CopulaSetting = { kind, reciprocal, span: call.span };
  if (call.args.length === 0) return copula;

  const given = givenStrength(call, copula, causes, problems);
  return given && { ...copula, given };
}

function givenStrength(
  call: CallExpr,
  copula: CopulaSetting,
  causes: number,
  problems: Problems,
): Strength | undefined {
  if (call.args.length > 1 || !call.args[0].label) {
    const message = `Give either tau or theta, by name.\nWrite it like ${call.name}(tau = 0.2).`;
    return problems.error("bad-value", call.span, message);
  }

  const [tau, theta] = argumentsOf(call, ["tau", "theta"], problems) ?? [];
  const expr = tau ?? theta;
  if (!expr) return undefined;

  const name = tau ? "tau" : "theta";
  const value = constantOf(expr, problems);
  if (value === undefined || !checkStrength(copula, name, value, causes, expr.span, problems)) return undefined;
  return { name, value };
}

/** Whether this copula can have this strength; says why not. */
export function checkStrength(
  copula: CopulaSetting,
  name: Strength["name"],
  value: number,
  causes: number,
  span: Span,
  problems: Problems,
): boolean {
  const mayBeNegative = copula.kind === "frank" && causes === 2;
  const range = name === "tau" ? tauRange(mayBeNegative) : thetaRange(copula, mayBeNegative);
  if (!range.holds(value)) {
    const advice = value < 0 && !mayBeNegative ? "\nOnly frank, with two causes, allows negative dependence." : "";
    problems.error("bad-value", span, `For this copula ${name} must be ${range.says}, not ${plain(value)}.${advice}`);
    return false;
  }

  const mostForFrank = name === "tau" ? MOST_FRANK_TAU : MOST_FRANK_THETA;
  if (copula.kind === "frank" && Math.abs(value) > mostForFrank) {
    const fault = `Frank's copula is computed only up to tau = ${MOST_FRANK_TAU}, or theta = ${MOST_FRANK_THETA}.`;
    problems.error("bad-value", span, `${fault}\nFor stronger dependence use clayton or gumbel.`);
    return false;
  }
  return true;
}

function tauRange(mayBeNegative: boolean): Range {
  if (mayBeNegative) return { holds: (tau) => tau > -1 && tau < 1, says: "between −1 and 1" };
  return { holds: (tau) => tau >= 0 && tau < 1, says: "from 0 to below 1" };
}

function thetaRange(copula: CopulaSetting, mayBeNegative: boolean): Range {
  if (copula.reciprocal) return { holds: (theta) => theta > 0, says: "above 0" };
  const independence = copula.kind === "gumbel" ? 1 : 0;
  return { holds: (theta) => mayBeNegative || theta >= independence, says: `${independence} or more` };
}
