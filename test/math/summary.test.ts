// Summaries of a few numbers.
import { expect, it } from "vitest";
import { median, quantile, variance } from "../../server/src/math/summary";

it("divides a variance by n − 1", () => {
  expect(variance([1, 2, 3, 4, 5])).toBe(2.5);
});

it("interpolates a quantile between order statistics", () => {
  expect(quantile([10, 20, 30, 40], 0.25)).toBe(17.5);
});

it("gives an infinite quantile beside an infinite value", () => {
  expect(quantile([-Infinity, 1, Infinity], 0.25)).toBe(-Infinity);
  expect(quantile([-Infinity, 1, Infinity], 0.75)).toBe(Infinity);
});

it.each([
  [[5, 1, 4, 2, 3], 3],
  [[7, 1, 1, 4], 2.5],
  [[], NaN],
])("finds the median of %j", (values, wanted) => {
  expect(median(Float64Array.from(values))).toBe(wanted);
});
