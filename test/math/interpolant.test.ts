import { expect, it } from "vitest";
import { Interpolant } from "../../server/src/math/interpolant";
import { evenly } from "../../server/src/math/sequences";
import { expectWithin } from "../support/study";

const ENOUGH_VISITS = 1000;

function interpolantOf(f, centre = 0, unit = 1) {
  return new Interpolant((point, values) => (values[0] = f(point)), 1, centre, unit);
}

/** Asks until there is a series for the point, and says whether there ever was. */
function isFound(interpolant, point) {
  for (let visit = 0; visit < ENOUGH_VISITS; visit++) {
    if (interpolant.find(point, true)) return true;
  }
  return false;
}

it.each([1e-6, 1, 1e6])("follows a function and its slope, near and far, in units of %f", (unit) => {
  const interpolant = interpolantOf((point) => Math.atan((3 * point) / unit), 2 * unit, unit);

  for (const x of [...evenly(-5, 5, 101), -900, 40, 700]) {
    expect(isFound(interpolant, x * unit)).toBe(true);
    expectWithin(interpolant.values[0], Math.atan(3 * x), 2e-11);
    expectWithin(interpolant.slopes[0] * unit, 3 / (1 + 9 * x * x), 1e-7);
  }
});

it("declines at a corner, and is right beside it", () => {
  const interpolant = interpolantOf((point) => Math.abs(point - 0.499));

  expect(isFound(interpolant, 0.4995)).toBe(false);
  expect(isFound(interpolant, 0.4)).toBe(true);
  expectWithin(interpolant.values[0], 0.099, 1e-11);
});

it.each([-1, 0, 1e4, Infinity, NaN])("declines at %f, where a logarithm has no value or is out of reach", (point) => {
  expect(isFound(interpolantOf(Math.log), point)).toBe(false);
});
