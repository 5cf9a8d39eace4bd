// The true values and designs of a simulation.
import { valuesOf } from "../../models/lifetime/given-values";
import { constantOf } from "../../language/arithmetic";
import { checkStrength } from "../../language/check/distribution";
import { planOf, type Plan } from "../../language/check/scheme";
import { PLAN_TYPES } from "../../language/plan-types";
import { insertLines, listed, Problems } from "../../language/problems";
import type { Assignment, SchemeBlock } from "../../language/study";
import type { SimulateOptions } from "./options";
import { labelOf, print, type Expr, type NameExpr } from "../../language/syntax";
import { SIMULATE_BLOCK } from "./words";
import type { Parameter } from "../../parameters/layout";
import type { LifetimeModel, ModelSpec } from "../../models/lifetime/model";

/** One combination of the `vary` lines. */
export interface Cell {
  design: [string, number | string][];
  spec: ModelSpec;
  /** For each level. */
  plans: Plan[];
  truth: Map<string, number>;
}

const SCHEME_SETTINGS = ["n", "k", "m", "T", "T1", "T2", "R", "stop"];

type Target =
  { kind: "scheme"; setting: string; level?: number } | { kind: "copula"; name: "tau" | "theta" } | { kind: "truth" };

function targetOf(
  key: NameExpr,
  model: LifetimeModel,
  schemes: readonly SchemeBlock[],
  problems: Problems,
): Target | undefined {
  const { copula } = model.spec.distribution;
  const setting = key.name.replace(/^scheme\./, "");
  const isParameter = model.parameters.some(({ base }) => base === key.name);
  const inPlan =
    SCHEME_SETTINGS.includes(setting) &&
    schemes.some(({ type }) =>
      [...(PLAN_TYPES.get(type)?.settings ?? []), ...(PLAN_TYPES.get(type)?.optional ?? [])].includes(setting),
    );
  const level = key.subscripts.length === 1 ? model.levelIndex(labelOf(key.subscripts[0]) ?? "") : -1;
  const couldBePlan = key.subscripts.length === 0 || level >= 0;
  if (inPlan && couldBePlan && model.matching(key).length > 0) {
    return problems.error(
      "ambiguous",
      key.span,
      `${print(key)} could be the plan's or the family's.\nWrite scheme.${setting} for the plan, or parameter.${print(key)} for the parameter.`,
    );
  }
  if (inPlan && couldBePlan) return { kind: "scheme", setting, level: level < 0 ? undefined : level };
  if (inPlan && !isParameter) {
    return problems.unknown(
      "stress level",
      print(key.subscripts[0]),
      key.subscripts[0].span,
      model.levels.map(({ label }) => label),
    );
  }
  const strength = /^(?:copula\.)?(tau|theta)$/.exec(key.name)?.[1] as "tau" | "theta" | undefined;
  if (key.name === "theta" && isParameter && copula?.given?.name === "theta" && key.subscripts.length === 0) {
    return problems.error(
      "ambiguous",
      key.span,
      "theta could be the copula's or the family's.\nWrite copula.theta, or parameter.theta.",
    );
  }
  if (strength && copula && (key.name !== "theta" || !isParameter)) {
    if (copula.given) return { kind: "copula", name: strength };
    if (strength === "theta") {
      return problems.error("bad-value", key.span, "This copula's strength is estimated as tau.\nVary tau instead.");
    }
  }
  return model.find(asParameter(key), problems, [...SCHEME_SETTINGS, "tau", "copula.theta"]).length > 0
    ? { kind: "truth" }
    : undefined;
}

const asParameter = (key: NameExpr): NameExpr => ({ ...key, name: key.name.replace(/^(parameter|copula)\./, "") });

function missingTruth(model: LifetimeModel, truth: ReadonlyMap<string, number>): Parameter[] {
  const onLine = model.parameters.some(({ name, free }) => !free && truth.has(name));
  return model.parameters.filter(({ name, free, level }) => !truth.has(name) && (onLine ? level === undefined : free));
}

