import { expect, test } from "vitest";
import { SCALES, ticksOf } from "../../server/src/report/axes";
import { expectNear } from "../support/study";

test.each([
  ["log", 1000, 3],
  ["weibull", 1 - Math.exp(-Math.E), 1],
  ["normal", 0.975, 1.959963985],
  ["logit", 0.75, Math.log(3)],
  ["frechet", Math.exp(-1 / Math.E), 1],
])("the %s scale places %f at %f, and back", (scale, value, position) => {
  expectNear(SCALES[scale].to(value), position);
  expectNear(SCALES[scale].from(position), value);
});

function labels(scale, min, max, most) {
  const { to } = SCALES[scale];
  return ticksOf({ label: "", scale, min, max }, to(min), to(max), most).map(({ label }) => label);
}

test("a linear axis is ticked at round values", () => {
  expect(labels("linear", 0, 1.03, 6)).toEqual(["0", "0.2", "0.4", "0.6", "0.8", "1"]);
});

test("a log axis is ticked at 1, 2 and 5 where there is room, and else at the decades", () => {
  expect(labels("log", 1, 100, 6)).toEqual(["1", "2", "5", "10", "20", "50", "100"]);
  expect(labels("log", 1, 10_000, 6)).toEqual(["1", "10", "100", "1,000", "10,000"]);
});

test("an axis never mixes plain numbers with exponents", () => {
  expect(labels("linear", 0, 2.1e-4, 5)).toEqual(["0", "5e-5", "1e-4", "1.5e-4", "2e-4"]);
  expect(labels("linear", 0, 1.6e7, 4)).toEqual(["0", "5e6", "1e7", "1.5e7"]);
});

test("an Arrhenius axis is ticked at round temperatures", () => {
  expect(labels("arrhenius", 52, 129, 8)).toEqual(["60", "70", "80", "90", "100", "110", "120"]);
});

test("probability paper is ticked in percent", () => {
  expect(labels("weibull", 0.01, 0.9, 7)).toEqual(expect.arrayContaining(["1%", "10%", "50%", "90%"]));
});
