// Reliability and incidence with no model: Kaplan–Meier and Aalen–Johansen, or Turnbull for inspections.
import { byName, type NonparametricResult } from "../../api/results";
import { spread } from "../../math/sequences";
import { chosenSteps } from "../../models/lifetime/product-limit";
import { turnbull } from "../../models/lifetime/turnbull";
import { always, type Analysis, type Findings } from "../analysis";
import type { Fit } from "../fitted";
import { listedLevels } from "../modelled-study";

const MOST_STEPS = 500;

function turnbullResult({ model, rows }: Fit, level: number): NonparametricResult {
  const { at, survival } = turnbull(rows, level);
  const steps = spread(at.length, MOST_STEPS);
  return {
    method: "turnbull",
    level: model.levels[level].label || undefined,
    time: steps.map((k) => at[k]),
    reliability: steps.map((k) => survival[k]),
  };
}

function kaplanMeierResult({ model, rows }: Fit, level: number): NonparametricResult {
  const { causes } = model;
  const { steps } = chosenSteps(rows, causes.length, level, (length) => spread(length, MOST_STEPS));
  return {
    method: "kaplan_meier",
    level: model.levels[level].label || undefined,
    time: steps.map(({ at }) => at),
    reliability: steps.map(({ survival }) => survival[1]),
    se: steps.map(({ se }) => se),
    incidence: causes.length > 1 ? byName(causes, (_, j) => steps.map(({ incidence }) => incidence[j][1])) : undefined,
  };
}

function analyseFit(fit: Fit): Findings {
  const levels = fit.model.levels.length === 1 ? [0] : listedLevels(fit.model);
  const resultAt = fit.counts.inspected ? turnbullResult : kaplanMeierResult;
  return { result: { nonparametric: levels.map((level) => resultAt(fit, level)) } };
}

export const nonparametric: Analysis = {
  read: always,
  plan: () => ({ analyseFit }),
};
