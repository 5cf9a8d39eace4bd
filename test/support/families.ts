// Families, models of them, and a check of their kernels' derivatives.
import { ageRows } from "../../server/src/families/age-rows";
import { familyOf } from "../../server/src/families";
import { Problems } from "../../server/src/language/problems";
import { packedLength } from "../../server/src/math/kernel";
import { LifetimeModel } from "../../server/src/models/lifetime/model";
import { checkedStudy, expectWithin, listed } from "./study";

const STEP = 1e-6;

/** `text` is what stands after a `~`. */
export const definitionOf = (text) =>
  checkedStudy(`distribution { life ~ ${text}\n}`).study.distribution.causes[0].family;
export const builtIn = (text) => familyOf(definitionOf(text));

/** A kernel's inputs for these values of the family's parameters, with the spare one. */
export function inputsFor(family, values) {
  const inputs = family.parameters.map(({ link }, k) => link.forward(values[k]));
  return Float64Array.from([...inputs, 0]);
}

/** A model with one cause, of any family. It holds the parameters in `fixed` at their values. */
export function modelWith(family, fixed = {}) {
  const span = { start: 0, end: 0 };
  const cause = { name: "life", span, fixed: new Map(Object.entries(fixed)) };
  const distribution = { causes: [cause], shared: [], span, open: 0 };
  return new LifetimeModel({ distribution, levels: [{ label: "", values: [] }] }, new Problems(), [family]);
}

export const EIGHT_FAILURES = listed([3.1, 4.7, 5.2, 6.9, 8.3, 9.4, 12.6, 15]);

/** A study of a family that has these lines, and the positive parameters a and b. */
export function ownFamilyStudy(lines) {
  return `family own {\n positive = a, b\n ${lines}\n}\ndistribution { life ~ own }\n${EIGHT_FAILURES}`;
}

/** The value and derivatives for one row at the age t. An interval starts at t/2. */
function packedAt(kernel, inputs, t, order) {
  const packed = new Float64Array(packedLength(kernel.variables.length));
  kernel.sum(order)(inputs, ageRows([t, t / 2]), 0, kernel.stride, packed);
  return packed;
}

/** Central differences, in one input, of the value and of the gradient. */
function differences(kernel, inputs, t, input) {
  const above = packedAt(kernel, inputs.with(input, inputs[input] + STEP), t, 1);
  const below = packedAt(kernel, inputs.with(input, inputs[input] - STEP), t, 1);
  return above.map((value, k) => (value - below[k]) / (2 * STEP));
}

/** `floor` is the size of the terms that cancel in the value, whose rounding the differences magnify. */
export function expectExactDerivatives(kernel, inputs, t, floor = 0) {
  const count = kernel.variables.length;
  const exact = packedAt(kernel, inputs, t, 2);
  const gradient = exact.subarray(1, 1 + count);
  const lowerTriangle = exact.subarray(1 + count);
  const noise = 1e-8 * Math.max(floor, ...exact.map(Math.abs));

  for (let i = 0; i < count; i++) {
    const [slope, ...bends] = differences(kernel, inputs, t, i);
    expectWithin(gradient[i], slope, 1e-5 * Math.abs(gradient[i]) + noise);

    for (let j = 0; j <= i; j++) {
      const bend = lowerTriangle[(i * (i + 1)) / 2 + j];
      expectWithin(bend, bends[j], 1e-4 * Math.abs(bend) + 100 * noise);
    }
  }
}
