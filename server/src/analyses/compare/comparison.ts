// Other models for the same data: likelihood-ratio tests, rival families, and free stress levels.
import { formValue } from "../../math/jet";
import { chiSquareTail } from "../../math/special";
import { listed, Problems } from "../../language/problems";
import type { Distribution, FamilyDefinition } from "../../language/study";
import type { Named } from "../../language/syntax";
import type { Rows } from "../../data/rows";
import { LifetimeModel, type ModelSpec } from "../../models/lifetime/model";
import { pointOf } from "../../models/lifetime/given-values";
import type { Estimate } from "../../fitting/estimate";
import { lifetimeFitter } from "../lifetime-fitter";
import type { ByName, Criteria, TestResult } from "../../api/results";

export interface Fitted {
  model: LifetimeModel;
  estimate: Estimate;
}

export function criteriaOf(
  { model: { size: k }, estimate: { status, logLikelihood } }: Fitted,
  units: number,
): Criteria {
  const aic = 2 * k - 2 * logLikelihood;
  return {
    status,
    log_likelihood: logLikelihood,
    parameters: k,
    aic,
    aicc: units > k + 1 ? aic + (2 * k * (k + 1)) / (units - k - 1) : NaN,
    bic: k * Math.log(units) - 2 * logLikelihood,
  };
}

export const varied = (spec: ModelSpec, change: Partial<Distribution>): ModelSpec => ({
  ...spec,
  distribution: { ...spec.distribution, ...change },
});

/** The point of a wider model that reproduces a narrower one's fit, so that the wider can never end lower. */
function embedded(narrow: Fitted, wide: LifetimeModel, base: Float64Array): Float64Array {
  const values = new Map<string, number>();
  for (const {
    name,
    base: kind,
    causes: [j],
    level,
    link,
  } of wide.free) {
    const twin = narrow.model.parameters.find(
      (other) => other.base === kind && other.level === level && (j === undefined || other.causes.includes(j)),
    );
    const form =
      twin?.form ??
      (level === undefined ? undefined : narrow.model.inputs[j].find(({ stressed }) => stressed)?.atLevel(level));
    if (form) values.set(name, link.inverse(formValue(form, narrow.estimate.x)));
  }
  return pointOf(wide, values, base);
}

function fitSpec(spec: ModelSpec, rows: Rows, within: readonly Fitted[] = []): Fitted {
  const model = new LifetimeModel(spec);
  const fitter = lifetimeFitter(model, rows);
  return { model, estimate: fitter.fit(within.map((narrow) => embedded(narrow, model, fitter.centre()))) };
}

function ratioTest(narrow: Fitted, wide: Fitted): TestResult {
  const df = wide.model.size - narrow.model.size;
  const statistic = Math.max(0, 2 * (wide.estimate.logLikelihood - narrow.estimate.logLikelihood));
  return Number.isFinite(statistic)
    ? { statistic, df, p: chiSquareTail(statistic, df) }
    : { statistic: NaN, df, p: NaN };
}

const testName = (shared: readonly Named[]): string => `shared(${shared.map(({ name }) => name).join(", ")})`;

export function checkTests(tests: readonly Named[][], spec: ModelSpec, problems: Problems): void {
  for (const shared of tests) {
    const own = new Problems();
    const size = new LifetimeModel(varied(spec, { shared }), own).size;
    own.list.forEach((problem) => problems.add(problem));
    if (own.errors === 0 && size === new LifetimeModel(varied(spec, { shared: [] })).size) {
      problems.error(
        "bad-value",
        shared[0].span,
        `${testName(shared)} changes nothing in the likelihood, so there is nothing to test.\nIt needs a parameter that is free in two or more causes.`,
      );
    }
  }
}

export function runTests(
  tests: readonly Named[][],
  spec: ModelSpec,
  rows: Rows,
  problems: Problems,
): ByName<TestResult> {
  const narrow = tests.map((shared) => fitSpec(varied(spec, { shared }), rows));
  const wide = fitSpec(varied(spec, { shared: [] }), rows, narrow);
  return Object.fromEntries(
    tests.map((shared, i) => {
      const result = ratioTest(narrow[i], wide);
      const loose = [wide, narrow[i]].find(({ estimate }) => estimate.status !== "converged");
      const consequence = Number.isNaN(result.p)
        ? "so there is no ratio to test"
        : "so the ratio uses its supremum and the chi-square p-value is only a rough guide";
      if (loose) {
        problems.warn(
          "test-at-boundary",
          shared[0].span,
          `For ${testName(shared)}, the model with ${loose === wide ? "nothing" : "it"} shared has no maximum, ${consequence}.`,
        );
      }
      return [testName(shared), result];
    }),
  );
}

export function compareFamilies(
  families: readonly FamilyDefinition[],
  spec: ModelSpec,
  rows: Rows,
  units: number,
  span: Named["span"],
  problems: Problems,
): ByName<Criteria & { rank: number }> {
  const usable = families.filter(({ scale }) => !spec.stress || scale !== undefined);
  if (usable.length < families.length) {
    problems.warn(
      "not-compared",
      span,
      `${listed(families.filter((each) => !usable.includes(each)).map(({ name }) => name))} names no scale for the stress to act on, so it is left out of the comparison.`,
    );
  }
  const fits = usable.map((family) => {
    const rival = varied(spec, {
      shared: [],
      causes: spec.distribution.causes.map((cause) => ({ ...cause, family, fixed: new Map() })),
    });
    return {
      name: family.name,
      criteria: criteriaOf(fitSpec({ ...rival, stress: spec.stress && { ...spec.stress, actsOn: [] } }, rows), units),
    };
  });
  // An unbounded likelihood is a failure of the model, not the best fit.
  const score = ({ criteria: { aic } }: (typeof fits)[number]): number =>
    Number.isFinite(aic) ? aic : Number.MAX_VALUE;
  const loose = fits.filter(({ criteria }) => criteria.status !== "converged");
  if (loose.length > 0) {
    problems.info(
      "compare-at-boundary",
      span,
      `No maximum exists for ${listed(
        loose.map(({ name }) => name),
        16,
      )}. Each is ranked by its supremum, or last if it has none.`,
    );
  }
  return Object.fromEntries(
    fits.sort((a, b) => score(a) - score(b)).map(({ name, criteria }, i) => [name, { rank: i + 1, ...criteria }]),
  );
}

/** Above this many, levels are values of a covariate and not groups to be fitted one by one. */
const MOST_FREE_VALUES = 60;

/** The stress relation against a free value at each level. Nothing where the levels leave it no freedom to be wrong. */
export function checkRelation(main: Fitted, rows: Rows, failures: number): TestResult | undefined {
  const { spec, stressDesign: terms } = main.model;
  const { stress, levels, distribution } = spec;
  if (
    !stress ||
    !terms ||
    levels.length * distribution.causes.length > MOST_FREE_VALUES ||
    levels.length <= stress.terms.length + 1 ||
    failures < 2 * levels.length
  ) {
    return undefined;
  }
  const line = stress.twoStage ? fitSpec({ ...spec, stress: { ...stress, twoStage: false } }, rows) : main;
  const free = varied(
    { ...spec, stress: { ...stress, terms: [], twoStage: false } },
    { shared: distribution.shared.filter(({ name }) => !/^(intercept|slope\d*)$/.test(name)) },
  );
  return ratioTest(line, fitSpec(free, rows, [line]));
}
