// Tests the stress relation against a free value at each level, by their likelihood ratio.
import type { TestResult } from "../../api/results";
import type { Rows } from "../../data/rows";
import type { ModelSpec } from "../../models/lifetime/model";
import { freeTerms } from "../../parameters/stress-design";
import { fitRival, ratioTest, withDistribution, type Fitted } from "../compare/rival-fits";

type Stress = NonNullable<ModelSpec["stress"]>;

/** Above this many, levels are values of a covariate and not groups to be fitted one by one. */
const MOST_FREE_VALUES = 60;
const FEWEST_FAILURES_PER_LEVEL = 2;
const COEFFICIENT_NAME = /^(intercept|slope\d*)$/;

function canBeTested({ levels, distribution }: ModelSpec, stress: Stress, failures: number): boolean {
  const coefficients = freeTerms(stress).length + 1;
  return (
    levels.length > coefficients &&
    levels.length * distribution.causes.length <= MOST_FREE_VALUES &&
    failures >= FEWEST_FAILURES_PER_LEVEL * levels.length
  );
}

function withFreeLevels(spec: ModelSpec, stress: Stress): ModelSpec {
  const shared = spec.distribution.shared.filter(({ name }) => !COEFFICIENT_NAME.test(name));
  return withDistribution({ ...spec, stress: { ...stress, terms: [], held: [], twoStage: false } }, { shared });
}

/** Gives nothing where the levels leave the relation no freedom to be wrong, or cannot be fitted one by one. */
export function testStressRelation(main: Fitted, rows: Rows, failures: number): TestResult | undefined {
  const { spec, stressDesign } = main.model;
  const { stress } = spec;
  if (!stress || !stressDesign || !canBeTested(spec, stress, failures)) return undefined;

  // A two-stage fit does not maximise the relation's likelihood, and the ratio needs that maximum.
  const relation = stress.twoStage ? fitRival({ ...spec, stress: { ...stress, twoStage: false } }, rows) : main;
  const freeLevels = fitRival(withFreeLevels(spec, stress), rows, [relation]);
  return ratioTest(relation, freeLevels);
}
