// From the fit to its part of the result.
import { byName, type Covariance, type Criteria } from "../../api/results";
import { covarianceOf } from "../../fitting/covariance";
import { isEstimable } from "../../fitting/delta";
import { estimateOf } from "../../fitting/intervals";
import type { StudyText } from "../../language/check";
import type { Problems } from "../../language/problems";
import type { Study } from "../../language/study";
import { defaultQuantities } from "../../models/lifetime/life-quantities";
import type { Quantity } from "../../models/quantity";
import type { Findings, RunContext } from "../analysis";
import { criteriaOf } from "../compare/criteria";
import type { Fit } from "../fitted";
import type { ModelledStudy } from "../modelled-study";
import { everFailing, remarkOnWalls, warnOfNegativeLives } from "./limits";
import { remarkOnOptimism } from "./optimism";
import type { FitOptions } from "./options";
import { curveFigures, fitFigures } from "./plots";
import { rankRegression } from "./rank-regression";
import { fitBySpacings, valueIfAny } from "./spacings";
import { stressResult } from "./stress";
import { remarkOnValues, type Estimated } from "./value-remarks";
import { explainFit } from "./verdict";

function judgeFit(fit: Fit, source: StudyText, problems: Problems): Criteria {
  const { study } = source;
  const { estimate, counts } = fit;
  const criteria = criteriaOf(fit, counts.units);
  explainFit(fit, source, problems);
  remarkOnWalls(fit, problems);
  warnOfNegativeLives(fit, source, problems);
  if (Number.isNaN(criteria.aicc) && estimate.status === "converged") {
    problems.info("no-value", study.distribution.span, "AICc is not defined with so few units for the parameters.");
  }
  return criteria;
}

async function estimateEach(
  quantities: readonly Quantity[],
  options: FitOptions,
  study: Study,
  fit: Fit,
  { runner, problems }: RunContext,
): Promise<Estimated[]> {
  const { model, fitter, estimate, rows, counts } = fit;
  const progress = runner.meter("Intervals", quantities.length);
  const ranked = options.rankRegression ? rankRegression(model, rows, counts, options.span, problems) : undefined;
  const bySpacings = options.spacings ? fitBySpacings(fit, options.span, problems) : undefined;
  const estimated: Estimated[] = [];
  for (const quantity of quantities) {
    const result = estimateOf(quantity, fitter, estimate, options.intervals, study);
    const others = {
      rank_regression: ranked?.get(quantity.name),
      spacings: bySpacings && valueIfAny(quantity, bySpacings),
    };
    estimated.push({ quantity, result: { ...result, ...others } });
    progress(estimated.length);
    await runner.pause();
  }
  return estimated;
}

function parameterCovariance(quantities: readonly Quantity[], { estimate }: Fit): Covariance {
  const parameters = quantities.filter(({ isParameter }) => isParameter);
  return { names: parameters.map(({ name }) => name), matrix: covarianceOf(parameters, estimate) };
}

export async function runFit(
  options: FitOptions,
  modelled: ModelledStudy,
  fit: Fit,
  context: RunContext,
): Promise<Findings> {
  const { study } = modelled;
  const { problems } = context;
  const criteria = judgeFit(fit, options.source, problems);

  const defaults = study.report ? [] : defaultQuantities(fit.model);
  const quantities = [...modelled.quantities, ...defaults];
  const estimated = await estimateEach(quantities, options, study, fit, context);
  const estimable = estimated.filter(({ quantity }) => isEstimable(quantity, fit.estimate));
  remarkOnValues(estimable, problems);
  remarkOnOptimism(estimated, study, fit.estimate.x, problems);

  const profiled = estimated.filter(({ quantity }) => !defaults.includes(quantity) || quantity.name === "b10");
  return {
    result: {
      fit: criteria,
      estimates: byName(quantities, (_, q) => estimated[q].result),
      covariance: parameterCovariance(quantities, fit),
      ever_failing: everFailing(fit, study),
      stress: stressResult(study, fit, problems),
    },
    figuresGiven: curveFigures(fit, study, quantities),
    figures: () => fitFigures(fit, study, profiled),
  };
}
