// The model beside others: likelihood-ratio tests of shared parameters, and rival families ranked by AIC.
import type { Problems } from "../../language/problems";
import type { Analysis, Findings, RunContext, Task } from "../analysis";
import type { Fit } from "../fitted";
import type { ModelledStudy } from "../modelled-study";
import { CHECKS } from "../sections";
import { comparisonOf, rankFamilies } from "./families";
import { rivalFigures } from "./figures";
import { readComparisons, type CompareOptions } from "./options";
import { checkTests, runTests } from "./ratio-tests";
import { comparisonTables, testsTables } from "./tables";

/** The fit of the model itself comes first. */
const AFTER_GOODNESS = { ...CHECKS, order: CHECKS.order + 1 };

async function run(
  options: CompareOptions,
  fit: Fit,
  timeUnit: string | undefined,
  { problems, runner }: RunContext,
): Promise<Findings> {
  const { families, span } = options;
  const { model, rows, counts } = fit;
  const tests = options.tests.length > 0 ? runTests(options.tests, model.spec, rows, problems) : undefined;
  await runner.pause();
  if (families.length === 0) return { result: { tests } };

  const rivals = rankFamilies(families, model.spec, rows, counts.units, span, problems);
  return {
    result: { tests, comparison: comparisonOf(rivals) },
    figures: () => [{ section: AFTER_GOODNESS, figures: rivalFigures(fit, rivals, timeUnit) }],
  };
}

function plan(options: CompareOptions, { model, study }: ModelledStudy, problems: Problems): Task {
  checkTests(options.tests, model.spec, problems);
  return { analyseFit: (fit, context) => run(options, fit, study.timeUnit, context) };
}

export const compare: Analysis<CompareOptions> = {
  read: readComparisons,
  plan,
  tables: (outcome) => [{ section: AFTER_GOODNESS, tables: [...testsTables(outcome), ...comparisonTables(outcome)] }],
};
