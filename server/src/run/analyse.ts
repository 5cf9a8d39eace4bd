// The pipeline: a prepared study to its findings.
import type { Findings } from "../analyses/findings";
import { RESULT_FORMAT, type Diagnostic, type Outcome, type Progress } from "../api/results";
import { simulationRemarks, summariseCell } from "../analyses/simulate/summary";
import { START } from "../language/problems";
import { describeStudy, plansOf } from "./describe";
import { fitData, fitStage } from "./fit-stage";
import { simulateCells, type CellRecords, type Journal, type Shard } from "./monte-carlo";
import { Cancelled, Pool } from "./pool";
import { diagnosticsOf, type CheckedStudy } from "./prepare";
import { Resampling } from "./resampling-stages";
import { Runner } from "./runner";
import { VERSION } from "./version";

export interface AnalyseOptions {
  /** The study's name in diagnostics. */
  file: string;
  workers?: number;
  workerFile?: string;
  signal?: AbortSignal;
  /** Leaves out the bootstrap, Bayes and simulation. */
  quick?: boolean;
  /** With a shard, each cell's records go to `onCell` and are not summarised. */
  shard?: Shard;
  onCell?(cell: CellRecords): void;
  journal?: Journal;
  onProgress?(progress: Progress): void;
  /** Called when there is more to show, before the run is over. */
  onPartial?(findings: Findings): void;
  /** Called when the simulation begins. */
  onSimulation?(): void;
}

const MANY_REPLICATES = 10_000;

export const wasCancelled = ({ diagnostics }: { diagnostics: readonly Diagnostic[] }): boolean =>
  diagnostics.some(({ code }) => code === "cancelled");

export function exitStatus(outcome: Pick<Outcome, "diagnostics" | "fit">): number {
  if (outcome.diagnostics.some(({ severity }) => severity === "error")) return 1;
  return wasCancelled(outcome) ? 130 : outcome.fit && outcome.fit.status !== "converged" ? 3 : 0;
}

async function runStages(
  prepared: CheckedStudy,
  findings: Findings,
  runner: Runner,
  options: AnalyseOptions,
  show: () => void,
): Promise<void> {
  const { model, study, problems } = prepared;
  const { outcome } = findings;
  const { shard, quick } = options;
  if (!model) return;
  outcome.study = describeStudy(prepared, model);
  if (!quick && ((study.bootstrap?.replicates ?? 0) > MANY_REPLICATES || study.simulate || study.bayes.length > 0)) {
    runner.pool.warmUp(study.bayes.some(({ draws }) => draws > MANY_REPLICATES));
  }
  await runner.pool.pause();
  const fit = (findings.fit = fitData(prepared, model));
  // Of all the shards, the first carries the results on the data.
  if (fit && (shard?.index ?? 1) === 1) {
    const resampling = new Resampling(prepared, findings, fit, runner);
    await fitStage(prepared, fit, findings, runner);
    if (study.fit.eachCauseAlone) resampling.fitEachAlone();
    if (options.onPartial) await resampling.goodness(false);
    show();
    await resampling.goodness(true);
    if (!quick) await resampling.bootstrap();
    if (!quick) await resampling.bayes();
  }
  if (quick || !study.simulate) return;
  options.onSimulation?.();
  try {
    show();
    for await (const cell of simulateCells(prepared, fit, runner, shard, options.journal)) {
      if (shard) options.onCell?.(cell);
      else (outcome.simulation ??= []).push(summariseCell(cell.design, cell.layout, cell.records));
      show();
    }
  } finally {
    for (const remark of simulationRemarks(outcome.simulation ?? [])) {
      problems.add({ ...remark, span: study.simulate.span, fixes: [] });
    }
  }
}

/** A cancelled run gives what it had finished, with a `cancelled` warning. */
export async function analyse(prepared: CheckedStudy, options: AnalyseOptions): Promise<Findings> {
  const { problems, tree, quantities, cells } = prepared;
  const pool = new Pool(options.workers ?? 1, options.workerFile, options.signal);
  const findings: Findings = {
    outcome: { format: RESULT_FORMAT, version: VERSION, diagnostics: [] },
    plans: plansOf(prepared),
    quantities,
    defaults: [],
    alone: [],
    bayes: [],
  };
  const collect = (): Findings =>
    Object.assign(findings, {
      outcome: Object.assign(findings.outcome, { diagnostics: diagnosticsOf(problems.list, tree.text, options.file) }),
    });
  try {
    if (problems.errors === 0) {
      await runStages(prepared, findings, new Runner(pool, options.onProgress), options, () =>
        options.onPartial?.(collect()),
      );
    }
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    const kept =
      cells.length > 0
        ? `, with ${findings.outcome.simulation?.length ?? 0} of ${cells.length} simulation cells finished`
        : "";
    problems.warn(
      "cancelled",
      prepared.study.simulate?.span ?? START,
      `The run was cancelled${kept}. What is shown is complete as far as it goes.`,
    );
  } finally {
    pool.close();
  }
  return collect();
}
