// The `simulate` block: cell after cell, whole or as one shard, resuming from what a journal holds.
import { subkey } from "../math/random";
import { LifetimeModel } from "../models/lifetime/model";
import { observedMasking, uniformMasking } from "../models/lifetime/sampling";
import { pointOf } from "../models/lifetime/given-values";
import type { Cell } from "../analyses/simulate/simulation-cells";
import type { Fit } from "../analyses/findings";
import { widthOf, type RecordLayout } from "../analyses/simulate/cell-runner";
import { cellRunnerOf, type Source } from "./jobs";
import type { Range } from "./pool";
import type { CheckedStudy } from "./prepare";
import { isLarge, type Runner } from "./runner";

export interface Shard {
  /** From 1. */
  index: number;
  of: number;
}

export interface CellRecords {
  design: Cell["design"];
  layout: RecordLayout;
  /** Of the replicates in `range`. */
  records: Float64Array;
  range: Range;
}

/** Keeps finished replicates, so that a run that was killed can go on. */
export interface Journal {
  /** Replicates of this cell that are done, in all; for the time estimate. */
  done: number;
  recall(cell: number): { range: Range; records: Float64Array }[];
  keep(cell: number, range: Range, records: Float64Array): void;
}

export const rangeOf = (replicates: number, { index, of }: Shard): Range => [
  Math.floor(((index - 1) * replicates) / of),
  Math.floor((index * replicates) / of),
];

function gaps([from, to]: Range, known: readonly Range[]): Range[] {
  const open: Range[] = [];
  let next = from;
  for (const [start, end] of [...known].sort((a, b) => a[0] - b[0])) {
    if (start > next) open.push([next, start]);
    next = Math.max(next, end);
  }
  return next < to ? [...open, [next, to]] : open;
}

/** Yields each cell as it is finished, so that only one cell's records are held at a time. */
export async function* simulateCells(
  prepared: CheckedStudy,
  fit: Fit | undefined,
  runner: Runner,
  shard: Shard = { index: 1, of: 1 },
  journal?: Journal,
): AsyncGenerator<CellRecords> {
  const { study, cells, problems } = prepared;
  const { simulate, report, level, bounds, bootstrap, bayes } = study;
  if (!simulate) return;
  const range = rangeOf(simulate.replicates, shard);
  const each = range[1] - range[0];
  const progress = runner.meter("Simulation", each * cells.length, journal?.done);
  const methods = { level, bounds, bootstrap, bayes, fit: { ...study.fit, compare: [] } };
  let finished = journal?.done ?? 0;
  for (const [c, { design, spec, plans, truth }] of cells.entries()) {
    const model = new LifetimeModel(spec);
    const lacking = model.free.filter(
      ({ name, form }) => !truth.has(name) && form.index.some((i) => fit?.estimate.withheld[i]),
    );
    if (lacking.length > 0) {
      return problems.warn(
        "no-simulation",
        simulate.span,
        `The simulation was not run: the fit gives no value for ${lacking[0].name}.\nGive it a true value in the simulate block.`,
      );
    }
    const masking =
      simulate.unknown === undefined && fit
        ? observedMasking(fit.rows, model.causes.length)
        : uniformMasking(model, simulate.unknown ?? 0);
    const source: Source = { spec, plans, masking, x: pointOf(model, truth, fit?.estimate.x), resample: false };
    const key = subkey(study.seed, `simulate ${c}`);
    progress(finished);
    const priors = await runner.settle(prepared.priors, source, key);
    if (!priors.every((block) => block !== undefined)) {
      return problems.warn(
        "no-simulation",
        simulate.span,
        "The simulation stopped: too few samples had a maximum to elicit a prior from.\nGive the priors as numbers.",
      );
    }
    const job = { kind: "simulation", source, key, report, methods, priors, effort: "warm" } as const;
    const { layout } = cellRunnerOf(job);
    const width = widthOf(layout);
    const records = new Float64Array(each * width);
    const known = journal?.recall(c) ?? [];
    const before = finished;
    const ranges = gaps(
      range,
      known.map((chunk) => chunk.range),
    );
    for (const chunk of known) records.set(chunk.records, (chunk.range[0] - range[0]) * width);
    await runner.pool.run({
      job: { ...job, effort: ranges.length > 0 ? await runner.effortFor(source, key, simulate.replicates) : "warm" },
      ranges,
      heavy: isLarge(source) || bootstrap !== undefined || bayes.length > 0,
      onChunk: (chunk, numbers) => {
        records.set(numbers, (chunk[0] - range[0]) * width);
        journal?.keep(c, chunk, numbers);
      },
      onProgress: (done) => progress((finished = before + done)),
    });
    yield { design, layout, records, range };
  }
}
