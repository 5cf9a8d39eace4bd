// Reads the `fit` block.
import type { FamilyScope } from "../../language/check/family";
import type { LikelihoodInterval } from "../../fitting/intervals";
import { named, Settings, whole } from "../../language/check/settings";
import { START, type Problems, type Span } from "../../language/problems";
import type { Assignment, FamilyDefinition } from "../../language/study";
import { print, type Block, type Expr, type Named } from "../../language/syntax";

export interface FitOptions {
  intervals: LikelihoodInterval[];
  /** Whether the study chose them. */
  intervalsGiven: boolean;
  tests: Named[][];
  compare: FamilyDefinition[];
  goodnessReplicates?: number;
  eachCauseAlone: boolean;
  rankRegression: boolean;
  starts: Assignment[];
  span: Span;
}

function checkTest(expr: Expr, problems: Problems): Named[][] {
  if (expr.kind === "call" && expr.name === "shared" && expr.args.length > 0) {
    return [expr.args.flatMap(({ value }) => named(value, "a parameter", problems) ?? [])];
  }
  return problems.error("bad-value", expr.span, `${print(expr)} is not a test.\nWrite it like shared(beta).`) ?? [];
}

export function checkFit(block: Block | undefined, families: FamilyScope, problems: Problems): FitOptions {
  const settings = block ? Settings.of(block, problems, "=") : new Settings([], new Map(), problems, "");
  const compare = settings
    .names("compare")
    .flatMap(({ name, span }) =>
      name === "all" ? families.names.map((each) => families.get(each)) : [families.find(name, span, problems)],
    );
  return {
    intervals: settings.choices("intervals") ?? ["wald", "log_wald", "profile"],
    intervalsGiven: settings.has("intervals"),
    tests: settings.values("test").flatMap((expr) => checkTest(expr, problems)),
    compare: [...new Set(compare)].filter((family) => family !== undefined),
    goodnessReplicates: settings.number("goodness_replicates", whole(0, "replicates")),
    eachCauseAlone: settings.flag("each_cause_alone"),
    rankRegression: settings.flag("rank_regression"),
    starts: settings.assignments(),
    span: block?.kind.span ?? START,
  };
}
