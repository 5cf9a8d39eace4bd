// Likelihood-ratio tests of whether causes share parameters. Each test is the list of names in one `shared(…)`.
import type { ByName, TestResult } from "../../api/results";
import type { Rows } from "../../data/rows";
import { Problems } from "../../language/problems";
import type { Named } from "../../language/syntax";
import { LifetimeModel, type ModelSpec } from "../../models/lifetime/model";
import { fitRival, ratioTest, withDistribution } from "./rival-fits";

function testName(shared: readonly Named[]): string {
  const names = shared.map(({ name }) => name);
  return `shared(${names.join(", ")})`;
}

export function checkTests(tests: readonly Named[][], spec: ModelSpec, problems: Problems): void {
  for (const shared of tests) {
    const ownProblems = new Problems();
    const narrow = new LifetimeModel(withDistribution(spec, { shared }), ownProblems);
    for (const problem of ownProblems.list) problems.add(problem);
    if (ownProblems.errors > 0) continue;

    const wide = new LifetimeModel(withDistribution(spec, { shared: [] }));
    if (narrow.size !== wide.size) continue;
    problems.error(
      "bad-value",
      shared[0].span,
      `${testName(shared)} changes nothing in the likelihood, so there is nothing to test.\n` +
        "It needs a parameter that is free in two or more causes.",
    );
  }
}

function warnOfNoMaximum(shared: Named[], whatIsShared: "nothing" | "it", test: TestResult, problems: Problems): void {
  const consequence = Number.isNaN(test.p)
    ? "so there is no ratio to test"
    : "so the ratio uses its supremum and the chi-square p-value is only a rough guide";
  problems.warn(
    "test-at-boundary",
    shared[0].span,
    `For ${testName(shared)}, the model with ${whatIsShared} shared has no maximum, ${consequence}.`,
  );
}

/** Each test is against the model in which nothing is shared. */
export function runTests(
  tests: readonly Named[][],
  spec: ModelSpec,
  rows: Rows,
  problems: Problems,
): ByName<TestResult> {
  const narrowFits = tests.map((shared) => fitRival(withDistribution(spec, { shared }), rows));
  const wide = fitRival(withDistribution(spec, { shared: [] }), rows, narrowFits);

  const results: ByName<TestResult> = {};
  for (const [i, shared] of tests.entries()) {
    const narrow = narrowFits[i];
    const test = ratioTest(narrow, wide);
    if (wide.estimate.status !== "converged") warnOfNoMaximum(shared, "nothing", test, problems);
    else if (narrow.estimate.status !== "converged") warnOfNoMaximum(shared, "it", test, problems);
    results[testName(shared)] = test;
  }
  return results;
}
