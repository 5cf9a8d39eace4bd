import { expect, test } from "vitest";
import { questionOf } from "../../../server/src/analyses/summary/questions";

test.each([
  ["reliability(15000)", "Surviving 15,000 km", "share"],
  ["1 - reliability(400)", "Failed by 400 km", "share"],
  ["quantile(0.1)", "B10 life", "time"],
  ["quantile(0.5, without = seal)", "Median life, without seal", "time"],
  ["hazard(2 * 500)", "Failure rate at 1,000 km", "rate"],
])("%s asks for %s", (formula, label, dimension) => {
  expect(questionOf(formula, { time_unit: "km" })).toMatchObject({ label, dimension });
});

test("arithmetic that may change the unit is given none", () => {
  expect(questionOf("mean_life() / 24", { time_unit: "hours" })).toEqual({
    label: "mean_life() / 24",
    dimension: "plain",
  });
});
