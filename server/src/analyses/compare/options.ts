// Reads `test` and `compare` in the `fit` block.
import type { StudyText } from "../../language/check";
import type { FamilyScope } from "../../language/check/family";
import { checkLifetime } from "../../language/check/lifetime";
import { named } from "../../language/check/values";
import { lifetimeText } from "../../language/lifetime-text";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { Lifetime } from "../../language/study";
import { labelOf, print, type Expr, type Named } from "../../language/syntax";
import { fitSettings } from "../fit/options";

export interface CompareOptions {
  /** For each test, the parameters that it takes to be shared. */
  tests: Named[][];
  families: Lifetime[];
  span: Span;
}

function readTest(expr: Expr, problems: Problems): Named[] | undefined {
  if (expr.kind === "call" && expr.name === "shared" && expr.args.length > 0) {
    return expr.args.flatMap(({ value }) => named(value, "a parameter", problems) ?? []);
  }
  problems.error("bad-value", expr.span, `${print(expr)} is not a test.\nWrite it like shared(beta).`);
  return undefined;
}

/** Each once. */
function readFamilies(values: readonly Expr[], scope: FamilyScope, problems: Problems): Lifetime[] {
  const rivals = values.flatMap((value) => {
    if (labelOf(value) === "all") return scope.all.map((family) => ({ family, fixed: new Map<string, number>() }));
    return checkLifetime(asFamilyName(value), scope, problems) ?? [];
  });
  return [...new Map(rivals.map((rival) => [lifetimeText(rival), rival])).values()];
}

/** A family's name may stand in quotes here. */
function asFamilyName(value: Expr): Expr {
  if (value.kind !== "string") return value;
  return { kind: "name", name: value.value, subscripts: [], span: value.span, nameSpan: value.span };
}

export function readComparisons(text: StudyText, problems: Problems): CompareOptions {
  const { settings, span } = fitSettings(text, problems);
  const families = readFamilies(settings.values("compare"), text.families, problems);
  const tests = settings.values("test").map((expr) => readTest(expr, problems));
  return { tests: tests.filter((test) => test !== undefined), families, span };
}
