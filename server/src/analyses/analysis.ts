// The seam between the pipeline and the analyses. An analysis is read, planned, run and presented, in that order.
import type { Outcome, StudySummary } from "../api/results";
import type { Level } from "../data/rows";
import type { StudyText } from "../language/check";
import type { Span } from "../language/positions";
import type { Problems } from "../language/problems";
import type { BlockWord } from "../language/words";
import type { Headline, ReportPart } from "../report/assemble";
import type { ExportedFile } from "../report/export/files";
import type { SummaryPart } from "../report/summary";
import type { Fit } from "./fitted";
import type { JobKind, Runner } from "./jobs";
import type { Journal, Shard, ShardStamp } from "./long-runs";
import type { ModelledStudy } from "./modelled-study";
import type { ReplicateMethod, ReplicateTask } from "./replicates";

export interface Analysis<Options = unknown> {
  /** The blocks that it adds to the language, by their kind. */
  blocks?: Record<string, BlockWord>;
  /** Its name in the editor, if it is too slow to follow the typing and runs only on command. */
  onCommand?: string;
  /** Reads its blocks, with no data or model at hand. Nothing if the study does not ask for it. */
  read?(text: StudyText, problems: Problems): Options | undefined;
  /** Levels to build the model on, where the study has a stress and leaves its levels to this analysis. */
  standInLevels?(options: Options): Level[] | undefined;
  /** Checks the options against the model and data. `earlier` are the tasks of the analyses listed before it. */
  plan?(options: Options, study: ModelledStudy, problems: Problems, earlier: readonly Task[]): Task | undefined;
  /** The kinds of work that its tasks hand to the threads. */
  jobs?: JobKind[];
  /** How its estimates are computed on each replicate of a Monte Carlo study. */
  replicateMethod?: ReplicateMethod;

  // The rest take the result alone, so that they serve a result merged from shards too.

  tables?(outcome: Outcome, study: StudySummary): ReportPart[];
  figures?(outcome: Outcome, study: StudySummary): ReportPart[];
  /** Its sentences in the methods paragraph. */
  methods?(outcome: Outcome): string[];
  /** Its sentences and answers at the top of the report. */
  summary?(outcome: Outcome, study: StudySummary): SummaryPart;
  /** What the report leads with. The first analysis that has one gives it. */
  headline?(outcome: Outcome): Headline | undefined;
}

/** `brief` work leaves half of the cores to the compiler, and `heavy` work leaves the main thread out. */
export type Workload = "brief" | "long" | "heavy";

/** An analysis of one study, checked and ready to run. */
export interface Task {
  /** Runs where the study has data. Of all the shards, only the first runs it. */
  analyseFit?(fit: Fit, context: RunContext): Promise<Findings> | Findings;
  /** Runs with or without data. A task has this or `analyseFit`. */
  run?(fit: Fit | undefined, context: RunContext): Promise<Findings>;
  /** Further values for the fit's search to start from, by parameter. */
  startingValues?: Map<string, number>;
  /** Work that is sure to need threads has them started early. */
  workload?: Workload;
  inReplicates?: ReplicateTask;
  /** The editor's name for a part of it that is too slow to follow the typing, and that a quick run leaves out. */
  moreOnCommand?: string;
  /** For a task that can be split into shards, and resumed from a journal. */
  longRun?: {
    span: Span;
    /** How far it got, as in "3 of 8 simulation cells". */
    finishedIn(outcome: ResultPart): string;
  };
}

export interface RunContext {
  /** What the analyses before this one found. */
  readonly earlier: ResultPart;
  /** The posteriors that they drew. */
  readonly posteriors: readonly PosteriorSample[];
  readonly problems: Problems;
  readonly runner: Runner;
  /** Whether someone sees partial findings, so that a quick first answer is worth its cost. */
  readonly isWatched: boolean;
  /** Whether the run follows the typing. */
  readonly isQuick: boolean;
  readonly shard?: Shard;
  readonly journal?: Journal;
  /** Hands in what is finished so far. It is shown at once, and kept if the run is cancelled. */
  onPartial(findings: Findings): void;
}

export interface PosteriorSample {
  name: string;
  /** At most so many values of x, of equal weight. None where there is no posterior. */
  points(most: number): Float64Array[];
}

export type ResultPart = Readonly<Omit<Outcome, "format" | "version" | "diagnostics">>;

/** What a task found. Figures and files are made on demand, from fits and draws that the result leaves out. */
export interface Findings {
  result: ResultPart;
  /** Each function is called at most once in a run. */
  figures?: () => ReportPart[];
  /**
   * Figures that also show what later analyses found. It is called for every report, so it keeps what it drew.
   * A draft is soon replaced, and may cut corners.
   */
  figuresGiven?: (result: ResultPart, isDraft: boolean) => ReportPart[];
  files?: () => Iterable<ExportedFile>;
  posteriors?: PosteriorSample[];
  /** In a sharded run, the bytes of this shard's file. */
  shardFile?: (stamp: ShardStamp) => Uint8Array[];
}

/** The `read` of an analysis that every study gets. */
export const always = (): true => true;
