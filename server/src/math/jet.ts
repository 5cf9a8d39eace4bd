// A value with its gradient and Hessian, for formulas that are evaluated a few times and are not worth compiling.
import type { Order } from "./kernel";
import { formValue, type LinearForm } from "./linear-form";

/** `gradient` is empty at order 0, and `hessian` (n × n, by rows) below order 2. */
export interface Jet {
  value: number;
  gradient: number[];
  hessian: number[];
}

function zeros(length: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < length; i++) values.push(0);
  return values;
}

export const constantJet = (value: number, n: number, order: Order): Jet => ({
  value,
  gradient: zeros(order > 0 ? n : 0),
  hessian: zeros(order > 1 ? n * n : 0),
});

export function formJet(form: LinearForm, x: Float64Array, order: Order): Jet {
  const jet = constantJet(formValue(form, x), x.length, order);
  if (order === 0) return jet;

  for (let k = 0; k < form.index.length; k++) jet.gradient[form.index[k]] = form.weight[k];
  return jet;
}

/** f(inputs), from f's own derivatives in the packed layout of a kernel. */
export function compose(packed: ArrayLike<number>, inputs: readonly Jet[]): Jet {
  const gradient = zeros(inputs[0].gradient.length);
  const hessian = zeros(inputs[0].hessian.length);
  if (gradient.length === 0) return { value: packed[0], gradient, hessian };

  let nextBend = 1 + inputs.length;
  for (let a = 0; a < inputs.length; a++) {
    const input = inputs[a];
    const slope = packed[1 + a];
    addScaled(gradient, slope, input.gradient);
    if (hessian.length === 0) continue;

    addScaled(hessian, slope, input.hessian);
    for (let b = 0; b <= a; b++) {
      const bend = packed[nextBend++] * (a === b ? 0.5 : 1);
      addOuterProducts(hessian, bend, input.gradient, inputs[b].gradient);
    }
  }
  return { value: packed[0], gradient, hessian };
}

/** A zero stays zero: the slope in an input that is held fixed may not even be a number. */
function addScaled(sum: number[], scale: number, values: readonly number[]): void {
  for (let i = 0; i < sum.length; i++) {
    if (values[i] !== 0) sum[i] += scale * values[i];
  }
}

/** Adds scale · (uvᵀ + vuᵀ). Here too a zero stays zero. */
function addOuterProducts(matrix: number[], scale: number, u: readonly number[], v: readonly number[]): void {
  const n = u.length;
  for (let i = 0; i < n; i++) {
    if (u[i] === 0) continue;
    for (let j = 0; j < n; j++) {
      if (v[j] === 0) continue;
      const term = scale * u[i] * v[j];
      matrix[i * n + j] += term;
      matrix[j * n + i] += term;
    }
  }
}

/** f(a), given f, f′ and f″ at a's value. */
export const chain = (a: Jet, value: number, slope: number, bend: number): Jet => compose([value, slope, bend], [a]);

/** a + scale · b */
export const addJets = (a: Jet, b: Jet, scale = 1): Jet =>
  compose([a.value + scale * b.value, 1, scale, 0, 0, 0], [a, b]);

export const mulJets = (a: Jet, b: Jet): Jet => compose([a.value * b.value, b.value, a.value, 0, 1, 0], [a, b]);

/** scale · a + shift */
export const scaleJet = (a: Jet, scale: number, shift = 0): Jet => chain(a, scale * a.value + shift, scale, 0);

export function expJet(a: Jet): Jet {
  const value = Math.exp(a.value);
  return chain(a, value, value, value);
}

/** Divides first, so that the logarithm of 1e-200 has derivatives too. */
export function logJet(a: Jet): Jet {
  const relative = (values: number[]): number[] => values.map((v) => (v === 0 ? 0 : v / a.value));
  const divided = { value: 1, gradient: relative(a.gradient), hessian: relative(a.hessian) };
  return chain(divided, Math.log(a.value), 1, -1);
}

export function powerJet(a: Jet, n: number): Jet {
  // At a = 0 the general forms would give 0 · ∞.
  const slope = n === 0 ? 0 : n * a.value ** (n - 1);
  const bend = n === 0 || n === 1 ? 0 : n * (n - 1) * a.value ** (n - 2);
  return chain(a, a.value ** n, slope, bend);
}

export const isConstant = (a: Jet): boolean => a.gradient.every((g) => g === 0);

/** log(eᵃ + eᵇ) */
export function logAddJets(a: Jet, b: Jet): Jet {
  const [larger, smaller] = a.value >= b.value ? [a, b] : [b, a];
  if (smaller.value === -Infinity || larger.value === Infinity) return larger;
  return addJets(larger, logJet(scaleJet(expJet(addJets(smaller, larger, -1)), 1, 1)));
}
