// Which of a fit's estimates a word of the study stands for.
import { digitsOf, intervalName } from "../analyses/interval-names";
import type { EstimateResult } from "../api/results";
import { familiesIn } from "../language/study";
import { percent, show } from "../report/digits";
import type { OpenStudy } from "./open-study";
import type { Occurrence } from "./symbols/occurrence";

/** The names in the result. A cause stands for all its parameters. */
export function resultNames(study: OpenStudy, { kind, name, key, families, block }: Occurrence): string[] {
  const { model } = study.checked;
  if (kind === "report" || !model) return [name];

  if (kind === "cause") {
    const isThisCause = (cause: number): boolean => model.causes[cause].name === name;
    return model.parameters.filter(({ causes }) => causes.some(isThisCause)).map((parameter) => parameter.name);
  }
  if (kind !== "parameter" || !key) return [];

  // In a family's own block, another family's parameter of the same name is not meant.
  const inFamilyBlock = block?.kind.name === "family";
  const hasThisFamily = (cause: number): boolean =>
    familiesIn(model.causes[cause].family).some((family) => families?.includes(family.name));
  return model
    .matching(key)
    .filter(({ causes }) => !inFamilyBlock || causes.some(hasThisFamily))
    .map((parameter) => parameter.name);
}

/** What follows an estimate's name: "≈ 2.31", or that there is none. */
export function estimateText(estimate: EstimateResult, sign: "=" | "≈"): string {
  return Number.isNaN(estimate.mle) ? "has no estimate" : `${sign} ${show(estimate.mle, digitsOf(estimate))}`;
}

/** What follows the estimate: its recommended interval in brackets, with the method's name. */
export function intervalText(estimate: EstimateResult, level: number): string {
  const { recommended, intervals, bounds } = estimate;
  if (!recommended) return "";

  const [lower, upper] = intervals[recommended].map((end) => show(end, digitsOf(estimate)));
  const method = `${percent(level)} ${intervalName(recommended)}`;
  if (bounds === "lower") return ` (${method} lower bound ${lower})`;
  if (bounds === "upper") return ` (${method} upper bound ${upper})`;
  return ` (${method} interval ${lower} to ${upper})`;
}
