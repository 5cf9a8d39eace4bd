// The one likelihood. Rows are laid out by level and kind, so that each kind is one compiled loop.
import type { LinearForm } from "../../math/jet";
import { packedLength, type Kernel, type Order } from "../../math/kernel";
import type { Objective } from "../../math/newton";
import { isOneCause, onlyCause, type Rows } from "../../data/rows";
import { STRIDE } from "../../families/family";
import type { Component, LifetimeModel, LifetimeAtStress } from "./model";

/** Rows that need all the causes at once: masked failures, and inspections. */
interface Batch {
  view: LifetimeAtStress;
  set: number;
  /** Absent for an interval with only some of the causes, which has no closed form. */
  kernel?: Kernel;
  numbers: number[];
  rows: Float64Array;
}

const NO_ROWS = new Float64Array(0);

export class Likelihood implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  /** For each cause, the failures that it may have caused, a masked one counting in equal parts. */
  readonly failures: Float64Array;
  /** The causes whose terms are evaluated. */
  part: Component;

  /** For each level: survivors and entries, then each cause's exact failures. `bounds` holds where each run starts. */
  private rows = NO_ROWS;
  private readonly bounds: Int32Array;
  private readonly next: Int32Array;
  private batches: Batch[] = [];
  private readonly views: LifetimeAtStress[];
  private readonly out: Float64Array;
  private readonly piece: Float64Array;

  constructor(readonly model: LifetimeModel) {
    const { size, causes, levels } = model;
    this.gradient = new Float64Array(size);
    this.hessian = new Float64Array(size * size);
    this.failures = new Float64Array(causes.length);
    this.bounds = new Int32Array(levels.length * (causes.length + 1) + 1);
    this.next = this.bounds.slice();
    this.views = levels.flatMap((_, level) =>
      model.copula ? [model.atLevel(level)] : causes.map((_cause, j) => model.atLevel(level, 1 << j)),
    );
    this.out = new Float64Array(packedLength(model.atLevel(0).joint.size));
    this.piece = this.out.slice();
    this.part = model.whole;
  }

  /** The parts that can be maximised one at a time. */
  get components(): readonly Component[] {
    return this.batches.length > 0 ? [this.model.whole] : this.model.components;
  }

  load(data: Rows): this {
    const { bounds, next, failures } = this;
    const runs = failures.length + 1;
    const { time, after, entry, count, causes, level } = data;
    const runOf = (i: number): number => level[i] * runs + (causes[i] === 0 ? 0 : onlyCause(causes[i]) + 1);
    const isPlain = (i: number): boolean => causes[i] === 0 || (isOneCause(causes[i]) && after[i] === time[i]);
    for (let run = 0; run < bounds.length; run++) bounds[run] = 0;
    for (let j = 0; j < failures.length; j++) failures[j] = 0;
    for (let i = 0; i < data.length; i++) {
      if (!(time[i] > entry[i] && count[i] > 0)) continue;
      if (isPlain(i)) bounds[runOf(i) + 1] += STRIDE;
      if (entry[i] > 0) bounds[level[i] * runs + 1] += STRIDE;
    }
    for (let run = 1; run < bounds.length; run++) next[run] = bounds[run] += bounds[run - 1];
    next[0] = 0;
    if (this.rows.length < bounds[bounds.length - 1]) {
      this.rows = new Float64Array(bounds[bounds.length - 1] + 64 * STRIDE);
    }
    let others: Map<string, Batch> | undefined;
    for (let i = 0; i < data.length; i++) {
      if (!(time[i] > entry[i] && count[i] > 0)) continue;
      if (entry[i] > 0) this.put(level[i] * runs, -count[i], entry[i]);
      if (!isPlain(i)) this.addOther((others ??= new Map()), data, i);
      else {
        this.put(runOf(i), count[i], time[i]);
        if (causes[i] !== 0) failures[onlyCause(causes[i])] += count[i];
      }
    }
    if (others || this.batches.length > 0) {
      this.batches = [...(others?.values() ?? [])].map((batch) => ({
        ...batch,
        numbers: [],
        rows: Float64Array.from(batch.numbers),
      }));
    }
    this.part = this.model.whole;
    return this;
  }

  private put(run: number, weight: number, t: number): void {
    const { rows } = this;
    const at = this.next[run];
    rows[at] = weight;
    rows[at + 1] = t;
    rows[at + 2] = Math.log(t);
    this.next[run] = at + STRIDE;
  }

  private addOther(batches: Map<string, Batch>, data: Rows, i: number): void {
    const set = data.causes[i];
    const t = data.time[i];
    const after = data.after[i];
    const view = this.model.atLevel(data.level[i]);
    const { joint: law } = view;
    const kind = after === t ? "exact" : set !== law.allCauses ? "some" : after === 0 ? "by" : "between";
    const key = `${data.level[i]} ${set} ${kind}`;
    let batch = batches.get(key);
    if (!batch) {
      const kernel =
        kind === "exact"
          ? law.term(set)
          : kind === "by"
            ? law.failedBy()
            : kind === "between"
              ? law.failedBetween()
              : undefined;
      batches.set(key, (batch = { view, set, kernel, numbers: [], rows: NO_ROWS }));
    }
    batch.numbers.push(data.count[i], t, Math.log(t));
    if (kind === "some" || kind === "between") batch.numbers.push(0, after, Math.log(after));
    let candidates = 0;
    for (let j = 0; j < this.failures.length; j++) candidates += (set >> j) & 1;
    for (let j = 0; j < this.failures.length; j++) this.failures[j] += (((set >> j) & 1) * data.count[i]) / candidates;
  }

  evaluate(x: Float64Array, order: Order): number {
    const { gradient, hessian, bounds, rows, out, views, model } = this;
    const d = this.failures.length;
    const { causes } = this.part;
    if (order > 0) for (let i = 0; i < gradient.length; i++) gradient[i] = 0;
    if (order > 1) for (let i = 0; i < hessian.length; i++) hessian[i] = 0;
    let value = 0;
    for (let level = 0, run = 0; run < bounds.length - 1; level++, run += d + 1) {
      const start = bounds[run];
      const end = bounds[run + d + 1];
      if (model.copula) {
        const view = views[level];
        const { joint: law } = view;
        const inputs = this.begin(view, x, order);
        for (let k = 0; k <= d; k++) {
          if (bounds[run + k + 1] > bounds[run + k]) {
            (k === 0 ? law.survival : law.failure(k - 1)).sum(order)(
              inputs,
              rows,
              bounds[run + k],
              bounds[run + k + 1],
              out,
            );
          }
        }
        value += this.scatter(view.forms, order);
        continue;
      }
      // Independent causes: each has its density at its own failures, and its survival at every other row.
      for (let c = 0; c < causes.length; c++) {
        const j = causes[c];
        const view = views[level * d + j];
        const inputs = this.begin(view, x, order);
        const from = bounds[run + j + 1];
        const to = bounds[run + j + 2];
        const survival = view.joint.survival.sum(order);
        if (from > start) survival(inputs, rows, start, from, out);
        if (to > from) view.joint.failure(0).sum(order)(inputs, rows, from, to, out);
        if (end > to) survival(inputs, rows, to, end, out);
        value += this.scatter(view.forms, order);
      }
    }
    for (const batch of this.batches) {
      const inputs = this.begin(batch.view, x, order);
      if (batch.kernel) batch.kernel.sum(order)(inputs, batch.rows, 0, batch.rows.length, out);
      else this.addIntegrals(batch, inputs, order);
      value += this.scatter(batch.view.forms, order);
    }
    return value;
  }

  private begin(view: LifetimeAtStress, x: Float64Array, order: Order): Float64Array {
    for (let k = packedLength(view.forms.length, order) - 1; k >= 0; k--) this.out[k] = 0;
    return view.inputsAt(x);
  }

  /** Adds count · log ∫ g for each interval. */
  private addIntegrals({ view: { joint: law }, set, rows }: Batch, inputs: Float64Array, order: Order): void {
    const { out, piece } = this;
    const m = law.size;
    const bulk = law.bulk(inputs);
    for (let at = 0; at < rows.length; at += 2 * STRIDE) {
      const count = rows[at];
      const to = rows[at + 2];
      const from = rows[at + STRIDE + 2];
      const nodes = law.nodes(inputs, set, from, to, {
        centre: Math.max(from, Math.min(to, bulk.centre)),
        width: bulk.width,
      });
      law.integrand(set).sum(order)(inputs, nodes, 0, nodes.length, piece.fill(0));
      out[0] += count * (Math.log(piece[0]) - inputs[m]);
      for (let a = 0, k = 1 + m; a < m && order > 0; a++) {
        out[1 + a] += count * (piece[1 + a] /= piece[0]);
        for (let b = 0; b <= a && order > 1; b++, k++) {
          out[k] += count * (piece[k] / piece[0] - piece[1 + a] * piece[1 + b]);
        }
      }
    }
  }

  /** From derivatives in a law's inputs to those in x. Gives the value. */
  private scatter(forms: readonly LinearForm[], order: Order): number {
    const { out, gradient, hessian } = this;
    const m = forms.length;
    const n = gradient.length;
    for (let a = 0, first = 1 + m; a < m && order > 0; first += ++a) {
      const { index, weight } = forms[a];
      for (let p = 0; p < index.length; p++) {
        const i = index[p];
        gradient[i] += weight[p] * out[1 + a];
        for (let b = 0; b <= a && order > 1; b++) {
          const other = forms[b];
          for (let q = 0; q < other.index.length; q++) {
            const term = weight[p] * other.weight[q] * out[first + b];
            const j = other.index[q];
            hessian[i * n + j] += term;
            if (b < a) hessian[j * n + i] += term;
          }
        }
      }
    }
    return out[0];
  }
}
