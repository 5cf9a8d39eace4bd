// Values carried with their derivatives.
import { expect, it } from "vitest";
import { chain, constantJet, formJet, logJet, mulJets, powerJet } from "../../server/src/math/jet";
import { combine, coordinate } from "../../server/src/math/linear-form";
import { expectNear } from "../support/study";

const POINT = Float64Array.of(2, 3);
const x = formJet(coordinate(0), POINT, 2);
const y = formJet(coordinate(1), POINT, 2);

it("differentiates x²y twice", () => {
  expect(mulJets(powerJet(x, 2), y)).toEqual({ value: 12, gradient: [12, 4], hessian: [6, 4, 4, 0] });
});

it("differentiates the logarithm of a value whose square underflows", () => {
  const { gradient, hessian } = logJet(mulJets(x, constantJet(1e-200, 2, 2)));

  expectNear(gradient[0], 1 / 2);
  expectNear(hessian[0], -1 / 4);
});

it("keeps a constant's derivatives at zero, whatever the slope", () => {
  expect(chain(constantJet(0, 2, 2), 0, NaN, NaN)).toEqual(constantJet(0, 2, 2));
});

it("drops a coordinate that cancels from a linear form", () => {
  const form = combine([coordinate(0), coordinate(1), coordinate(0)], [1, 5, -1]);

  expect(form).toEqual({ offset: 0, index: [1], weight: [5] });
});
