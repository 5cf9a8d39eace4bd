// The no-U-turn sampler (Hoffman and Gelman 2014), with a dense metric and multinomial choice (Betancourt 2017).
import { dot } from "../../math/linear";
import type { Objective } from "../../math/newton";
import type { Random } from "../../math/random";
import { logAddExp } from "../../math/special";

const MOST_DOUBLINGS = 9;
/** A step diverges when its log weight, which an exact path would keep at 0, falls this low. */
const DIVERGENT = -1000;
/** Each path scales the step by a uniform factor, which keeps it from ending where it began, time after time. */
const JITTER = { least: 0.8, range: 0.4 };

/** A position with its log density and gradient, and a momentum in whitened coordinates. */
class State {
  value = NaN;
  readonly y: Float64Array;
  readonly gradient: Float64Array;
  readonly momentum: Float64Array;

  constructor(n: number) {
    this.y = new Float64Array(n);
    this.gradient = new Float64Array(n);
    this.momentum = new Float64Array(n);
  }

  /** Whether it has been measured at this position. */
  isAt(y: Float64Array): boolean {
    for (let i = 0; i < y.length; i++) {
      if (this.y[i] !== y[i]) return false;
    }
    return !Number.isNaN(this.value);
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

/** A stretch of the path. */
interface Subtree {
  /** One of its states, drawn in proportion to their weights. */
  chosen: State;
  logWeight: number;
  momentumSum: Float64Array;
  firstMomentum: Float64Array;
}

function emptySubtree(n: number): Subtree {
  return { chosen: new State(n), logWeight: 0, momentumSum: new Float64Array(n), firstMomentum: new Float64Array(n) };
}

function addTo(sum: Float64Array, values: Float64Array): void {
  for (let i = 0; i < sum.length; i++) sum[i] += values[i];
}

/** Whether both ends of a stretch still move the way that it has gone as a whole: it has made no U-turn. */
function isSpreading(momentumSum: Float64Array, atOneEnd: Float64Array, atOtherEnd: Float64Array): boolean {
  return dot(momentumSum, atOneEnd) > 0 && dot(momentumSum, atOtherEnd) > 0;
}

export class Nuts {
  stepSize = 0.5;
  /** Of the last transition: the mean chance of accepting a step, and whether one diverged. */
  acceptance = 0;
  diverged = false;

  /** The two ends of the path. */
  private readonly back: State;
  private readonly front: State;
  /** Where the last transition ended. The next mostly starts there, and so need not measure it again. */
  private readonly last: State;
  private readonly momentumSum: Float64Array;
  /** The stretch being added to the path, and room for the second half of a stretch at each depth. */
  private readonly extension: Subtree;
  private readonly secondHalves: Subtree[];
  /** The joint log density of position and momentum where the path began. */
  private initialLogDensity = 0;
  private steps = 0;

  /** `lower` is the Cholesky factor of the metric's covariance; warm-up changes it in place. */
  constructor(
    private readonly target: Objective,
    private readonly lower: Float64Array,
    n: number,
    private readonly random: Random,
  ) {
    this.back = new State(n);
    this.front = new State(n);
    this.last = new State(n);
    this.momentumSum = new Float64Array(n);
    this.extension = emptySubtree(n);
    this.secondHalves = Array.from({ length: MOST_DOUBLINGS }, () => emptySubtree(n));
  }

  /** Moves y in place, and gives the log density there. */
  transition(y: Float64Array): number {
    const { back, front, last, momentumSum, extension, random } = this;
    this.beginPath(y);
    const step = this.stepSize * (JITTER.least + JITTER.range * random.uniform());

    let logWeight = 0;
    for (let depth = 0; depth < MOST_DOUBLINGS; depth++) {
      const forward = random.uniform() < 0.5;
      if (!this.extend(depth, forward ? front : back, forward ? step : -step, extension)) break;

      if (random.uniform() < Math.exp(extension.logWeight - logWeight)) last.copy(extension.chosen);
      logWeight = logAddExp(logWeight, extension.logWeight);
      addTo(momentumSum, extension.momentumSum);
      if (!isSpreading(momentumSum, back.momentum, front.momentum)) break;
    }

    this.acceptance /= this.steps;
    y.set(last.y);
    return last.value;
  }

  private beginPath(y: Float64Array): void {
    const { back, last, momentumSum } = this;
    if (!last.isAt(y)) {
      last.y.set(y);
      this.measure(last);
    }

    back.copy(last);
    for (let i = 0; i < y.length; i++) {
      back.momentum[i] = this.random.normal();
      momentumSum[i] = back.momentum[i];
    }
    this.front.copy(back);

    this.initialLogDensity = back.value - 0.5 * dot(back.momentum, back.momentum);
    this.acceptance = 0;
    this.steps = 0;
  }

  /** Moves `end` on by 2^depth steps, and describes that stretch in `out`. False if it turns back or diverges. */
  private extend(depth: number, end: State, step: number, out: Subtree): boolean {
    if (depth === 0) {
      this.leapfrog(end, step);
      return this.recordStep(end, out);
    }

    const second = this.secondHalves[depth - 1];
    if (!this.extend(depth - 1, end, step, out)) return false;
    if (!this.extend(depth - 1, end, step, second)) return false;

    out.logWeight = logAddExp(out.logWeight, second.logWeight);
    if (this.random.uniform() < Math.exp(second.logWeight - out.logWeight)) out.chosen.copy(second.chosen);
    addTo(out.momentumSum, second.momentumSum);
    return isSpreading(out.momentumSum, out.firstMomentum, end.momentum);
  }

  /** Makes `out` the stretch of this one state. False if the step to it diverged. */
  private recordStep(state: State, out: Subtree): boolean {
    const { momentum } = state;
    out.logWeight = state.value - 0.5 * dot(momentum, momentum) - this.initialLogDensity;
    out.chosen.copy(state);
    for (let i = 0; i < momentum.length; i++) {
      out.momentumSum[i] = momentum[i];
      out.firstMomentum[i] = momentum[i];
    }

    this.steps++;
    this.diverged = !(out.logWeight > DIVERGENT && out.logWeight < Infinity);
    if (!this.diverged) this.acceptance += Math.min(1, Math.exp(out.logWeight));
    return !this.diverged;
  }

  private leapfrog(state: State, step: number): void {
    this.moveMomentum(state, step / 2);
    this.movePosition(state, step);
    this.measure(state);
    this.moveMomentum(state, step / 2);
  }

  private moveMomentum({ gradient, momentum }: State, step: number): void {
    const n = gradient.length;
    for (let i = 0; i < n; i++) {
      for (let k = 0; k <= i; k++) momentum[k] += step * this.lower[i * n + k] * gradient[i];
    }
  }

  private movePosition({ y, momentum }: State, step: number): void {
    const n = y.length;
    for (let i = 0; i < n; i++) {
      for (let k = 0; k <= i; k++) y[i] += step * this.lower[i * n + k] * momentum[k];
    }
  }

  private measure(state: State): void {
    state.value = this.target.evaluate(state.y, 1);
    for (let i = 0; i < state.y.length; i++) state.gradient[i] = this.target.gradient[i];
  }
}
