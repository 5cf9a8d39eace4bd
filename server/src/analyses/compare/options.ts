// Reads `test` and `compare` in the `fit` block.
import type { StudyText } from "../../language/check";
import type { FamilyScope } from "../../language/check/family";
import { named } from "../../language/check/values";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { FamilyDefinition } from "../../language/study";
import { print, type Expr, type Named } from "../../language/syntax";
import { fitSettings } from "../fit/options";

export interface CompareOptions {
  /** For each test, the parameters that it takes to be shared. */
  tests: Named[][];
  families: FamilyDefinition[];
  span: Span;
}

function readTest(expr: Expr, problems: Problems): Named[] | undefined {
  if (expr.kind === "call" && expr.name === "shared" && expr.args.length > 0) {
    return expr.args.flatMap(({ value }) => named(value, "a parameter", problems) ?? []);
  }
  problems.error("bad-value", expr.span, `${print(expr)} is not a test.\nWrite it like shared(beta).`);
  return undefined;
}

function readFamilies(names: readonly Named[], scope: FamilyScope, problems: Problems): FamilyDefinition[] {
  const families = names.flatMap(({ name, span }) =>
    name === "all" ? scope.names.map((each) => scope.get(each)) : [scope.find(name, span, problems)],
  );
  return [...new Set(families)].filter((family) => family !== undefined);
}

export function readComparisons(text: StudyText, problems: Problems): CompareOptions {
  const { settings, span } = fitSettings(text, problems);
  const families = readFamilies(settings.names("compare"), text.families, problems);
  const tests = settings.values("test").map((expr) => readTest(expr, problems));
  return { tests: tests.filter((test) => test !== undefined), families, span };
}
