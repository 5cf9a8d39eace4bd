// The `distribution` and `stress` blocks.
import { columnsOf, constantOf } from "../arithmetic";
import { insertLines, listed, plain, type Problems, type Span } from "../problems";
import type { Cause, CopulaSetting, Distribution, FamilyDefinition, Stress } from "../study";
import { folded, labelOf, print, written, type Block, type CallExpr, type Expr, type Named } from "../syntax";
import { COPULAS } from "../vocabulary";
import type { FamilyScope } from "./family";
import { argumentsOf, asCall, named, numberIn, POSITIVE, Settings, single } from "./settings";

const RESERVED_LABELS = new Set(["unknown", "masked", "*", "?", "censored", "suspended", ""]);

function fixedValues(call: CallExpr, family: FamilyDefinition, problems: Problems): Map<string, number> {
  const fixed = new Map<string, number>();
  argumentsOf(
    call,
    family.parameters.map(({ name }) => name),
    problems,
  )?.forEach((expr, i) => {
    const { name, real } = family.parameters[i];
    const value = expr && (real ? constantOf(expr, problems) : numberIn(name, expr, POSITIVE, problems));
    if (value !== undefined) fixed.set(name, value);
  });
  return fixed;
}

/** Beyond this, e^−theta underflows. */
export const MOST_FRANK_TAU = 0.99;

/** Whether this copula can have this strength; says why not. */
export function checkStrength(
  copula: CopulaSetting,
  name: "tau" | "theta",
  value: number,
  causes: number,
  span: Span,
  problems: Problems,
): boolean {
  const signed = copula.kind === "frank" && causes === 2;
  const least = copula.kind === "gumbel" ? 1 : 0;
  const [holds, range] =
    name === "tau"
      ? [value < 1 && (signed ? value > -1 : value >= 0), signed ? "between −1 and 1" : "from 0 to below 1"]
      : copula.reciprocal
        ? [value > 0, "above 0"]
        : [signed || value >= least, `${least} or more`];
  if (holds && copula.kind === "frank" && Math.abs(value) > (name === "tau" ? MOST_FRANK_TAU : 400)) {
    problems.error(
      "bad-value",
      span,
      `Frank's copula is computed only up to tau = ${MOST_FRANK_TAU}, or theta = 400.\nFor stronger dependence use clayton or gumbel.`,
    );
    return false;
  }
  const advice = value < 0 && !signed ? "\nOnly frank, with two causes, allows negative dependence." : "";
  if (!holds) {
    problems.error("bad-value", span, `For this copula ${name} must be ${range}, not ${plain(value)}.${advice}`);
  }
  return holds;
}

function checkCopula(expr: Expr | undefined, causes: number, problems: Problems): CopulaSetting | undefined {
  const call = asCall(expr, "clayton(tau = 0.2)", problems);
  if (!call) return undefined;
  if (!COPULAS.has(call.name)) return problems.unknown("copula", call.name, call.nameSpan, [...COPULAS.keys()]);
  if (causes === 1) {
    return problems.error(
      "bad-value",
      call.span,
      "A copula joins two or more causes, and this study has one.\nRemove the copula.",
    );
  }
  const reciprocal = call.name === "bivariate_pareto";
  const copula: CopulaSetting = {
    kind: reciprocal ? "clayton" : (call.name as CopulaSetting["kind"]),
    reciprocal,
    span: call.span,
  };
  if (call.args.length === 0) return copula;
  if (call.args.length > 1 || !call.args[0].label) {
    return problems.error(
      "bad-value",
      call.span,
      `Give either tau or theta, by name.\nWrite it like ${call.name}(tau = 0.2).`,
    );
  }
  const [tau, theta] = argumentsOf(call, ["tau", "theta"], problems) ?? [];
  const given = tau ?? theta;
  const name = tau ? "tau" : "theta";
  const value = given && constantOf(given, problems);
  return given && value !== undefined && checkStrength(copula, name, value, causes, given.span, problems)
    ? { ...copula, given: { name, value } }
    : undefined;
}

