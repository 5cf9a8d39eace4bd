// Checking data against a plan, and imposing one.
import { describe, expect, it } from "vitest";
import { PLAN_TYPES } from "../../server/src/language/plan-types";
import { studyOfRealUnits, testRealUnits, UNITS } from "../support/real-units";
import { errors, expectWithin, listed, checkedStudy, uniforms } from "../support/study";

const study = (plan, failures) => `distribution { life ~ weibull }\nscheme ${plan}\n${listed(failures)}`;

describe("checking data against a plan", () => {
  it.each([...PLAN_TYPES.keys()])("accepts all that real units give under %s, and adds the survivors", (type) => {
    const uniform = uniforms(11);
    for (let run = 0; run < 30; run++) {
      const { failures, stop } = testRealUnits(type, "independent", uniform);
      const dataBlock = listed(failures.map(({ time, cause }) => [time, cause]));
      const { data, planned, problems } = checkedStudy(studyOfRealUnits(type, "independent") + dataBlock);

      expect(problems.list).toEqual([]);
      expect(data.counts.units).toBe(UNITS);
      expect(planned[0].stop.time).toBe(stop);
    }
  });

  it.each([
    ["hybrid_1 { n = 5; m = 2; T = 2 }", [1, 2], "m"],
    ["hybrid_2 { n = 5; m = 2; T = 2 }", [1, 2, 2], "m"],
    ["hybrid_1 { n = 5; m = 3; T = 2 }", [1, 2], "T"],
    ["type_1 { n = 2; T = 9 }", [1, 2], "n"],
    ["custom { n = 5; stop = max(failure(1), 2*3) }", [1, 2], "2*3"],
    ["type_2 { n = 4; m = 2 }", [1, 2, [2, "censored"], [2, "censored"]], "m"],
  ])("finds that %s with %j is stopped by %s", (plan, failures, by) => {
    const { planned, data } = checkedStudy(study(plan, failures));

    expect(planned[0].stop.by).toBe(by);
    expect(data.counts.units).toBe(planned[0].plan.n);
  });

  it.each([
    ["type_2 { n = 5; m = 2 }", [1, 2, 2], "failure 3 of 3"],
    ["type_2 { n = 5; m = 4 }", [1, 2], "m = 4"],
    ["type_1 { n = 2; T = 1.5 }", [1, 2], "impose = true"],
    ["type_1 { n = 5; T = 3 }", [1, [3, "censored"]], "withdraws 4"],
    ["complete { n = 1 }", [1, 2], "only n = 1"],
    ["type_2 { n = 3; m = 1; impose = true }", [1, 2], "n = 3"],
  ])("refuses %s with %j", (plan, failures, words) => {
    expect(errors(study(plan, failures))).toMatchObject([{ line: 2, message: expect.stringContaining(words) }]);
  });
});

describe("imposing a plan", () => {
  it("withdraws each unit with equal chance", () => {
    const text = study("progressive { n = 4; m = 2; R = 2, 0; impose = true }", [1, 2, 3, 4]);
    const stopWith = (seed) => checkedStudy(`seed = ${seed}\n${text}`).planned[0].stop.time;
    const stops = Array.from({ length: 900 }, (_, seed) => stopWith(seed));

    for (const time of [2, 3, 4]) expectWithin(stops.filter((stop) => stop === time).length, 300, 50);
  });
});
