// Formulas over plain numbers: constants, data columns and stress terms.
import { logGamma, normalCdf } from "../math/special";
import { checkFormula } from "./check/formula";
import { DATA_FUNCTIONS } from "./functions";
import type { Problems } from "./problems";
import { labelOf, print, type Expr, type Named, type Operator } from "./syntax";
import { table } from "./words";

export const ELECTRON_VOLT_IN_KELVIN = 11604.518;
const ZERO_CELSIUS_IN_KELVIN = 273.15;

function arrhenius(celsius: number): number {
  return celsius > -ZERO_CELSIUS_IN_KELVIN ? ELECTRON_VOLT_IN_KELVIN / (celsius + ZERO_CELSIUS_IN_KELVIN) : NaN;
}

/** One for each of DATA_FUNCTIONS. */
const IMPLEMENTATIONS = table<(x: number) => number>({
  exp: Math.exp,
  log: Math.log,
  sqrt: Math.sqrt,
  expm1: Math.expm1,
  log1p: Math.log1p,
  normal_cdf: normalCdf,
  log_gamma: logGamma,
  arrhenius,
});

/** Checks a formula of data columns, and gives the columns. */
export function columnsOf(expr: Expr, problems: Problems): Named[] {
  const columns: Named[] = [];
  checkFormula(expr, DATA_FUNCTIONS, problems, (leaf) => {
    const name = labelOf(leaf);
    if (name === undefined) {
      const message = `${print(leaf)} is not a column.\nPut a column's name in quotes if it has brackets.`;
      problems.error("bad-value", leaf.span, message);
      return;
    }
    columns.push({ name, span: leaf.span });
  });
  return columns;
}

export type RowFunction = (row: number) => number;

const noValue: RowFunction = () => NaN;

/** A formula as a function of a row. Data are read after an error too, so a part that was refused gives NaN. */
export function rowFunction(expr: Expr, variable: (name: string) => RowFunction): RowFunction {
  switch (expr.kind) {
    case "number":
      return () => expr.value;
    case "name":
      return variable(expr.name);
    case "string":
      return variable(expr.value);
    case "tuple":
      return expr.items.length === 1 ? rowFunction(expr.items[0], variable) : noValue;
    case "negate": {
      const operand = rowFunction(expr.operand, variable);
      return (row) => -operand(row);
    }
    case "call": {
      const apply = IMPLEMENTATIONS.get(expr.name);
      if (!apply || expr.args.length !== 1) return noValue;

      const argument = rowFunction(expr.args[0].value, variable);
      return (row) => apply(argument(row));
    }
    case "binary":
      return combined(expr.operator, rowFunction(expr.left, variable), rowFunction(expr.right, variable));
  }
}

function combined(operator: Operator, left: RowFunction, right: RowFunction): RowFunction {
  switch (operator) {
    case "+":
      return (row) => left(row) + right(row);
    case "-":
      return (row) => left(row) - right(row);
    case "*":
      return (row) => left(row) * right(row);
    case "/":
      return (row) => left(row) / right(row);
    default:
      // A checked formula has no |, so this is ^.
      return (row) => left(row) ** right(row);
  }
}

/** A number, perhaps written as arithmetic. */
export function constantOf(expr: Expr, problems: Problems): number | undefined {
  const isSound = checkFormula(expr, DATA_FUNCTIONS, problems, (leaf) =>
    problems.error("bad-value", leaf.span, `A number is needed here, not ${print(leaf)}.`),
  );
  if (!isSound) return undefined;

  const value = rowFunction(expr, () => noValue)(0);
  if (!Number.isFinite(value)) return problems.error("bad-value", expr.span, `${print(expr)} is not a finite number.`);
  return value;
}
