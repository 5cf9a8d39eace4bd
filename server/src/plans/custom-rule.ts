// Reads the stop rule of a `custom` plan, such as min(failure(10), 600).
import { STOP_FUNCTIONS } from "../language/check/scheme-words";
import { numberIn, POSITIVE, whole, type Range } from "../language/check/values";
import type { Problems } from "../language/problems";
import { unwrapped, type CallExpr, type Expr } from "../language/syntax";
import type { StopRule } from "./plan";

/** `n` is the units on test, and `text` the study's, from which each term takes its label. */
export function customRule(expr: Expr, n: number, text: string, problems: Problems): StopRule | undefined {
  const part = unwrapped(expr);
  const label = text.slice(part.span.start, part.span.end);
  if (part.kind !== "call") {
    const value = numberIn("A stop time", part, POSITIVE, problems);
    return value === undefined ? undefined : { kind: "time", value, label };
  }

  if (!checkCall(part, problems)) return undefined;
  if (part.name === "failure") {
    const value = numberIn("A failure's number", part.args[0].value, fromOneTo(n), problems);
    return value === undefined ? undefined : { kind: "failure", value, label };
  }

  const of = part.args.map((arg) => customRule(arg.value, n, text, problems));
  return of.every((rule) => rule !== undefined) ? { kind: part.name as "min" | "max", of } : undefined;
}

function checkCall({ name, nameSpan, args, span }: CallExpr, problems: Problems): boolean {
  if (!STOP_FUNCTIONS.has(name)) {
    problems.unknown("function in a stop rule", name, nameSpan, [...STOP_FUNCTIONS.keys()]);
    return false;
  }
  if (args.length === 0 || (name === "failure" && args.length > 1)) {
    problems.error("bad-value", span, "Write a stop rule like min(failure(10), 600).");
    return false;
  }
  return true;
}

const fromOneTo = (n: number): Range => ({
  holds: (value) => whole(1).holds(value) && value <= n,
  says: `a whole number from 1 to n = ${n}`,
});
