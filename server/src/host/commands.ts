// What each command of the command line does. Each gives its exit status.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { basename, dirname, extname, isAbsolute, join, resolve } from "node:path";
import { VOCABULARY } from "../analyses";
import { format } from "../language/format";
import { parse } from "../language/parser";
import { counted, Problems } from "../language/problems";
import { decode } from "../data/formats/decode";
import { studyFromData } from "../editor/study-from-data";
import type { Findings } from "../analyses/findings";
import { RESULT_FORMAT, type Diagnostic, type Outcome } from "../api/results";
import { exportedFiles, resultJson } from "../report/export/files";
import { diagnosticText, reportText } from "../report/export/terminal";
import { fitFigures, reportOf, samplingFigures } from "../report/report";
import { analyse, exitStatus, wasCancelled } from "../run/analyse";
import type { CellRecords, Shard } from "../run/monte-carlo";
import { diagnosticsOf, checkText, type CheckedStudy } from "../run/prepare";
import { encodeShard, fingerprint, mergeShards, shardName } from "../analyses/simulate/shards";
import { batchScript, type Batch } from "./slurm";
import { VERSION } from "../run/version";
import { dataReader, FileFault, listFolder, readRegular, readStudy, writeAtomically, writeExport } from "./disk";
import { FileJournal } from "./journal";
import { ProgressBar } from "./progress-bar";
import { threadOptions } from "./threads";

export class WrongUsage extends Error {}

const locateFrom =
  (study: string) =>
  (file: string): string =>
    isAbsolute(file) ? file : join(dirname(study), file);
const bare = (diagnostics: Diagnostic[]): Outcome => ({ format: RESULT_FORMAT, version: VERSION, diagnostics });
const fileError = (file: string, message: string): Diagnostic => ({
  severity: "error",
  code: "bad-file",
  message,
  file,
  line: 1,
  column: 1,
});

function printDiagnostics(
  outcome: Outcome,
  study: string,
  json: boolean | undefined,
  stream: NodeJS.WriteStream = process.stderr,
): number {
  if (json) process.stdout.write(resultJson(outcome));
  else for (const diagnostic of outcome.diagnostics) stream.write(`${diagnosticText(diagnostic, locateFrom(study))}\n`);
  return exitStatus(outcome);
}

function open(study: string): CheckedStudy | Outcome {
  if (/\.(csv|tsv|xlsx?|xlsm)$/i.test(study)) {
    return bare([
      fileError(basename(study), `This is a data file, not a study.\nWrite a study for it with: crisk new ${study}`),
    ]);
  }
  try {
    return checkText(readStudy(study), dataReader({ folder: dirname(resolve(study)) }));
  } catch (error) {
    if (error instanceof FileFault) return bare([fileError(basename(study), error.message)]);
    throw error;
  }
}

const checked = (opened: CheckedStudy | Outcome, study: string): Outcome =>
  "problems" in opened ? bare(diagnosticsOf(opened.problems.list, opened.tree.text, basename(study))) : opened;

export function checkCommand(study: string, { json }: { json?: boolean }): number {
  const outcome = checked(open(study), study);
  if (!json && outcome.diagnostics.length === 0) process.stdout.write(`${study}: no problems\n`);
  return printDiagnostics(outcome, study, json, process.stdout);
}

function printResult(outcome: Outcome, study: string, json: boolean | undefined): void {
  process.stdout.write(json ? resultJson(outcome) : reportText(reportOf(outcome, basename(study)), locateFrom(study)));
}

export interface RunFlags {
  json?: boolean;
  out?: string;
  workers?: number;
  shard?: Shard;
}

/** Until the simulation begins, Ctrl-C simply ends the process. From then on it keeps the finished cells. */
async function analyseWithProgress(
  prepared: CheckedStudy,
  study: string,
  { workers, shard }: RunFlags,
  journal: FileJournal | undefined,
  cells: CellRecords[],
): Promise<Findings> {
  const stop = new AbortController();
  const bar = new ProgressBar(process.stderr);
  const interrupt = (): void => stop.abort();
  try {
    return await analyse(prepared, {
      file: basename(study),
      ...threadOptions(workers),
      signal: stop.signal,
      shard,
      journal,
      onProgress: (progress) => bar.show(progress),
      onCell: (cell) => cells.push(cell),
      onSimulation: () => process.once("SIGINT", interrupt),
    });
  } finally {
    process.off("SIGINT", interrupt);
    bar.clear();
  }
}

