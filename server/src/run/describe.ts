// The parts of a result that describe the study and its data, and assume no model.
import { spread } from "../math/summary";
import type { Plan } from "../language/check/scheme";
import { plain } from "../language/problems";
import { print } from "../language/syntax";
import { tally, type Rows, type Tally } from "../data/rows";
import type { LifetimeModel } from "../models/lifetime/model";
import { MOST_LEVELS_LISTED } from "../models/lifetime/report-names";
import { chosenSteps, turnbull } from "../models/lifetime/nonparametric";
import { byName, type Counts, type NonparametricResult, type Outcome, type StudySummary } from "../api/results";
import type { Planned, CheckedStudy } from "./prepare";

function describePlan({ scheme }: Planned): string {
  const settings = [...scheme.values].map(
    ([name, values]) => `${name} = ${values.map(print).join(", ").replaceAll(" * ", "*")}`,
  );
  return `${scheme.type}${scheme.level === undefined ? "" : ` at ${scheme.level}`} (${settings.join("; ")})${scheme.impose ? ", imposed on complete data" : ""}`;
}

export function describeStudy({ study, planned }: CheckedStudy, model: LifetimeModel): StudySummary {
  const {
    title,
    timeUnit,
    level,
    bounds,
    seed,
    stress,
    distribution: { causes, shared, copula },
  } = study;
  const acted = [
    ...new Set(
      causes.flatMap(({ family }, j) =>
        family.parameters.filter((_, k) => model.inputs[j][k].stressed).map(({ name }) => name),
      ),
    ),
  ].join(" and ");
  const use =
    stress && model.use
      ? `; in use, ${stress.variables.map(({ name }, k) => `${name} = ${model.use?.[k]}`).join(" and ")}`
      : "";
  return {
    title,
    time_unit: timeUnit,
    level,
    bounds,
    seed,
    causes: causes.map(({ name, family, fixed }) => ({
      name,
      family: family.name,
      fixed: Object.fromEntries(fixed),
      formula: family.builtIn ? undefined : `${family.form} = ${print(family.formula)}`,
    })),
    shared: shared.map(({ name }) => name),
    copula:
      copula &&
      `${copula.reciprocal ? "bivariate_pareto" : copula.kind} (${copula.given ? `${copula.given.name} = ${plain(copula.given.value)}` : "tau estimated"})`,
    stress:
      stress &&
      (stress.terms.length > 0
        ? `${acted} follows ${stress.terms.map(print).join(" and ")}${stress.twoStage ? ", fitted in two stages" : ""}`
        : `${acted} is free at each level`) + use,
    plans: [...new Set(planned.flatMap((each) => (each ? [describePlan(each)] : [])))],
    parameters: model.parameters.map(({ name }) => name),
    report: byName(study.report ?? [], ({ formula }) => print(formula)),
  };
}

const countsOf = ({ units, failures, unknown, censored }: Tally, model: LifetimeModel): Counts => ({
  units,
  failures: byName(model.causes, (_, j) => failures[j]),
  unknown,
  censored,
});

/** The levels that are listed one by one: none where there is just one, or very many. */
export const listedLevels = ({ levels }: LifetimeModel): number[] =>
  levels.length > 1 && levels.length <= MOST_LEVELS_LISTED ? levels.map((_, level) => level) : [];

export function describeData(
  { sample, planned }: CheckedStudy,
  model: LifetimeModel,
  rows: Rows,
  counts: Tally,
): Pick<Outcome, "data" | "schemes"> {
  const levels = listedLevels(model).map(
    (level) =>
      [
        model.levels[level].label,
        countsOf(
          tally(
            rows.filter((i) => rows.level[i] === level),
            model.causes.length,
          ),
          model,
        ),
      ] as const,
  );
  const schemes = planned.flatMap((each, level) =>
    each?.stop
      ? [
          {
            type: each.scheme.type,
            level: model.levels[level].label || undefined,
            stop: each.stop.time,
            stopped_by: each.stop.by,
          },
        ]
      : [],
  );
  return {
    data: {
      ...countsOf(counts, model),
      levels: levels.length > 0 ? Object.fromEntries(levels) : undefined,
      read: sample?.readings ?? [],
    },
    schemes,
  };
}

export const plansOf = ({ planned }: CheckedStudy): (Plan | undefined)[] => planned.map((each) => each?.plan);

const MOST_STEPS = 500;

export function nonparametricOf(model: LifetimeModel, rows: Rows, counts: Tally): NonparametricResult[] {
  const { causes, levels } = model;
  return (levels.length === 1 ? [0] : listedLevels(model)).map((l): NonparametricResult => {
    const level = levels[l].label || undefined;
    if (counts.inspected) {
      const { at, survival } = turnbull(rows, l);
      const steps = spread(at.length, MOST_STEPS);
      return { method: "turnbull", level, time: steps.map((k) => at[k]), reliability: steps.map((k) => survival[k]) };
    }
    const { steps } = chosenSteps(rows, causes.length, l, (length) => spread(length, MOST_STEPS));
    return {
      method: "kaplan_meier",
      level,
      time: steps.map(({ at }) => at),
      reliability: steps.map(({ survival }) => survival[1]),
      se: steps.map(({ se }) => se),
      incidence:
        causes.length > 1 ? byName(causes, (_, j) => steps.map(({ incidence }) => incidence[j][1])) : undefined,
    };
  });
}
