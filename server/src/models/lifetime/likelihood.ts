// The log-likelihood of a lifetime model, with its gradient and Hessian in x. This is the hottest code there is.
import type { Rows } from "../../data/rows";
import { AGE, LOG_AGE, STRIDE, WEIGHT } from "../../families/age-rows";
import { packedLength, type Order } from "../../math/kernel";
import type { FormValues, LinearForm } from "../../math/linear-form";
import type { Objective } from "../../math/newton";
import { range } from "../../math/sequences";
import type { Walls } from "../../math/walls";
import { IntervalChances, MANY_INTERVALS } from "./interval-chances";
import { LikelihoodRows, type Batch } from "./likelihood-rows";
import type { Component, LifetimeModel } from "./model";
import { logChanceInPieces, unevenIntervals } from "./piecewise-intervals";
import { areTakenTogether, termOfAll, termOfCause, type RunTerm } from "./run-terms";

/**
 * Rows that share a lifetime are summed with derivatives in that lifetime's inputs, and the sum is then carried over
 * to x. Each `add…` method does so for some rows: it adds to the gradient and the Hessian, and gives their value.
 */
export class Likelihood implements Objective {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  /** For each cause, the failures that it may have caused, a masked one counting in equal parts. */
  readonly failures: Float64Array;
  /** The causes whose terms are evaluated. */
  part: Component;
  walls: Walls | undefined = undefined;
  readonly rows: LikelihoodRows;

  private readonly areTogether: boolean;
  /** By stratum: one for all the causes if they are taken together, and else one for each. */
  private readonly terms: RunTerm[][];
  /** For parts that are confined to some levels. */
  private readonly strataOfLevels = new WeakMap<readonly number[], number[]>();
  /** The sum in hand, packed as a kernel leaves it. */
  private readonly sum: Float64Array;
  /** One interval's integral, packed likewise. */
  private readonly integral: Float64Array;

  constructor(readonly model: LifetimeModel) {
    const { size, causes } = model;
    this.gradient = new Float64Array(size);
    this.hessian = new Float64Array(size * size);
    this.part = model.whole;

    this.rows = new LikelihoodRows(model);
    this.failures = this.rows.failures;
    this.areTogether = areTakenTogether(model);
    this.terms = range(this.rows.strata.count).map((stratum) =>
      this.areTogether ? [termOfAll(model, stratum)] : causes.map((_, cause) => termOfCause(model, stratum, cause)),
    );
    const widest = this.terms.flat().reduce((most, { life }) => Math.max(most, life.forms.length), mostInputs(model));
    this.sum = new Float64Array(packedLength(widest));
    this.integral = this.sum.slice();
  }

  /** Room enough for any of its lifetimes' packed sums. */
  get sumLength(): number {
    return this.sum.length;
  }

  /** The parts that can be maximised one at a time. */
  get components(): readonly Component[] {
    return this.rows.batches.length > 0 ? this.model.tiedComponents : this.model.components;
  }

  /** Whether it is each cause's log hazard at its own failures, less its cumulative hazard at every row. */
  get isSumOverCauses(): boolean {
    return this.rows.batches.length === 0 && !this.model.copula && !this.model.conditions.hasSchedules;
  }

  load(data: Rows): this {
    this.rows.load(data);
    this.part = this.model.whole;
    return this;
  }

  evaluate(x: Float64Array, order: Order): number {
    const { levels } = this.part;
    if (levels) return this.evaluateLevels(levels, x, order);

    if (order > 0) clear(this.gradient, this.gradient.length);
    if (order > 1) clear(this.hessian, this.hessian.length);

    let value = 0;
    for (let stratum = 0; stratum < this.terms.length; stratum++) value = this.withStratum(value, stratum, x, order);
    for (const batch of this.rows.batches) value += this.addBatch(batch, x, order);
    return value;
  }

  /** Whether any of the part's causes may have caused a failure at its levels. */
  hasFailures({ causes, levels = [] }: Component): boolean {
    const failed = this.strataAt(levels).reduce((set, stratum) => set | this.rows.causesAt(stratum), 0);
    return causes.some((cause) => (failed >> cause) & 1);
  }

  /** Only the derivatives in the part's own coordinates are kept up, so that a group costs the same among many. */
  private evaluateLevels(levels: readonly number[], x: Float64Array, order: Order): number {
    const { gradient, hessian } = this;
    const { coordinates } = this.part;
    for (const i of order > 0 ? coordinates : []) {
      gradient[i] = 0;
      for (const j of coordinates) hessian[i * gradient.length + j] = 0;
    }

    let value = 0;
    for (const stratum of this.strataAt(levels)) {
      value = this.withStratum(value, stratum, x, order);
      for (const batch of this.rows.batchesAt(stratum)) value += this.addBatch(batch, x, order);
    }
    return value;
  }

  private strataAt(levels: readonly number[]): number[] {
    let strata = this.strataOfLevels.get(levels);
    if (!strata) {
      strata = [...new Set(levels.map((level) => this.rows.strata.of[level]))];
      this.strataOfLevels.set(levels, strata);
    }
    return strata;
  }

  /** The value so far, with that of the stratum's runs of ages. */
  private withStratum(soFar: number, stratum: number, x: Float64Array, order: Order): number {
    const terms = this.terms[stratum];
    if (this.areTogether) return soFar + this.addRuns(terms[0], stratum, x, order);

    const { causes } = this.part;
    let value = soFar;
    for (let k = 0; k < causes.length; k++) value += this.addRuns(terms[causes[k]], stratum, x, order);
    return value;
  }

