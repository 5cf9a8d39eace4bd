import { expect, it } from "vitest";
import { LineInterpolant } from "../../server/src/math/interpolation/line";
import { PlaneInterpolant } from "../../server/src/math/interpolation/plane";
import { evenly } from "../../server/src/math/sequences";
import { expectWithin } from "../support/study";

const ENOUGH_VISITS = 2000;
const MANY_VISITS = 1e9;

function interpolantOf(f, centre = 0, unit = 1) {
  return new LineInterpolant((point, values) => (values[0] = f(point)), 1, { centre, unit }, MANY_VISITS);
}

/** Asks until there is a series for the point, and says whether there ever was. */
function isFound(interpolant, ...point) {
  for (let visit = 0; visit < ENOUGH_VISITS; visit++) {
    if (interpolant.find(...point, true)) return true;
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

const planeOf = (f, visits = MANY_VISITS) =>
  new PlaneInterpolant(f, { centre: 1, unit: 1 }, { centre: 0, unit: 100 }, visits);

it.each([
  [
    "a curved ridge",
    (u, v) => [
      Math.exp(u) * Math.sin(u * v),
      Math.exp(u) * (Math.sin(u * v) + v * Math.cos(u * v)),
      Math.exp(u) * u * Math.cos(u * v),
    ],
  ],
  ["a sparse polynomial", (u, v) => [u ** 5 * v ** 4, 5 * u ** 4 * v ** 4, 4 * u ** 5 * v ** 3]],
  ["a function of u alone", (u) => [Math.exp(u), Math.exp(u), 0]],
  ["zero", () => [0, 0, 0]],
])("follows %s in the plane, with its slopes", (_, jetAt) => {
  const plane = planeOf((u, v) => jetAt(u, v / 100)[0]);

  for (const u of evenly(-2, 2, 6)) {
    for (const v of evenly(-1.3, 2, 6)) {
      const [value, inU, inV] = jetAt(u, v);
      expect(isFound(plane, u, 100 * v)).toBe(true);
      expectWithin(plane.value, value, 1e-10);
      expectWithin(plane.slopeInU, inU, 1e-7);
      expectWithin(100 * plane.slopeInV, inV, 1e-7);
    }
  }
});

it.each([
  ["a crease", (u, v) => Math.abs(u - 1.1 + v / 100)],
  ["a wall", (u, v) => (u + v / 100 > 1.1001 ? -Infinity : u)],
])("declines on %s in the plane", (_, f) => {
  expect(isFound(planeOf(f), 1.05, 5)).toBe(false);
});

it("finds no series for visits too few to repay it", () => {
  const plane = planeOf(() => expect.unreachable(), 1000);
  for (let visit = 0; visit < 1000; visit++) expect(plane.find(1, 0, false)).toBe(false);
});
