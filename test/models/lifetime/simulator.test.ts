// The simulator of test plans, against an exact law and against a naive simulation of real units.
import { describe, expect, it } from "vitest";
import { PLAN_TYPES } from "../../../server/src/language/plan-types";
import { logGammaTail } from "../../../server/src/math/incomplete-gamma";
import { meanOf, varianceOf } from "../../support/closed-forms";
import { COPULAS, studyOfRealUnits, testRealUnits, TRUTH, UNITS } from "../../support/real-units";
import { simulatedTests } from "../../support/simulated";
import { expectWithin, gapFromUniform, sum, uniforms } from "../../support/study";

const RUNS = 1200;

const FIGURES = [
  ({ stop }) => stop,
  ({ failures }) => failures.length,
  ({ failures }) => failures.filter(({ cause }) => cause === 1).length,
  ({ failures }) => sum(failures.map(({ time }) => time)),
];

/** With two causes and no masking, a row's set of causes is the cause's own number. */
function asRealTest({ stop, rows }) {
  const failed = rows.filter(({ causes }) => causes !== 0);
  return { stop, failures: failed.map(({ time, causes }) => ({ time, cause: causes })) };
}

function expectSameMean(simulated, real) {
  const errorOfDifference = Math.sqrt((varianceOf(simulated) + varianceOf(real)) / RUNS);
  expectWithin(meanOf(simulated), meanOf(real), 4.5 * errorOfDifference + 1e-9);
}

describe.each([...PLAN_TYPES.keys()])("a simulated %s test", (type) => {
  it.each(Object.keys(COPULAS))("agrees with real units whose causes are %s", (copula) => {
    const uniform = uniforms(7);
    const real = Array.from({ length: RUNS }, () => testRealUnits(type, copula, uniform));
    const simulated = Array.from({ length: RUNS }, simulatedTests(studyOfRealUnits(type, copula), TRUTH));

    for (const { rows } of simulated) expect(sum(rows.map(({ count }) => count))).toBe(UNITS);
    for (const figure of FIGURES) expectSameMean(simulated.map(asRealTest).map(figure), real.map(figure));
  });
});

it("gives a progressive test of exponential lives a gamma total time on test", () => {
  const draw = simulatedTests(
    "distribution { life ~ exponential }\nscheme progressive { n = 16; m = 9; R = 2, 0, 0, 1, 0, 0, 2, 0, 2 }",
    { lambda: 1 },
  );
  const totals = Array.from({ length: 4000 }, () => sum(draw().rows.map(({ time, count }) => time * count)));
  const tails = totals.map((total) => Math.exp(logGammaTail(9, Math.log(total))));

  expect(gapFromUniform(tails)).toBeLessThan(1.95);
});
