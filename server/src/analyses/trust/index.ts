// When a number should not be trusted: a warning for each reason, and a mark on every estimate that it touches.
import type { ByName, EstimateResult, StressResult } from "../../api/results";
import type { StudyText } from "../../language/check";
import { defaultQuantities } from "../../models/lifetime/life-quantities";
import type { Analysis, Findings, RunContext } from "../analysis";
import { hasANumber, marked } from "../cautions";
import type { Fit } from "../fitted";
import type { ModelledStudy } from "../modelled-study";
import { namesOf, type Caution, type Figure } from "./caution";
import { extrapolation, EXTRAPOLATION, farUseStress } from "./extrapolation";
import { fewFailures } from "./few-failures";
import { weakMixture } from "./mixtures";
import { shapeDiffers } from "./shape-differs";

const WARNINGS = [fewFailures, extrapolation, shapeDiffers, weakMixture];

function figuresOf({ study, model, quantities }: ModelledStudy, estimates: ByName<EstimateResult>): Figure[] {
  const all = study.report ? quantities : [...quantities, ...defaultQuantities(model)];
  const figures = all.map((quantity) => ({ ...quantity, result: estimates[quantity.name] }));
  return figures.filter(({ result }) => hasANumber(result));
}

function markedStress(stress: StressResult | undefined, fit: Fit): StressResult | undefined {
  if (!stress?.acceleration || fit.estimate.status !== "converged" || !farUseStress(fit)) return stress;
  return { ...stress, acceleration: marked(stress.acceleration, () => [EXTRAPOLATION]) };
}

async function run(source: StudyText, modelled: ModelledStudy, fit: Fit, context: RunContext): Promise<Findings> {
  const { earlier, problems, runner } = context;
  const { estimates } = earlier;
  if (!estimates) return { result: {} };

  const evidence = { source, fit, readings: modelled.data?.readings ?? [], figures: figuresOf(modelled, estimates) };
  const cautions: Caution[] = [];
  for (const warning of WARNINGS) {
    await runner.pause();
    const caution = warning(evidence);
    if (!caution) continue;

    cautions.push(caution);
    problems.warn(caution.code, caution.span, `${caution.reason}\n${caution.advice}`, ...caution.fixes);
  }

  const codesOf = (name: string): string[] =>
    cautions.filter(({ touched }) => namesOf(touched).includes(name)).map(({ code }) => code);
  return { result: { estimates: marked(estimates, codesOf), stress: markedStress(earlier.stress, fit) } };
}

export const trust: Analysis<StudyText> = {
  read: (source) => source,
  plan: (source, modelled) => ({ analyseFit: (fit, context) => run(source, modelled, fit, context) }),
};
