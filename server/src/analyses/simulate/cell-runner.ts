// One cell of a Monte Carlo study: every declared method on each replicate, reduced to a few numbers.
import { Random, subkey, type Key } from "../../math/random";
import type { Plan } from "../../language/check/scheme";
import type { WholeStudy as Study } from "../findings";
import type { LifetimeModel } from "../../models/lifetime/model";
import { valueOf, type Quantity } from "../../models/quantity";
import { Resampler, Simulator, type Masking } from "../../models/lifetime/sampling";
import { runChain } from "../bayes/chain";
import { splitRhat } from "../bayes/convergence";
import { joinChains, Marginal, weightShape } from "../bayes/draws";
import { Posterior } from "../bayes/posterior";
import type { SetPrior } from "../bayes/prior";
import { MOST_PARETO } from "../bayes/pareto";
import { bootstrapRecords, jackknifeAccelerations, Refitter, summariseBootstrap } from "../bootstrap/bootstrap";
import { copyOf, type Estimate } from "../../fitting/estimate";
import type { Effort, Fitter } from "../../fitting/fitter";
import { lifetimeFitter } from "../lifetime-fitter";
import type { Rows } from "../../data/rows";
import { intervalBy, intervalMethod } from "../../fitting/intervals";
import { Estimand, type IntervalMethod } from "../../fitting/intervals/method";
import type { Interval } from "../../api/results";

export type Methods = Pick<Study, "level" | "bounds" | "fit" | "bootstrap" | "bayes">;

/**
 * What the numbers of a record are. It holds: usable (1 or 0); the duration; failures by cause; for each level, the index in
 * `stops` of what ended it; for each `bayes` block, 1 if it did not converge; then for each quantity its points, and a length
 * and a 1 or 0 for each interval. NaN marks a method that gave nothing.
 */
export interface RecordLayout {
  causes: string[];
  stops: string[];
  levels: number;
  blocks: string[];
  quantities: { name: string; truth: number }[];
  points: string[];
  intervals: string[];
}

export const headWidth = ({ causes, levels, blocks }: RecordLayout): number =>
  2 + causes.length + levels + blocks.length;
export const quantityWidth = ({ points, intervals }: RecordLayout): number => points.length + 2 * intervals.length;
export const widthOf = (layout: RecordLayout): number =>
  headWidth(layout) + layout.quantities.length * quantityWidth(layout);

export function methodNames({ fit, bootstrap, bayes }: Methods): Pick<RecordLayout, "points" | "intervals"> {
  return {
    points: [
      "mle",
      ...(bootstrap ? ["bootstrap"] : []),
      ...bayes.flatMap(({ name, losses }) =>
        ["mean", "median", ...losses.map((loss) => loss.name)].map((point) => `${name}.${point}`),
      ),
    ],
    intervals: [
      ...fit.intervals,
      ...(bootstrap?.intervals ?? []),
      ...bayes.flatMap(({ name }) => [`${name}.equal_tail`, `${name}.hpd`]),
    ],
  };
}

export interface Design {
  model: LifetimeModel;
  quantities: Quantity[];
  truth: Float64Array;
  plans: Plan[];
  masking: Masking;
  /** For each `bayes` block. */
  priors: SetPrior[][];
  effort: Effort;
  key: Key;
}

/** Short chains inside a replicate are noisy, so only a plain failure to mix is counted. */
const MOST_RHAT_INSIDE = 1.05;

export class CellRunner {
  readonly layout: RecordLayout;
  private readonly simulator: Simulator;
  private readonly refitter: Refitter<Rows>;
  private readonly inner: Fitter<Rows>;
  private readonly estimand: Estimand;
  private readonly intervalMethods: IntervalMethod[];
  private readonly head: number;
  private readonly each: number;
  /** The record being written. */
  private records = new Float64Array(0);
  private at = 0;

  constructor(
    private readonly design: Design,
    private readonly methods: Methods,
  ) {
    const { model, truth, plans, masking, quantities, key } = design;
    this.simulator = new Simulator(model, truth, plans, masking);
    this.refitter = new Refitter(lifetimeFitter(model), this.simulator, truth, key);
    this.inner = lifetimeFitter(model);
    this.layout = {
      causes: model.causes.map(({ name }) => name),
      stops: [...new Set(this.simulator.runners.flatMap((runner) => runner?.labels ?? []))],
      levels: plans.length,
      blocks: methods.bayes.map(({ name }) => name),
      quantities: quantities.map((quantity) => ({ name: quantity.name, truth: valueOf(quantity, truth) })),
      ...methodNames(methods),
    };
    this.estimand = new Estimand(this.refitter.fitter, methods);
    this.intervalMethods = methods.fit.intervals.map(intervalMethod);
    [this.head, this.each] = [headWidth(this.layout), quantityWidth(this.layout)];
  }

