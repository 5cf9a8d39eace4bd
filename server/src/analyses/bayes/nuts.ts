// The no-U-turn sampler (Hoffman and Gelman 2014), with multinomial choice along the path (Betancourt 2017) and a dense metric.
import type { Objective } from "../../math/newton";
import type { Random } from "../../math/random";
import { logAddExp } from "../../math/special";

/** A position with its gradient, and a momentum in whitened coordinates. */
class State {
  value = NaN;
  readonly y: Float64Array;
  readonly gradient: Float64Array;
  readonly momentum: Float64Array;

  constructor(n: number) {
    [this.y, this.gradient, this.momentum] = [0, 1, 2].map(() => new Float64Array(n));
  }

  copy(from: State): void {
    this.value = from.value;
    for (let i = 0; i < this.y.length; i++) {
      this.y[i] = from.y[i];
      this.gradient[i] = from.gradient[i];
      this.momentum[i] = from.momentum[i];
    }
  }
}

interface Subtree {
  chosen: State;
  logWeight: number;
  /** The sum of its momenta, and the first of them. */
  sum: Float64Array;
  first: Float64Array;
}

const MOST_DOUBLINGS = 9;
const DIVERGENT = -1000;

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export class Nuts {
  stepSize = 0.5;
  /** Of the last transition. */
  acceptance = 0;
  diverged = false;
  private readonly ends: State[];
  private readonly trees: Subtree[];
  private readonly sum: Float64Array;
  private energy = 0;
  private steps = 0;

  /** `lower` is the Cholesky factor of the metric's covariance; warm-up changes it in place. */
  constructor(
    private readonly target: Objective,
    private readonly lower: Float64Array,
    n: number,
    private readonly random: Random,
  ) {
    this.ends = [new State(n), new State(n)];
    this.trees = Array.from({ length: MOST_DOUBLINGS + 1 }, () => ({
      chosen: new State(n),
      logWeight: 0,
      sum: new Float64Array(n),
      first: new Float64Array(n),
    }));
    this.sum = new Float64Array(n);
  }

  private measure(state: State): void {
    state.value = this.target.evaluate(state.y, 1);
    for (let i = 0; i < state.y.length; i++) state.gradient[i] = this.target.gradient[i];
  }

  private kick({ gradient, momentum }: State, step: number): void {
    const n = gradient.length;
    for (let i = 0; i < n; i++) for (let k = 0; k <= i; k++) momentum[k] += step * this.lower[i * n + k] * gradient[i];
  }

  private leapfrog(state: State, step: number): void {
    const { y, momentum } = state;
    const n = y.length;
    this.kick(state, step / 2);
    for (let i = 0; i < n; i++) for (let k = 0; k <= i; k++) y[i] += step * this.lower[i * n + k] * momentum[k];
    this.measure(state);
    this.kick(state, step / 2);
  }

  /** Extends `end` by 2^depth steps. False if that stretch turns back or diverges. */
  private build(depth: number, end: State, step: number, out: Subtree): boolean {
    if (depth === 0) {
      this.leapfrog(end, step);
      out.logWeight = end.value - 0.5 * dot(end.momentum, end.momentum) - this.energy;
      out.chosen.copy(end);
      for (let i = 0; i < out.sum.length; i++) out.sum[i] = out.first[i] = end.momentum[i];
      this.steps++;
      this.diverged = !(out.logWeight > DIVERGENT && out.logWeight < Infinity);
      if (!this.diverged) this.acceptance += Math.min(1, Math.exp(out.logWeight));
      return !this.diverged;
    }
    const second = this.trees[depth - 1];
    if (!this.build(depth - 1, end, step, out) || !this.build(depth - 1, end, step, second)) return false;
    out.logWeight = logAddExp(out.logWeight, second.logWeight);
    if (this.random.uniform() < Math.exp(second.logWeight - out.logWeight)) out.chosen.copy(second.chosen);
    for (let i = 0; i < out.sum.length; i++) out.sum[i] += second.sum[i];
    return dot(out.sum, out.first) > 0 && dot(out.sum, end.momentum) > 0;
  }

  /** Moves y in place, and gives the log density there. */
  transition(y: Float64Array): number {
    const {
      ends: [back, front],
      sum,
      random,
    } = this;
    const tree = this.trees[MOST_DOUBLINGS];
    back.y.set(y);
    this.measure(back);
    for (let i = 0; i < y.length; i++) sum[i] = back.momentum[i] = random.normal();
    front.copy(back);
    this.energy = back.value - 0.5 * dot(sum, sum);
    this.acceptance = this.steps = 0;
    // A little jitter keeps a path from ending where it began, time after time.
    const step = this.stepSize * (0.8 + 0.4 * random.uniform());
    let { value } = back;
    let logWeight = 0;
    for (let depth = 0; depth < MOST_DOUBLINGS; depth++) {
      const forward = random.uniform() < 0.5;
      if (!this.build(depth, forward ? front : back, forward ? step : -step, tree)) break;
      if (random.uniform() < Math.exp(tree.logWeight - logWeight)) {
        y.set(tree.chosen.y);
        ({ value } = tree.chosen);
      }
      logWeight = logAddExp(logWeight, tree.logWeight);
      for (let i = 0; i < y.length; i++) sum[i] += tree.sum[i];
      if (!(dot(sum, back.momentum) > 0 && dot(sum, front.momentum) > 0)) break;
    }
    this.acceptance /= this.steps;
    return value;
  }
}
