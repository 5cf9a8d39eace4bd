// `crisk run`: all that a study declares, or one shard of it.
import { basename, join } from "node:path";
import type { Shard, ShardStamp } from "../../analyses/long-runs";
import { fingerprint } from "../../analyses/simulate/fingerprint";
import { shardName } from "../../analyses/simulate/shard-file";
import { locator, START } from "../../language/positions";
import { counted } from "../../language/wording";
import { withCrew } from "../../math/crew";
import type { ColumnChoice } from "../../report/column-choice";
import { resultJson } from "../../report/export/files";
import { analyse, exitStatus, longRunOf, wasCancelled, type Run } from "../../run/analyse";
import type { CheckedStudy } from "../../run/check";
import { filesOf, picturesOf, reportOf } from "../../run/report";
import { VERSION } from "../../run/version";
import { writeAtomically } from "../disk/write";
import { FileJournal } from "../journal";
import { ProgressBar } from "../progress-bar";
import { threadOptions } from "../threads";
import { exportTo } from "./exporting";
import { openStudy, printDiagnostics, printResult, WrongUsage } from "./studies";

export interface RunFlags {
  json?: boolean;
  out?: string;
  workers?: number;
  shard?: Shard;
  columns?: ColumnChoice[];
}

/** Only a long run with somewhere to write keeps one. */
function openJournal(checked: CheckedStudy, { out, shard }: RunFlags): FileJournal | undefined {
  if (out === undefined || !longRunOf(checked)) return undefined;

  const name = shard ? `progress-${shard.index}-of-${shard.of}.journal` : "progress.journal";
  const journal = new FileJournal(join(out, name), `${VERSION} ${fingerprint(checked)}`);
  if (journal.done > 0) process.stderr.write(`Resuming: ${counted(journal.done, "replicate")} already done.\n`);
  return journal;
}

/** Until a long run begins, Ctrl-C simply ends the process. From then on it keeps what is finished. */
async function analyseWithProgress(
  checked: CheckedStudy,
  study: string,
  { workers, shard }: RunFlags,
  journal: FileJournal | undefined,
): Promise<Run> {
  const stop = new AbortController();
  const bar = new ProgressBar(process.stderr);
  const interrupt = (): void => stop.abort();
  try {
    return await analyse(checked, {
      file: basename(study),
      ...threadOptions(workers),
      signal: stop.signal,
      shard,
      journal,
      onProgress: (progress) => bar.show(progress),
      onLongRun: () => process.once("SIGINT", interrupt),
    });
  } finally {
    process.off("SIGINT", interrupt);
    bar.clear();
  }
}

/** Gives the file's path, or nothing if the run was cancelled. */
function writeShard(run: Run, checked: CheckedStudy, study: string, shard: Shard, folder: string): string | undefined {
  const shardFile = run.findings.find((findings) => findings.shardFile)?.shardFile;
  if (!shardFile) return undefined;

  const { start } = longRunOf(checked)?.span ?? START;
  const stamp: ShardStamp = {
    ...shard,
    version: VERSION,
    study: fingerprint(checked),
    seed: checked.study.seed,
    base: run.outcome,
    pictures: shard.index === 1 ? picturesOf(run.findings, run.outcome) : undefined,
    place: { file: basename(study), ...locator(checked.text)(start) },
  };
  const path = join(folder, shardName(shard));
  writeAtomically(path, shardFile(stamp), true);
  return path;
}

function deliver(run: Run, checked: CheckedStudy, study: string, { json, out, shard, columns }: RunFlags): void {
  const { outcome, findings } = run;
  if (shard && out !== undefined) {
    const path = writeShard(run, checked, study, shard, out);
    const note = path ? `Wrote ${path}\n` : "Cancelled. Run the same command to go on.\n";
    process.stdout.write(json ? resultJson(outcome) : note);
    return;
  }

  printResult(outcome, study, json);
  if (out === undefined) return;
  const report = reportOf(outcome, basename(study), findings);
  exportTo(out, { report, outcome, extras: filesOf(findings) }, columns);
}

export async function runCommand(study: string, flags: RunFlags): Promise<number> {
  const { out, shard, columns, workers } = flags;
  if (shard && out === undefined) throw new WrongUsage("--shard needs --out DIR, where the shard is written.");
  if (columns && shard) throw new WrongUsage("A shard has no tables. Give --columns to crisk merge.");
  if (columns && out === undefined) throw new WrongUsage("--columns needs --out DIR, where the tables are written.");
  return withCrew(threadOptions(workers), () => runStudy(study, flags));
}

async function runStudy(study: string, flags: RunFlags): Promise<number> {
  const { json, shard } = flags;
  const { checked, diagnostics } = openStudy(study);
  if (!checked) return printDiagnostics(diagnostics, study, { json });
  if (shard && !longRunOf(checked)) {
    throw new WrongUsage("--shard splits a Monte Carlo study, and this study has no simulate block.");
  }

  const journal = openJournal(checked, flags);
  const run = await analyseWithProgress(checked, study, flags, journal);
  deliver(run, checked, study, flags);
  if (!wasCancelled(run.outcome)) journal?.discard();
  return exitStatus(run.outcome);
}
