// Formulas over plain numbers: constants, data columns and stress terms.
import { logGamma, normalCdf } from "../math/special";
import { hintFor } from "./hints";
import { closest, listed, type Problems } from "./problems";
import { labelOf, print, type Expr, type Named } from "./syntax";
import { DATA_FUNCTIONS } from "./vocabulary";
import type { FunctionWord } from "./words";

export const ELECTRON_VOLT_IN_KELVIN = 11604.518;

const FUNCTIONS: Record<string, (x: number) => number> = {
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  expm1: Math.expm1,
  log1p: Math.log1p,
  normal_cdf: normalCdf,
  log_gamma: logGamma,
  arrhenius: (celsius) => (celsius > -273.15 ? ELECTRON_VOLT_IN_KELVIN / (celsius + 273.15) : NaN),
};

/** Reports what cannot be part of a formula, and hands each name or string to `leaf`. */
export function checkFormula(
  expr: Expr,
  functions: ReadonlyMap<string, FunctionWord>,
  problems: Problems,
  leaf: (expr: Expr) => void,
): boolean {
  const before = problems.errors;
  const visit = (part: Expr): void => {
    switch (part.kind) {
      case "number":
        if (!Number.isFinite(part.value)) {
          problems.error("bad-value", part.span, "This number is too large to hold.\nThe largest is about 1e308.");
        }
        return;
      case "name":
      case "string":
        return leaf(part);
      case "negate":
        return visit(part.operand);
      case "tuple":
        return part.items.length === 1
          ? visit(part.items[0])
          : problems.error("bad-value", part.span, "A formula needs one value in these brackets, not a list.");
      case "binary":
        if (part.operator === "|") {
          return problems.error("bad-value", part.span, "| and or join causes, not numbers.\nUse + - * / or ^.");
        }
        return [part.left, part.right].forEach(visit);
      case "call": {
        const word = functions.get(part.name);
        if (
          !word &&
          part.args.length === 1 &&
          !closest(part.name, [...functions.keys()]) &&
          !hintFor("function", part.name)
        ) {
          return problems.error(
            "unknown-name",
            part.nameSpan,
            `There is no function called ${part.name}.\nFor a product, write ${part.name} * (…). The functions are ${listed([...functions.keys()], 12)}.`,
          );
        }
        if (!word) return problems.unknown("function", part.name, part.nameSpan, [...functions.keys()]);
        if (word.parameters.length === part.args.length && part.args.every((arg) => !arg.label)) {
          return part.args.forEach((arg) => visit(arg.value));
        }
        return problems.error(
          "bad-value",
          part.span,
          `These are not the arguments of ${part.name}.\nWrite ${part.name}(${word.parameters.join(", ")}).`,
        );
      }
    }
  };
  visit(expr);
  return problems.errors === before;
}

/** Checks a formula of data columns, and gives the columns. */
export function columnsOf(expr: Expr, problems: Problems): Named[] {
  const columns: Named[] = [];
  checkFormula(expr, DATA_FUNCTIONS, problems, (leaf) => {
    const name = labelOf(leaf);
    if (name === undefined) {
      problems.error(
        "bad-value",
        leaf.span,
        `${print(leaf)} is not a column.\nPut a column's name in quotes if it has brackets.`,
      );
    } else columns.push({ name, span: leaf.span });
  });
  return columns;
}

export type RowFunction = (row: number) => number;

/** A checked formula as a function of a row. */
export function rowFunction(expr: Expr, variable: (name: string) => RowFunction): RowFunction {
  switch (expr.kind) {
    case "number":
      return () => expr.value;
    case "name":
      return variable(expr.name);
    case "string":
      return variable(expr.value);
    case "tuple":
      return rowFunction(expr.items[0], variable);
    case "negate":
    case "call": {
      const inner = rowFunction(expr.kind === "call" ? expr.args[0].value : expr.operand, variable);
      const outer = expr.kind === "call" ? FUNCTIONS[expr.name] : (x: number): number => -x;
      return (row) => outer(inner(row));
    }
    case "binary": {
      const a = rowFunction(expr.left, variable);
      const b = rowFunction(expr.right, variable);
      switch (expr.operator) {
        case "+":
          return (row) => a(row) + b(row);
        case "-":
          return (row) => a(row) - b(row);
        case "*":
          return (row) => a(row) * b(row);
        case "/":
          return (row) => a(row) / b(row);
        default:
          return (row) => a(row) ** b(row);
      }
    }
  }
}

/** A number, perhaps written as arithmetic. */
export function constantOf(expr: Expr, problems: Problems): number | undefined {
  const sound = checkFormula(expr, DATA_FUNCTIONS, problems, (leaf) =>
    problems.error("bad-value", leaf.span, `A number is needed here, not ${print(leaf)}.`),
  );
  if (!sound) return undefined;
  const value = rowFunction(expr, () => () => NaN)(0);
  return Number.isFinite(value)
    ? value
    : problems.error("bad-value", expr.span, `${print(expr)} is not a finite number.`);
}