/** `schemes` has each level's block. */
export function cellsOf(
  simulate: SimulateOptions,
  model: LifetimeModel,
  schemes: readonly SchemeBlock[],
  hasData: boolean,
  text: string,
  problems: Problems,
): Cell[] {
  const before = problems.errors;
  const base = valuesOf(simulate.truth, model, SIMULATE_BLOCK, problems);
  const keys = simulate.vary.flatMap((line) => line.keys);
  const targets = keys.map((key) => targetOf(key, model, schemes, problems));
  const twice = keys.find((key, i) => keys.findIndex((other) => print(other) === print(key)) < i);
  if (twice) problems.error("duplicate", twice.span, `${print(twice)} is varied twice.\nRemove one.`);
  const combinations = simulate.vary.reduce<{ value: Expr; text: string }[][]>(
    (cells, { steps }) => cells.flatMap((cell) => steps.map((step) => [...cell, ...step])),
    [[]],
  );
  const cells: Cell[] = [];
  const planCache = new Map<string, Plan | undefined>();
  for (const combination of combinations) {
    if (problems.errors > before) break;
    const values = schemes.map((scheme) => new Map(scheme.values));
    const lines: Assignment[] = [];
    let { spec } = model;
    // A setting for one level outranks one for all.
    for (const k of keys.map((_, i) => i).sort((a, b) => keys[a].subscripts.length - keys[b].subscripts.length)) {
      const target = targets[k] as Target;
      const { value: expr } = combination[k];
      const { copula } = spec.distribution;
      if (target.kind === "scheme") {
        values.forEach(
          (settings, level) =>
            (target.level ?? level) === level &&
            (settings.has(target.setting) ||
              PLAN_TYPES.get(schemes[level].type)?.settings.includes(target.setting) ||
              schemes[level].type === "custom") &&
            settings.set(target.setting, [expr]),
        );
        continue;
      }
      const value = constantOf(expr, problems);
      if (value === undefined) continue;
      if (target.kind === "truth") lines.push({ key: asParameter(keys[k]), value, span: expr.span });
      else if (copula && checkStrength(copula, target.name, value, model.causes.length, expr.span, problems)) {
        spec = {
          ...spec,
          distribution: { ...spec.distribution, copula: { ...copula, given: { name: target.name, value } } },
        };
      }
    }
    const truth = new Map([...base, ...valuesOf(lines, model, SIMULATE_BLOCK, problems)]);
    const missing = hasData ? [] : missingTruth(model, truth).map((each) => model.keyOf(each));
    if (missing.length > 0 && problems.errors === before) {
      problems.error(
        "missing-setting",
        simulate.span,
        `With no data to fit, ${listed(missing)} need${missing.length === 1 ? "s a" : ""} true value${missing.length === 1 ? "" : "s"}.\nAdd, say, ${missing[0]} = 1.`,
        insertLines(
          "Add the true values",
          simulate.open,
          missing.map((key) => `${key} = ${key === "tau" ? 0.3 : 1}`),
        ),
      );
    }
    const plans = schemes.map((scheme, level) => {
      const key = JSON.stringify([scheme.type, [...values[level].values()].map((exprs) => exprs[0]?.span.start)]);
      if (
        !planCache.has(key) &&
        problems.within(
          "kept",
          [...planCache.values()].reduce((sum, plan) => sum + 5 * (plan?.removals.length ?? 0), 0),
          simulate.span,
        )
      ) {
        planCache.set(key, planOf({ ...scheme, values: values[level] }, text, problems));
      }
      return planCache.get(key);
    });
    const design = keys.map((key, k): Cell["design"][number] => {
      const target = targets[k];
      const asText = target?.kind === "scheme" && (target.setting === "R" || target.setting === "stop");
      return [
        print(key).replaceAll(", ", ","),
        asText ? combination[k].text : (constantOf(combination[k].value, new Problems()) ?? NaN),
      ];
    });
    if (plans.every((plan) => plan !== undefined)) cells.push({ design, spec, plans, truth });
  }
  return cells;
}
