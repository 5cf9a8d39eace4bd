// Formulas compiled with their derivatives, against closed forms.
import { expect, it } from "vitest";
import { exp, log, minus, power, times } from "../../server/src/math/algebra";
import { logSlope, solveFor } from "../../server/src/math/calculus";
import { emitScalar } from "../../server/src/math/emit";
import { add, column, constant, input, mul, neg, time } from "../../server/src/math/graph";
import { Kernel, packedLength } from "../../server/src/math/kernel";
import { expectNear, sum } from "../support/study";

const valueAt = (formula, x, inputs = []) => emitScalar(formula)(Float64Array.from(inputs))(x);

it("sums a weighted term with its gradient and Hessian, over several blocks of rows", () => {
  // log(1 + exp(a + b·x)) has the logistic p as its slope in a, and p(1 − p) as its bend.
  const term = () => log(add(constant(1), exp(add(input(0), mul(input(1), column(1))))));
  const rows = Array.from({ length: 300 }, (_, i) => ({ weight: 1 + (i % 3), x: i / 100 }));
  const numbers = Float64Array.from(rows.flatMap(({ weight, x }) => [weight, x]));
  const out = new Float64Array(packedLength(2));

  new Kernel(term, [0, 1], 2).sum(2)(Float64Array.of(-1, 0.7), numbers, 0, numbers.length, out);

  const total = (f) => sum(rows.map(({ weight, x }) => weight * f(1 / (1 + Math.exp(1 - 0.7 * x)), x)));
  const wanted = [
    total((p) => -Math.log(1 - p)),
    total((p) => p),
    total((p, x) => p * x),
    total((p) => p * (1 - p)),
    total((p, x) => p * (1 - p) * x),
    total((p, x) => p * (1 - p) * x * x),
  ];
  wanted.forEach((value, k) => expectNear(out[k], value, 1e-12));
});

it("keeps log(1 − exp(−x)) accurate in both tails", () => {
  const formula = log(minus(constant(1), exp(neg(column(0)))));

  expectNear(valueAt(formula, 1e-30), Math.log(1e-30), 1e-14);
  expectNear(valueAt(formula, 100), -Math.exp(-100), 1e-14);
});

it("multiplies exponentials that would each leave the range of numbers", () => {
  expectNear(valueAt(times(exp(column(0)), exp(input(0))), 1000, [-999]), Math.E, 1e-14);
});

it("takes whole powers of a negative base", () => {
  expect(valueAt(power(column(0), constant(-3)), -2)).toBe(-0.125);
});

const t = () => time(column(0), log(column(0)));

it("gives the logarithm of a slope that itself underflows", () => {
  const survival = exp(neg(power(t(), constant(2))));

  expectNear(valueAt(logSlope(survival, t(), -1), 100), Math.log(200) - 10_000, 1e-14);
});

it("inverts a formula in which time appears once", () => {
  const hazard = mul(constant(3), power(t(), constant(2)));

  expectNear(valueAt(solveFor(hazard, t(), input(0)), NaN, [75]), 5, 1e-14);
});

it("does not invert a formula in which time appears twice", () => {
  expect(solveFor(add(t(), exp(t())), t(), input(0))).toBeUndefined();
});
