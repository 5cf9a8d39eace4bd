// A percentage is a number.
import { expect, it } from "vitest";
import { expectOneError, SOUND_STUDY } from "../../support/language";
import { checkedStudy, expectNear, run } from "../../support/study";

it.each([
  ["90%", 0.9],
  ["99.9%", 0.999],
  ["9.5e1%", 0.95],
  ["1 - 25%", 0.75],
])("reads %s as exactly %d", (typed, level) => {
  expect(checkedStudy(`level = ${typed}\n${SOUND_STUDY}`).study.level).toBe(level);
});

it("takes a percentage in a formula, and shows it as it was typed", async () => {
  const { estimates, study } = await run(`
    distribution { life ~ exponential }
    data { failures = 50, 150 }
    report { b10 = quantile(10%) }`);

  expectNear(estimates.b10.mle, -100 * Math.log(0.9));
  expect(study.report.b10).toBe("quantile(10%)");
});

it("explains a percent sign that stands apart", () => {
  expectOneError("level = 90 %", "with no space, like 90%");
});