export async function runCommand(study: string, flags: RunFlags): Promise<number> {
  const { json, out, shard } = flags;
  if (shard && out === undefined) throw new WrongUsage("--shard needs --out DIR, where the shard is written.");
  const prepared = open(study);
  if (!("problems" in prepared) || prepared.problems.errors > 0) {
    return printDiagnostics(checked(prepared, study), study, json);
  }
  const { simulate, seed } = prepared.study;
  const identity = simulate && out !== undefined ? fingerprint(prepared) : "";
  const cells: CellRecords[] = [];
  if (shard && !simulate) {
    throw new WrongUsage("--shard splits a Monte Carlo study, and this study has no simulate block.");
  }
  const journal =
    simulate && out !== undefined
      ? new FileJournal(
          join(out, `progress${shard ? `-${shard.index}-of-${shard.of}` : ""}.journal`),
          `${VERSION} ${identity}`,
        )
      : undefined;
  if (journal?.done) process.stderr.write(`Resuming: ${counted(journal.done, "replicate")} already done.\n`);
  const findings = await analyseWithProgress(prepared, study, flags, journal, cells);
  const { outcome } = findings;
  const finished = !wasCancelled(outcome);
  if (shard && simulate && out !== undefined) {
    const [{ file, line, column }] = diagnosticsOf(
      [{ severity: "info", code: "", message: "", span: simulate.span, fixes: [] }],
      prepared.tree.text,
      basename(study),
    );
    const path = join(out, shardName(shard));
    if (finished) {
      writeAtomically(
        path,
        encodeShard(
          { ...shard, version: VERSION, study: identity, seed, base: outcome, place: { file, line, column } },
          cells,
        ),
        true,
      );
    }
    if (json) process.stdout.write(resultJson(outcome));
    else process.stdout.write(finished ? `Wrote ${path}\n` : "Cancelled. Run the same command to go on.\n");
  } else {
    printResult(outcome, study, json);
    if (out !== undefined) {
      writeExport(
        out,
        exportedFiles(
          reportOf(outcome, basename(study), { ...fitFigures(findings, prepared.study), ...samplingFigures(findings) }),
          outcome,
          findings,
        ),
      );
    }
  }
  if (finished) journal?.discard();
  return exitStatus(outcome);
}

export function mergeCommand(folder: string, { json, out }: { json?: boolean; out?: string }): number {
  const names = listFolder(folder)
    .filter(({ name, isFolder }) => !isFolder && name.endsWith(".shard"))
    .map(({ name }) => name)
    .sort();
  const merged = mergeShards(names.map((name) => ({ name, bytes: readFileSync(join(folder, name)) })));
  if (Array.isArray(merged)) {
    if (json) {
      process.stdout.write(
        resultJson(bare(merged.map((message) => ({ ...fileError(folder, message), code: "bad-shards" })))),
      );
    } else for (const message of merged) process.stderr.write(`${folder}: error: ${message.replace("\n", "\n  ")}\n`);
    return 1;
  }
  printResult(merged, "Merged shards", json);
  writeExport(out ?? folder, exportedFiles(reportOf(merged, "Merged shards", {}), merged));
  return exitStatus(merged);
}

export function slurmCommand(study: string, flags: Omit<Batch, "command" | "study">): number {
  const prepared = open(study);
  if (!("problems" in prepared) || prepared.problems.errors > 0) {
    return printDiagnostics(checked(prepared, study), study, false);
  }
  if (!prepared.study.simulate) {
    throw new WrongUsage("A job array splits a Monte Carlo study, and this study has no simulate block.");
  }
  process.stdout.write(
    batchScript({
      ...flags,
      command: [process.execPath, realpathSync(process.argv[1])],
      study: resolve(study),
      out: resolve(flags.out),
    }),
  );
  return 0;
}

export function newCommand(data: string): number {
  const drafted = studyFromData(basename(data), readRegular(data, data, "fileBytes"));
  const study = join(dirname(data), `${basename(data, extname(data))}.crisk`);
  if ("refusal" in drafted) throw new FileFault(drafted.refusal);
  if (existsSync(study)) throw new FileFault(`${study} is there already, so nothing was written.\nRename it first.`);
  writeAtomically(study, [drafted.text]);
  process.stdout.write(`Wrote ${study}. Read it, then: crisk run ${study}\n`);
  return 0;
}

function formatOne(study: string, check: boolean | undefined): number {
  const bytes = readRegular(study, study, "studyBytes");
  const { text, encoding } = decode(bytes);
  const formatted = format(text, VOCABULARY);
  const problems = new Problems();
  if (formatted === undefined) {
    parse(text, VOCABULARY, problems);
    return printDiagnostics(bare(diagnosticsOf(problems.list, text, basename(study))), study, false);
  }
  if (formatted === text) return 0;
  // A code page can only be guessed, and writing a wrong guess back would spoil the names for good.
  if (!check && encoding !== "utf-8") {
    throw new FileFault(`${study} is in ${encoding}, so it was left as it is.\nSave it as UTF-8 first.`);
  }
  if (!check) writeAtomically(realpathSync(study), [bytes[0] === 0xef && bytes[1] === 0xbb ? "\ufeff" : "", formatted]);
  process.stdout.write(`${check ? "Not formatted:" : "Formatted"} ${study}\n`);
  return Number(check === true);
}

export function formatCommand(studies: readonly string[], { check }: { check?: boolean }): number {
  return Math.max(
    ...studies.map((study) => {
      try {
        return formatOne(study, check);
      } catch (error) {
        if (!(error instanceof FileFault)) throw error;
        return printDiagnostics(bare([fileError(basename(study), error.message)]), study, false);
      }
    }),
  );
}
