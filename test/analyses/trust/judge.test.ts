import { expect, test } from "vitest";
import { fitData } from "../../../server/src/analyses/fitted";
import { doubtsAbout } from "../../../server/src/analyses/trust/judge";
import { lifeTerm } from "../../../server/src/models/lifetime/life-quantities";
import { checkedStudy } from "../../support/study";

function doubts(failures: string, age: number, isCalibrated: boolean) {
  const { model, data } = checkedStudy(`distribution { life ~ weibull }\ndata { failures = ${failures} }`);
  const term = lifeTerm("reliability", model.atLevel(0), age);
  return doubtsAbout(term, fitData(model, data, new Map()), { name: "The answer", timeUnit: "days", isCalibrated });
}

const SIX = "10, 25, 40, 60, 80, 100";

test("a question that the study does not ask is judged by the same rules", () => {
  expect(doubts(SIX, 50, true)).toEqual([]);
  expect(doubts(SIX, 50, false)).toEqual([
    { code: "few-failures", message: "beta is estimated from only 6 failures." },
  ]);

  const [far] = doubts(SIX, 2000, true);
  expect(far.code).toBe("extrapolation");
  expect(far.message).toMatch(/^The answer lies 20 times beyond the oldest unit \(100 days\)/);
});