export function checkDistribution(block: Block, families: FamilyScope, problems: Problems): Distribution {
  const settings = Settings.of(block, problems, "~");
  const causes: Cause[] = [];
  const seen = new Set<string>();
  for (const setting of settings.free) {
    const call = asCall(single("A cause's family", setting.values, problems), "wear ~ weibull", problems);
    const family = call && families.find(call.name, call.nameSpan, problems);
    const fixed = call && family && fixedValues(call, family, problems);
    for (const key of setting.keys) {
      const cause = named(key, "the name of a cause", problems);
      if (!cause || !problems.within("causes", seen.size + 1, key.span)) break;
      if (key.kind === "number" && !Number.isInteger(key.value)) {
        problems.error(
          "bad-value",
          key.span,
          `A cause's number must be whole.\nOr write it in quotes: "${cause.name}".`,
        );
      } else if (RESERVED_LABELS.has(folded(cause.name))) {
        problems.error(
          "name-clash",
          key.span,
          `In data, ${written(cause.name)} marks a survivor or a failure of unknown cause.\nChoose another name for this cause.`,
        );
      } else if (seen.has(folded(cause.name))) {
        problems.error(
          "duplicate",
          key.span,
          `The cause ${written(cause.name)} is named twice (letter case does not tell causes apart).\nRemove one.`,
        );
      } else if (family && fixed) causes.push({ ...cause, family, fixed });
      seen.add(folded(cause.name));
    }
  }
  if (settings.free.length === 0 && !block.damaged && problems.errors === 0) {
    problems.error(
      "missing-setting",
      block.kind.span,
      "No cause is named here.\nAdd a line such as life ~ weibull.",
      insertLines("Add a cause", block.open, ["life ~ weibull"]),
    );
  }
  return {
    causes,
    shared: settings.names("shared"),
    copula: checkCopula(settings.one("copula"), seen.size, problems),
    span: block.kind.span,
    open: block.open,
    sharedEnd: settings.values("shared").at(-1)?.span.end,
  };
}

export function findCause(
  expr: Expr,
  causes: readonly Named[],
  problems: Problems,
  also: readonly string[] = [],
): number | undefined {
  const index = causes.findIndex(({ name }) => name === labelOf(expr));
  return index >= 0
    ? index
    : problems.unknown(
        "cause",
        labelOf(expr) ?? print(expr),
        expr.span,
        [...causes.map(({ name }) => name), ...also],
        written,
      );
}

export function checkStress(block: Block, problems: Problems): Stress {
  const settings = Settings.of(block, problems);
  const terms = settings.values("terms");
  const variables = new Map<string, Named>(
    terms.length === 0 ? [["stress", { name: "stress", span: block.kind.span }]] : [],
  );
  for (const term of terms) {
    const before = problems.errors;
    const columns = columnsOf(term, problems);
    if (columns.length === 0 && problems.errors === before) {
      problems.error("bad-value", term.span, "A term must use a stress.\nWrite it like 1 / stress, or log(volts).");
    }
    for (const column of columns) if (!variables.has(folded(column.name))) variables.set(folded(column.name), column);
  }
  const names = [...variables.values()].map(({ name }) => name);
  const use: Stress["use"] = new Map();
  for (const { key, values } of settings.all("use")) {
    const column =
      key.subscripts.length === 0 && names.length === 1
        ? { name: names[0], span: key.span }
        : named(key.subscripts.length === 1 ? key.subscripts[0] : key, "a column", problems);
    const expr = single("use", values, problems);
    const value =
      expr &&
      (terms.length === 0 && (expr.kind === "string" || expr.kind === "name")
        ? labelOf(expr)
        : constantOf(expr, problems));
    if (!column || value === undefined || block.damaged) continue;
    if (!variables.has(folded(column.name))) {
      problems.unknown("stress in these terms", column.name, column.span, names, written);
    } else if (use.has(folded(column.name))) {
      problems.error("duplicate", key.span, `${print(key)} is set twice.\nRemove one.`);
    } else use.set(folded(column.name), value);
  }
  const missing = names.filter((name) => !use.has(folded(name))).map((name) => `use[${written(name)}]`);
  if (use.size > 0 && missing.length > 0 && use.size === settings.all("use").length) {
    problems.error(
      "missing-setting",
      block.kind.span,
      `The use condition needs every stress.\nAdd ${listed(missing)}.`,
      insertLines(
        `Add ${listed(missing)}`,
        block.open,
        missing.map((key) => `${key} = 1`),
      ),
    );
  }
  const twoStage = settings.choice("method") === "two_stage";
  if (twoStage && !settings.has("terms")) {
    problems.error(
      "missing-setting",
      settings.keySpan("method"),
      "two_stage fits a line through the levels, so it needs terms.\nAdd, say, terms = 1 / stress.",
    );
  }
  return {
    actsOn: settings.names("acts_on"),
    terms,
    variables: [...variables.values()],
    use,
    twoStage,
    span: block.kind.span,
    open: block.open,
  };
}
