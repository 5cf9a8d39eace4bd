// The optimiser, on functions whose peaks are known.
import { expect, it } from "vitest";
import { Newton } from "../../server/src/math/newton";
import { expectNear } from "../support/study";

/** Climbs a function of two variables that gives its value, gradient and Hessian. */
function climb(f, start, active = [0, 1]) {
  const objective = {
    gradient: new Float64Array(2),
    hessian: new Float64Array(4),
    evaluate([x, y]) {
      const { value, gradient, hessian } = f(x, y);
      this.gradient.set(gradient);
      this.hessian.set(hessian);
      return value;
    },
  };
  const newton = new Newton(Float64Array.of(1, 1));
  const point = Float64Array.from(start);
  const ending = newton.climb(objective, point, active);
  return { ending, point, covariance: newton.covariance };
}

const rosenbrock = (x, y) => ({
  value: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
  gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
  hessian: [-2 + 400 * y - 1200 * x * x, 400 * x, 400 * x, -200],
});

it("follows Rosenbrock's curved ridge to its peak, and inverts the curvature there", () => {
  const { ending, point, covariance } = climb(rosenbrock, [-1.2, 1]);

  expect(ending).toBe("peak");
  for (const coordinate of point) expectNear(coordinate, 1);
  [0.5, 1, 1, 2.005].forEach((entry, k) => expectNear(covariance[k], entry, 1e-3));
});

it("moves only the active coordinates", () => {
  const { point } = climb(rosenbrock, [3, 0], [1]);

  expect(point[0]).toBe(3);
  expectNear(point[1], 9);
});

it("leaves a saddle that has no slope", () => {
  const twoPeaks = (x, y) => ({
    value: x ** 2 / 2 - x ** 4 / 4 - y ** 2,
    gradient: [x - x ** 3, -2 * y],
    hessian: [1 - 3 * x ** 2, 0, 0, -2],
  });

  expectNear(Math.abs(climb(twoPeaks, [0, 0]).point[0]), 1);
});

it("finds no peak on a flat ridge", () => {
  const ridge = (x, y) => ({ value: -((x - y) ** 2), gradient: [2 * (y - x), 2 * (x - y)], hessian: [-2, 2, 2, -2] });

  expect(climb(ridge, [0, 1]).ending).toBe("level");
});

it("says that a function with no bound is still rising", () => {
  const ramp = (x, y) => ({ value: x - y ** 2, gradient: [1, -2 * y], hessian: [0, 0, 0, -2] });

  expect(climb(ramp, [0, 1]).ending).toBe("rising");
});

it("does not start from a point with no value", () => {
  expect(climb(rosenbrock, [NaN, 0]).ending).toBe("undefined");
});
