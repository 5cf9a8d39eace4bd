// The pipeline: fits a checked study, and runs each of its analyses in turn.
import type { Findings, ResultPart, RunContext, Task } from "../analyses/analysis";
import { fitData, type Fit } from "../analyses/fitted";
import type { Journal, Shard } from "../analyses/long-runs";
import type { ModelledStudy } from "../analyses/modelled-study";
import { RESULT_FORMAT, type Diagnostic, type Outcome, type Progress } from "../api/results";
import { START } from "../language/positions";
import { Problems, type Problem } from "../language/problems";
import { withCrew } from "../math/crew";
import type { CheckedStudy } from "./check";
import { describeStudy } from "./describe";
import { diagnosticsOf } from "./diagnostics";
import { Cancelled, Pool } from "./pool";
import { PoolRunner } from "./runner";
import { VERSION } from "./version";

export interface AnalyseOptions {
  /** The study's name in diagnostics. */
  file: string;
  workers?: number;
  workerFile?: string;
  crewFile?: string;
  signal?: AbortSignal;
  /** Leaves out the analyses that run only on command. */
  quick?: boolean;
  /** With a shard, a long run gives its part as a file, and no summary. */
  shard?: Shard;
  journal?: Journal;
  onProgress?(progress: Progress): void;
  /** Called when there is more to show, before the run is over. */
  onPartial?(run: Run): void;
  /** Called when work begins that keeps what it has finished if it is cancelled. */
  onLongRun?(): void;
}

/** All that a run found, or has found so far. */
export interface Run {
  readonly outcome: Outcome;
  readonly findings: readonly Findings[];
  /** Those that the check alone does not find. */
  readonly problems: readonly Problem[];
  /** The fit is still being checked and its intervals refined. */
  readonly isProvisional: boolean;
}

const EXIT = { fine: 0, errors: 1, noMaximum: 3, cancelled: 130 };

export function wasCancelled({ diagnostics }: { diagnostics: readonly Diagnostic[] }): boolean {
  return diagnostics.some(({ code }) => code === "cancelled");
}

export function exitStatus(outcome: Pick<Outcome, "diagnostics" | "fit">): number {
  if (outcome.diagnostics.some(({ severity }) => severity === "error")) return EXIT.errors;
  if (wasCancelled(outcome)) return EXIT.cancelled;
  return outcome.fit && outcome.fit.status !== "converged" ? EXIT.noMaximum : EXIT.fine;
}

export function longRunOf({ analyses }: CheckedStudy): Task["longRun"] {
  return analyses.find(({ task }) => task.longRun)?.task.longRun;
}

/** The fit that a run of the study is about. Nothing if it has no data. */
export function fitOf({ model, data, analyses }: CheckedStudy): Fit | undefined {
  const startingValues = new Map(analyses.flatMap(({ task }) => [...(task.startingValues ?? [])]));
  return model && data && fitData(model, data, startingValues);
}

class Pipeline {
  private readonly findings: Findings[] = [];
  private readonly problems = new Problems();
  private readonly runner: PoolRunner;
  private readonly tasks: Task[];
  private readonly firstSlowTask?: Task;
  private isProvisional = true;

  constructor(
    private readonly checked: CheckedStudy,
    private readonly options: AnalyseOptions,
    private readonly pool: Pool,
  ) {
    this.runner = new PoolRunner(pool, options.onProgress);
    this.tasks = checked.analyses
      .filter(({ analysis }) => !(options.quick && analysis.onCommand))
      .map(({ task }) => task);
    this.firstSlowTask = checked.analyses.find(
      ({ analysis, task }) => analysis.onCommand ?? (task.moreOnCommand && !options.quick),
    )?.task;
    for (const problem of checked.problems.list) this.problems.add(problem);
  }

  get soFar(): Run {
    const { list } = this.problems;
    const diagnostics = diagnosticsOf(list, this.checked.text, this.options.file);
    return {
      outcome: { format: RESULT_FORMAT, version: VERSION, diagnostics, ...this.result },
      findings: [...this.findings],
      problems: list.slice(this.checked.problems.list.length),
      isProvisional: this.isProvisional,
    };
  }

  private get result(): ResultPart {
    return this.findings.reduce<ResultPart>((whole, { result }) => ({ ...whole, ...result }), {});
  }

  async runAll(modelled: ModelledStudy): Promise<void> {
    this.findings.push({ result: { study: describeStudy(modelled) } });
    this.startThreads();
    await this.pool.pause();

    const fit = fitOf(this.checked);
    const isFirstShard = (this.options.shard?.index ?? 1) === 1;
    for (const task of this.tasks) {
      const { analyseFit, run, longRun } = task;
      if (task === this.firstSlowTask) this.settle();
      if (longRun) this.options.onLongRun?.();
      if (analyseFit && fit && isFirstShard) await this.step((context) => analyseFit(fit, context));
      if (run) await this.step((context) => run(fit, context));
    }
    this.isProvisional = false;
  }

  /** The slow analyses come last, so the fit's own checks and intervals are shown before they start. */
  private settle(): void {
    this.isProvisional = false;
    this.options.onPartial?.(this.soFar);
  }

  noteCancelled(): void {
    const longRun = longRunOf(this.checked);
    const kept = longRun ? `, with ${longRun.finishedIn(this.result)} finished` : "";
    const message = `The run was cancelled${kept}. What is shown is complete as far as it goes.`;
    this.problems.warn("cancelled", longRun?.span ?? START, message);
  }

  private startThreads(): void {
    const workloads = this.tasks.flatMap(({ workload }) => workload ?? []);
    const isBrief = workloads.every((workload) => workload === "brief");
    if (workloads.length > 0) this.pool.warmUp(workloads.includes("heavy"), isBrief);
  }

  /** Each partial finding of the step takes the place of the one before, and its last word that of them all. */
  private async step(find: (context: RunContext) => Promise<Findings> | Findings): Promise<void> {
    const { shard, journal, onPartial } = this.options;
    const place = this.findings.length;
    const context: RunContext = {
      earlier: this.result,
      posteriors: this.findings.flatMap(({ posteriors = [] }) => posteriors),
      problems: this.problems,
      runner: this.runner,
      isWatched: onPartial !== undefined,
      isQuick: this.options.quick === true,
      shard,
      journal,
      onPartial: (partial) => {
        this.findings[place] = partial;
        onPartial?.(this.soFar);
      },
    };
    this.findings[place] = await find(context);
  }
}

/** A cancelled run gives what it had finished, with a `cancelled` warning. */
export async function analyse(checked: CheckedStudy, options: AnalyseOptions): Promise<Run> {
  const { model, problems } = checked;
  const pool = new Pool(options.workers ?? 1, options.workerFile, options.signal);
  const pipeline = new Pipeline(checked, options, pool);
  try {
    if (model && problems.errors === 0) await withCrew(options, () => pipeline.runAll({ ...checked, model }));
  } catch (error) {
    if (!(error instanceof Cancelled)) throw error;
    pipeline.noteCancelled();
  } finally {
    pool.close();
  }
  return pipeline.soFar;
}
