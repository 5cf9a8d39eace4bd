// Checks the shape of a formula: its numbers, operators, brackets and calls.
import { hintFor } from "../hints";
import type { Problems } from "../problems";
import { closest } from "../spelling";
import { childrenOf, type CallExpr, type Expr } from "../syntax";
import { listed } from "../wording";
import type { FunctionWord } from "../words";

type Functions = ReadonlyMap<string, FunctionWord>;

const MOST_FUNCTIONS_OFFERED = 12;

/** Whether the formula is sound. Reports what cannot be part of one, and hands each name or string to `checkLeaf`. */
export function checkFormula(
  expr: Expr,
  functions: Functions,
  problems: Problems,
  checkLeaf: (leaf: Expr) => void,
): boolean {
  function visit(part: Expr): void {
    if (part.kind === "name" || part.kind === "string") {
      checkLeaf(part);
      return;
    }

    const isSound = part.kind === "call" ? checkCall(part, functions, problems) : checkArithmetic(part, problems);
    if (isSound) childrenOf(part).forEach(visit);
  }

  const errorsBefore = problems.errors;
  visit(expr);
  return problems.errors === errorsBefore;
}

function checkArithmetic(part: Expr, problems: Problems): boolean {
  const fault = arithmeticFault(part);
  if (fault) problems.error("bad-value", part.span, fault);
  return !fault;
}

function arithmeticFault(part: Expr): string | undefined {
  if (part.kind === "number" && !Number.isFinite(part.value)) {
    return "This number is too large to hold.\nThe largest is about 1e308.";
  }
  if (part.kind === "tuple" && part.items.length !== 1) {
    return "A formula needs one value in these brackets, not a list.";
  }
  if (part.kind === "binary" && part.operator === "|") {
    return "| and or join causes, not numbers.\nUse + - * / or ^.";
  }
  return undefined;
}

function checkCall(call: CallExpr, functions: Functions, problems: Problems): boolean {
  const word = functions.get(call.name);
  if (!word) {
    reportUnknownFunction(call, [...functions.keys()], problems);
    return false;
  }

  const fits = call.args.length === word.parameters.length && call.args.every((arg) => !arg.label);
  if (!fits) {
    const usage = `${call.name}(${word.parameters.join(", ")})`;
    problems.error("bad-value", call.span, `These are not the arguments of ${call.name}.\nWrite ${usage}.`);
  }
  return fits;
}

function reportUnknownFunction({ name, nameSpan, args }: CallExpr, known: string[], problems: Problems): void {
  // Papers write a product as beta(1 + t).
  const mayBeProduct = args.length === 1 && !closest(name, known) && !hintFor("function", name);
  if (!mayBeProduct) {
    problems.unknown("function", name, nameSpan, known);
    return;
  }

  const advice = `For a product, write ${name} * (…). The functions are ${listed(known, MOST_FUNCTIONS_OFFERED)}.`;
  problems.error("unknown-name", nameSpan, `There is no function called ${name}.\n${advice}`);
}
