import { expect, test } from "vitest";
import { tightened } from "../../../../server/src/analyses/fit/figures/tightened";

test("the bounds of a rising curve never fall", () => {
  const { lower, upper } = tightened({ lower: [1, 3, 2], upper: [8, 5, 9] }, "rising");

  expect(lower).toEqual([1, 3, 3]);
  expect(upper).toEqual([5, 5, 9]);
});

test("the bounds of a falling curve never rise", () => {
  const { lower, upper } = tightened({ lower: [2, 3, 1], upper: [9, 5, 8] }, "falling");

  expect(lower).toEqual([3, 3, 1]);
  expect(upper).toEqual([9, 5, 5]);
});