  private addRuns({ life, spans }: RunTerm, stratum: number, x: Float64Array, order: Order): number {
    const { ages, bounds } = this.rows.runs;
    const firstRun = stratum * this.rows.runsPerStratum;
    const inputs = this.beginSum(life, x, order);

    for (let k = 0; k < spans.length; k++) {
      const { from, to, kernel } = spans[k];
      const start = bounds[firstRun + from];
      const end = bounds[firstRun + to];
      if (end > start) kernel.sumFor(end - start, order)(inputs, ages, start, end, this.sum);
    }
    return this.endSum(life, order);
  }

  private addBatch(batch: Batch, x: Float64Array, order: Order): number {
    const { lifetime, kernel, rows } = batch;
    const inputs = this.beginSum(lifetime, x, order);

    if (kernel) kernel.sum(order)(inputs, rows, 0, rows.length, this.sum);
    else this.sumIntegrals(batch, inputs, order);
    return this.endSum(lifetime, order);
  }

  /** Sums count · log ∫ g over the batch's intervals. */
  private sumIntegrals({ lifetime: { joint }, set, rows }: Batch, inputs: Float64Array, order: Order): void {
    const { sum, integral } = this;
    const bulk = joint.bulk(inputs);
    const isUneven = unevenIntervals(joint, inputs);
    const canShare = rows.length >= 2 * STRIDE * MANY_INTERVALS && !isUneven && !joint.failsByZero && !joint.changes;
    const shared = canShare ? new IntervalChances(joint, inputs, set, order, bulk) : undefined;

    for (let at = 0; at < rows.length; at += 2 * STRIDE) {
      const count = rows[at + WEIGHT];
      if (isUneven?.(rows[at + STRIDE + AGE], rows[at + AGE])) {
        const packed = logChanceInPieces(joint, inputs, set, [rows[at + STRIDE + AGE], rows[at + AGE]], order);
        packed.forEach((entry, k) => (sum[k] += count * entry));
        continue;
      }

      const to = rows[at + LOG_AGE];
      const from = rows[at + STRIDE + LOG_AGE];
      if (shared?.write(from, to, count, integral)) {
        sum[0] += count * Math.log(integral[0]);
      } else {
        const centre = Math.max(from, Math.min(to, bulk.centre));
        const nodes = joint.nodes(inputs, set, from, to, { centre, width: bulk.width });
        joint.integrand(set).sum(order)(inputs, nodes, 0, nodes.length, integral.fill(0));

        // This integral comes divided by the survival at the interval's start.
        sum[0] += count * (Math.log(integral[0]) - inputs[joint.size]);
      }
      if (order > 0) this.sumDerivativesOfLog(count, joint.size, order);
    }
    shared?.addSecondDerivatives(sum);
  }

  /** For the integral I in hand: (log I)′ = I′/I, and (log I)″ = I″/I − (I′/I)². */
  private sumDerivativesOfLog(count: number, inputCount: number, order: Order): void {
    const { sum, integral } = this;
    const value = integral[0];

    for (let a = 0; a < inputCount; a++) {
      integral[1 + a] /= value;
      sum[1 + a] += count * integral[1 + a];
    }
    if (order < 2) return;

    let at = 1 + inputCount;
    for (let a = 0; a < inputCount; a++) {
      for (let b = 0; b <= a; b++) {
        sum[at] += count * (integral[at] / value - integral[1 + a] * integral[1 + b]);
        at++;
      }
    }
  }

  /** Empties the sum, and gives the lifetime's inputs. */
  private beginSum(lifetime: FormValues, x: Float64Array, order: Order): Float64Array {
    clear(this.sum, packedLength(lifetime.forms.length, order));
    return lifetime.inputsAt(x);
  }

  /** Carries the sum's derivatives over to x, and gives its value. */
  private endSum({ forms }: FormValues, order: Order): number {
    if (order > 0) this.carryGradient(forms);
    if (order > 1) this.carryHessian(forms);
    return this.sum[0];
  }

  private carryGradient(forms: readonly LinearForm[]): void {
    const { sum, gradient } = this;

    for (let a = 0; a < forms.length; a++) {
      const { index, weight } = forms[a];
      for (let p = 0; p < index.length; p++) gradient[index[p]] += weight[p] * sum[1 + a];
    }
  }

  /** Inputs a and b depend on the coordinates i and j. The sum holds only the lower triangle, b ≤ a. */
  private carryHessian(forms: readonly LinearForm[]): void {
    const { sum, hessian } = this;
    const n = this.gradient.length;

    let rowStart = 1 + forms.length;
    for (let a = 0; a < forms.length; a++) {
      const { index, weight } = forms[a];
      for (let p = 0; p < index.length; p++) {
        const i = index[p];
        for (let b = 0; b <= a; b++) {
          const other = forms[b];
          for (let q = 0; q < other.index.length; q++) {
            const j = other.index[q];
            const term = weight[p] * other.weight[q] * sum[rowStart + b];
            hessian[i * n + j] += term;
            // eslint-disable-next-line max-depth -- a hot loop, which a call for each pair of inputs would slow
            if (b < a) hessian[j * n + i] += term;
          }
        }
      }
      rowStart += a + 1;
    }
  }
}

/** Levels differ in this only under schedules. */
function mostInputs(model: LifetimeModel): number {
  const levels = model.conditions.hasSchedules ? [...model.levels.keys()] : [0];
  return levels.reduce((most, level) => Math.max(most, model.atLevel(level).joint.size), 0);
}

/** On arrays this short, a loop is faster than `fill`. */
function clear(values: Float64Array, length: number): void {
  for (let i = 0; i < length; i++) values[i] = 0;
}