  run(from: number, to: number): Float64Array {
    const { simulator, layout } = this;
    const width = widthOf(layout);
    const records = (this.records = new Float64Array((to - from) * width).fill(NaN));
    for (let r = from; r < to; r++) {
      const estimate = this.refitter.refit(r, this.design.effort);
      const at = (this.at = (r - from) * width);
      records[at] = Number(estimate?.status === "converged");
      records[at + 1] = estimate ? 0 : Infinity;
      if (!estimate) continue;
      for (let j = 0; j < layout.causes.length; j++) records[at + 2 + j] = simulator.failures[j];
      for (let level = 0; level < layout.levels; level++) {
        records[at + 1] = Math.max(records[at + 1], simulator.stops[level].time);
        records[at + 2 + layout.causes.length + level] = layout.stops.indexOf(simulator.stops[level].by);
      }
      if (estimate.status === "converged") this.likelihood(estimate);
      if (estimate.status === "converged" && this.methods.bootstrap) this.bootstrap(copyOf(estimate), r);
      if (this.methods.bayes.length > 0) this.bayes(estimate, r);
    }
    return records;
  }

  private point(q: number, index: number, value: number): void {
    this.records[this.at + this.head + q * this.each + index] = value;
  }

  private interval(q: number, index: number, [lower, upper]: Interval): void {
    const at = this.at + this.head + q * this.each + this.layout.points.length + 2 * index;
    const { truth } = this.layout.quantities[q];
    if (!(lower <= upper)) return;
    this.records[at] = lower === upper ? 0 : upper - lower;
    this.records[at + 1] = Number(lower <= truth && truth <= upper);
  }

  private likelihood(estimate: Estimate): void {
    const { estimand, intervalMethods } = this;
    const { quantities } = this.design;
    for (let q = 0; q < quantities.length; q++) {
      estimand.measure(quantities[q], estimate);
      this.point(q, 0, estimand.delta.value);
      for (let m = 0; m < intervalMethods.length; m++) this.interval(q, m, intervalBy(intervalMethods[m], estimand));
    }
  }

  private bootstrap(estimate: Estimate, replicate: number): void {
    const { model, quantities, plans, masking, effort, key } = this.design;
    const { methods, inner } = this;
    const rows = this.refitter.data;
    const { replicates, intervals, method } = methods.bootstrap as NonNullable<Methods["bootstrap"]>;
    const resample = method === "resample";
    const bca = intervals.includes("bca");
    const sampler = resample
      ? new Resampler(rows, model.levels.length)
      : new Simulator(model, estimate.x, plans, masking);
    const own = subkey(key, `bootstrap ${replicate}`);
    const records = bootstrapRecords(
      new Refitter(inner, sampler, estimate.x, own),
      quantities,
      effort,
      bca && !resample ? estimate : undefined,
      0,
      replicates,
    );
    const accelerations =
      bca && resample
        ? jackknifeAccelerations(inner, rows, estimate.x, quantities, subkey(own, "jackknife"))
        : undefined;
    summariseBootstrap({ quantities, estimate, records, accelerations }, intervals, methods).forEach((summary, q) => {
      this.point(q, 1, summary.mean);
      intervals.forEach((name, m) => this.interval(q, methods.fit.intervals.length + m, summary.intervals[name]));
    });
  }

  private bayes(estimate: Estimate, replicate: number): void {
    const { quantities, priors, key } = this.design;
    const { layout, methods } = this;
    methods.bayes.forEach((options, b) => {
      const { name, chains, losses } = options;
      const posterior = new Posterior(this.refitter.fitter, priors[b]);
      const modes = posterior.modes(estimate);
      const unheld = modes.length > 0 ? posterior.unheld(modes[0]) : [];
      const flag = this.at + this.head - layout.blocks.length + b;
      this.records[flag] = 1;
      if (modes.length === 0 || !posterior.exists(unheld)) return;
      const own = subkey(key, `bayes ${name} ${replicate}`);
      const outputs = Array.from({ length: chains }, (_, c) =>
        runChain(posterior, modes[c % modes.length], options, quantities, new Random(own, c), () => undefined),
      );
      const { values, weights } = joinChains(outputs, quantities.length, options.sampler === "importance");
      const unmixed = weights
        ? weightShape(weights) > MOST_PARETO
        : values.some(
            (draws, q) =>
              quantities[q].isParameter && splitRhat(draws.map(quantities[q].link.forward), chains) > MOST_RHAT_INSIDE,
          );
      this.records[flag] = Number(unheld.length > 0 || unmixed);
      const firstPoint = layout.points.indexOf(`${name}.mean`);
      const firstInterval = layout.intervals.indexOf(`${name}.equal_tail`);
      quantities.forEach(({ link }, q) => {
        const marginal = new Marginal(values[q], weights);
        const { equal_tail, hpd } = marginal.intervals(methods, link);
        [
          marginal.expect((value) => value),
          marginal.quantile(0.5),
          ...losses.map((loss) => marginal.underLoss(loss)),
        ].forEach((value, k) => this.point(q, firstPoint + k, value));
        [equal_tail, hpd].forEach((interval, k) => this.interval(q, firstInterval + k, interval));
      });
    });
  }
}
