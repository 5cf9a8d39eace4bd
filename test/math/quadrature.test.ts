// Integrals with closed forms.
import { it } from "vitest";
import { adapt, nodeAt } from "../../server/src/math/quadrature";
import { expectNear, sum } from "../support/study";

function integral(f, breaks) {
  const fill = (from, to, values) => values.set(values.map((_, k) => f(nodeAt(from, to, k))));
  return sum(adapt(fill, breaks).map(({ value }) => value));
}

it("integrates a narrow peak", () => {
  expectNear(
    integral((x) => 1 / (1e-4 + x * x), [-1, 1]),
    200 * Math.atan(100),
    1e-9,
  );
});

it("integrates up to a singular end", () => {
  expectNear(integral(Math.log, [0, 1]), -1, 1e-6);
});

it("counts what is not a number as zero", () => {
  expectNear(integral(Math.sqrt, [-1, 0, 1]), 2 / 3, 1e-6);
});
