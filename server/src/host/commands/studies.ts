// What the commands share: opening a study, and printing what came of it.
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { RESULT_FORMAT, type Diagnostic, type Outcome } from "../../api/results";
import { resultJson } from "../../report/export/files";
import { diagnosticText, reportText } from "../../report/export/terminal";
import { exitStatus } from "../../run/analyse";
import { checkText, type CheckedStudy } from "../../run/check";
import { diagnosticsOf } from "../../run/diagnostics";
import { reportOf } from "../../run/report";
import { VERSION } from "../../run/version";
import { dataReader } from "../disk/data-files";
import { FileFault } from "../disk/fault";
import { readStudy } from "../disk/read";

export class WrongUsage extends Error {}

export interface OpenedStudy {
  diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  checked?: CheckedStudy;
}

const DATA_FILE = /\.(csv|tsv|xlsx?|xlsm)$/i;

export function fileError(file: string, message: string, code = "bad-file"): Diagnostic {
  return { severity: "error", code, message, file, line: 1, column: 1 };
}

/** The result of a study that was not run. */
export function outcomeOf(diagnostics: Diagnostic[]): Outcome {
  return { format: RESULT_FORMAT, version: VERSION, diagnostics };
}

export function openStudy(path: string): OpenedStudy {
  const name = basename(path);
  if (DATA_FILE.test(path)) {
    const message = `This is a data file, not a study.\nWrite a study for it with: crisk new ${path}`;
    return { diagnostics: [fileError(name, message)] };
  }

  try {
    const checked = checkText(readStudy(path), dataReader({ folder: dirname(resolve(path)) }));
    const diagnostics = diagnosticsOf(checked.problems.list, checked.text, name);
    return checked.problems.errors > 0 ? { diagnostics } : { diagnostics, checked };
  } catch (error) {
    if (!(error instanceof FileFault)) throw error;
    return { diagnostics: [fileError(name, error.message)] };
  }
}

/** Diagnostics name files from the study's folder, but a terminal's links work from the current one. */
function pathsFrom(study: string): (file: string) => string {
  return (file) => (isAbsolute(file) ? file : join(dirname(study), file));
}

/** Gives the exit status. */
export function printDiagnostics(
  diagnostics: Diagnostic[],
  study: string,
  { json = false, stream = process.stderr }: { json?: boolean; stream?: NodeJS.WriteStream } = {},
): number {
  const outcome = outcomeOf(diagnostics);
  if (json) {
    process.stdout.write(resultJson(outcome));
  } else {
    for (const diagnostic of diagnostics) stream.write(`${diagnosticText(diagnostic, pathsFrom(study))}\n`);
  }
  return exitStatus(outcome);
}

export function printResult(outcome: Outcome, study: string, json = false): void {
  const text = json ? resultJson(outcome) : reportText(reportOf(outcome, basename(study)), pathsFrom(study));
  process.stdout.write(text);
}
