// A value with its gradient and Hessian, for formulas that are evaluated a few times and are not worth compiling.
import type { Order } from "./kernel";

/** `gradient` is empty at order 0, and `hessian` (n × n, by rows) below order 2. */
export interface Jet {
  value: number;
  gradient: number[];
  hessian: number[];
}

/** offset + Σ weight · x[index] */
export interface LinearForm {
  offset: number;
  index: number[];
  weight: number[];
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

export const constantForm = (offset: number): LinearForm => ({ offset, index: [], weight: [] });
export const coordinate = (index: number): LinearForm => ({ offset: 0, index: [index], weight: [1] });

export function combine(forms: readonly LinearForm[], weights: readonly number[]): LinearForm {
  const total = new Map<number, number>();
  forms.forEach((form, f) =>
    form.index.forEach((i, k) => total.set(i, (total.get(i) ?? 0) + weights[f] * form.weight[k])),
  );
  const kept = [...total].filter(([, weight]) => weight !== 0);
  return {
    offset: forms.reduce((s, form, f) => s + weights[f] * form.offset, 0),
    index: kept.map(([i]) => i),
    weight: kept.map(([, w]) => w),
  };
}

export function formValue(form: LinearForm, x: Float64Array): number {
  let value = form.offset;
  for (let k = 0; k < form.index.length; k++) value += form.weight[k] * x[form.index[k]];
  return value;
}

export function formJet(form: LinearForm, x: Float64Array, order: Order): Jet {
  const jet = constantJet(formValue(form, x), x.length, order);
  if (order > 0) for (let k = 0; k < form.index.length; k++) jet.gradient[form.index[k]] = form.weight[k];
  return jet;
}

/** f(inputs), from f's own derivatives in the packed layout of a kernel. */
export function compose(packed: ArrayLike<number>, inputs: readonly Jet[]): Jet {
  const n = inputs[0].gradient.length;
  const m = inputs.length;
  const gradient = zeros(n);
  const hessian = zeros(inputs[0].hessian.length);
  for (let a = 0, at = 1 + m; a < m && n > 0; a++) {
    const slope = packed[1 + a];
    const u = inputs[a];
    // A zero stays zero: the slope in an input that is held fixed may not even be a number.
    for (let i = 0; i < n; i++) if (u.gradient[i] !== 0) gradient[i] += slope * u.gradient[i];
    if (hessian.length === 0) continue;
    for (let i = 0; i < n * n; i++) if (u.hessian[i] !== 0) hessian[i] += slope * u.hessian[i];
    for (let b = 0; b <= a; b++) {
      const bend = packed[at++] * (a === b ? 0.5 : 1);
      const v = inputs[b].gradient;
      for (let i = 0; i < n; i++) {
        if (u.gradient[i] === 0) continue;
        for (let j = 0; j < n; j++) {
          if (v[j] === 0) continue;
          const term = bend * u.gradient[i] * v[j];
          hessian[i * n + j] += term;
          hessian[j * n + i] += term;
        }
      }
    }
  }
  return { value: packed[0], gradient, hessian };
}

/** f(a), given f, f′ and f″ at a's value. */
export const chain = (a: Jet, value: number, slope: number, bend: number): Jet => compose([value, slope, bend], [a]);

export const addJets = (a: Jet, b: Jet, scale = 1): Jet =>
  compose([a.value + scale * b.value, 1, scale, 0, 0, 0], [a, b]);
export const mulJets = (a: Jet, b: Jet): Jet => compose([a.value * b.value, b.value, a.value, 0, 1, 0], [a, b]);
export const scaleJet = (a: Jet, scale: number, shift = 0): Jet => chain(a, scale * a.value + shift, scale, 0);

export function expJet(a: Jet): Jet {
  const value = Math.exp(a.value);
  return chain(a, value, value, value);
}

/** Divides first, so that the logarithm of 1e-200 has derivatives too. */
export function logJet(a: Jet): Jet {
  const relative = (values: number[]): number[] => values.map((v) => (v === 0 ? 0 : v / a.value));
  return chain({ value: 1, gradient: relative(a.gradient), hessian: relative(a.hessian) }, Math.log(a.value), 1, -1);
}

export const powerJet = (a: Jet, n: number): Jet =>
  chain(
    a,
    a.value ** n,
    n === 0 ? 0 : n * a.value ** (n - 1),
    n === 0 || n === 1 ? 0 : n * (n - 1) * a.value ** (n - 2),
  );

export const isConstant = (a: Jet): boolean => a.gradient.every((g) => g === 0);
