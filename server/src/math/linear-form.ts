// A linear function of a point, which stores only the coordinates that it uses.

/** offset + Σ weight · x[index] */
export interface LinearForm {
  offset: number;
  index: number[];
  weight: number[];
}

export const constantForm = (offset: number): LinearForm => ({ offset, index: [], weight: [] });
export const coordinate = (index: number): LinearForm => ({ offset: 0, index: [index], weight: [1] });

/** Σ weights[f] · forms[f] */
export function combine(forms: readonly LinearForm[], weights: readonly number[]): LinearForm {
  let offset = 0;
  const totals = new Map<number, number>();
  for (const [f, form] of forms.entries()) {
    offset += weights[f] * form.offset;
    for (const [k, i] of form.index.entries()) totals.set(i, (totals.get(i) ?? 0) + weights[f] * form.weight[k]);
  }

  const used = [...totals].filter(([, weight]) => weight !== 0);
  return { offset, index: used.map(([i]) => i), weight: used.map(([, weight]) => weight) };
}

export function formValue(form: LinearForm, x: Float64Array): number {
  let value = form.offset;
  for (let k = 0; k < form.index.length; k++) value += form.weight[k] * x[form.index[k]];
  return value;
}
