// Roots of increasing functions.
import { expect, it } from "vitest";
import { increasingRoot } from "../../server/src/math/roots";
import { expectNear } from "../support/study";

it("finds a root from the slope", () => {
  const cubeLessTwo = (x, slope) => {
    slope[0] = 3 * x * x;
    return x ** 3 - 2;
  };

  expectNear(increasingRoot(cubeLessTwo, 50), Math.cbrt(2), 1e-13);
});

it("finds a distant root with no slope", () => {
  expectNear(
    increasingRoot((x) => Math.atan(x + 300), 0),
    -300,
    1e-12,
  );
});

it("turns back from where a formula has no value", () => {
  expectNear(
    increasingRoot((x) => -Math.log(3 - x), 0),
    2,
    1e-12,
  );
});

it("gives an infinity on the side where the root would be", () => {
  expect(increasingRoot(() => -1, 0)).toBe(Infinity);
  expect(increasingRoot(() => 1, 0)).toBe(-Infinity);
});
