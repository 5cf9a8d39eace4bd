// Work that can be split by replicate or chain and sent to any thread. A job is plain data; each unit gives a fixed number of numbers.
import { Random, type Key } from "../math/random";
import type { Plan } from "../language/check/scheme";
import { Problems } from "../language/problems";
import type { Study } from "../language/study";
import { Rows, type Tally } from "../data/rows";
import { LifetimeModel, type ModelSpec } from "../models/lifetime/model";
import { parameterQuantities, valueOf, type Quantity } from "../models/quantity";
import { reportQuantities } from "../models/lifetime/report-names";
import { Resampler, Simulator, type Masking } from "../models/lifetime/sampling";
import { chainLength, runChain, type ChainOptions } from "../analyses/bayes/chain";
import { Posterior, type Mode } from "../analyses/bayes/posterior";
import type { SetPrior } from "../analyses/bayes/prior";
import { bootstrapRecords, Refitter } from "../analyses/bootstrap/bootstrap";
import type { Estimate } from "../fitting/estimate";
import type { Effort } from "../fitting/fitter";
import { lifetimeFitter } from "../analyses/lifetime-fitter";
import { GoodnessMeter } from "../analyses/goodness/meter";
import { CellRunner, type Methods } from "../analyses/simulate/cell-runner";

/** Where new samples come from: the model at x, or `rows` resampled. */
export interface Source {
  spec: ModelSpec;
  x: Float64Array;
  plans: (Plan | undefined)[];
  masking: Masking;
  rows?: Rows;
  resample: boolean;
}

export type Job = { key: Key } & (
  | { kind: "pilot" | "elicit"; source: Source; effort: Effort }
  | { kind: "goodness"; source: Source; effort: Effort; counts: Tally }
  | { kind: "bootstrap"; source: Source; effort: Effort; report: Study["report"]; scored?: Estimate }
  | {
      kind: "simulation";
      source: Source;
      effort: Effort;
      report: Study["report"];
      methods: Methods;
      priors: SetPrior[][];
    }
  | {
      kind: "chains";
      spec: ModelSpec;
      rows: Rows;
      report: Study["report"];
      options: ChainOptions;
      priors: SetPrior[];
      modes: Mode[];
    }
);

/** `tick` reports the share of one unit that has just been done, for units that take long. */
export type Work = (from: number, to: number, tick: (share: number) => void) => Float64Array;

const quantitiesOf = (model: LifetimeModel, report: Study["report"]): Quantity[] => [
  ...parameterQuantities(model),
  ...reportQuantities(report ?? [], model, new Problems()),
];

function eachUnit(
  width: number,
  fill: (index: number, out: Float64Array, at: number, tick: (share: number) => void) => void,
): Work {
  return (from, to, tick) => {
    const out = new Float64Array((to - from) * width).fill(NaN);
    for (let index = from; index < to; index++) fill(index, out, (index - from) * width, tick);
    return out;
  };
}

export function cellRunnerOf({
  source: { spec, x, plans, masking },
  report,
  methods,
  priors,
  effort,
  key,
}: Job & { kind: "simulation" }): CellRunner {
  const model = new LifetimeModel(spec);
  return new CellRunner(
    {
      model,
      quantities: quantitiesOf(model, report),
      truth: x,
      plans: plans.filter((plan) => plan !== undefined),
      masking,
      priors,
      effort,
      key,
    },
    methods,
  );
}

export function workOf(job: Job): Work {
  if (job.kind === "simulation") {
    const runner = cellRunnerOf(job);
    return (from, to) => runner.run(from, to);
  }
  if (job.kind === "chains") {
    const { options, modes, key } = job;
    const model = new LifetimeModel(job.spec);
    const quantities = quantitiesOf(model, job.report);
    const posterior = new Posterior(lifetimeFitter(model, Rows.revive(job.rows)), job.priors);
    const share = 1 / (options.draws + options.warmup);
    return eachUnit(chainLength(quantities.length, options.draws), (c, out, at, tick) =>
      out.set(
        runChain(posterior, modes[c % modes.length], options, quantities, new Random(key, c), () => tick(share)),
        at,
      ),
    );
  }
  const {
    source: { spec, x, plans, masking, resample },
    effort,
  } = job;
  const model = new LifetimeModel(spec);
  const rows = job.source.rows && Rows.revive(job.source.rows);
  const sampler =
    rows && resample ? new Resampler(rows, model.levels.length) : new Simulator(model, x, plans, masking, rows);
  const refitter = new Refitter(lifetimeFitter(model), sampler, x, job.key);
  switch (job.kind) {
    case "pilot":
      return eachUnit(1, (r, out, at) => (out[at] = Number(refitter.hidesHigherPeak(r))));
    case "elicit": {
      const free = parameterQuantities(model).filter((_, k) => model.parameters[k].free);
      return eachUnit(free.length, (r, out, at) => {
        const estimate = refitter.refit(r, effort);
        if (estimate?.status === "converged") {
          free.forEach((parameter, k) => (out[at + k] = valueOf(parameter, estimate.x)));
        }
      });
    }
    case "goodness": {
      const meter = new GoodnessMeter(model, job.counts);
      return eachUnit(meter.width, (r, out, at) => {
        // Where the likelihood only levels off, the fit is a limiting law, and its distance is as real as any.
        const estimate = refitter.refit(r, effort);
        if (estimate && Number.isFinite(estimate.logLikelihood)) meter.measure(refitter.data, estimate.x, out, at);
      });
    }
    case "bootstrap": {
      const quantities = quantitiesOf(model, job.report);
      return (from, to) => bootstrapRecords(refitter, quantities, effort, job.scored, from, to);
    }
  }
}
