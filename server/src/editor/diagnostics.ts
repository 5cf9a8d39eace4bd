// Problems as the editor shows them.
import { DiagnosticSeverity, type Diagnostic, type Location } from "vscode-languageserver";
import type { Problem } from "../language/problems";
import { rangeOf, type OpenStudy, type Surroundings } from "./open-study";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The editor cuts a range short at the end of its line. */
const END_OF_LINE = 10_000;

/** Those of the check, and then those of the fit. */
export function problemsOf({ checked: { tree, problems } }: OpenStudy, fromFit: readonly Problem[]): Problem[] {
  const all = [...problems.list, ...fromFit];

  // A file of families alone, such as a built-in one, is no study and needs no distribution.
  const onlyFamilies = tree.blocks.length > 0 && tree.blocks.every(({ kind }) => kind.name === "family");
  return onlyFamilies ? all.filter(({ code }) => code !== "missing-block") : all;
}

export function diagnosticInStudy(study: OpenStudy, { severity, code, message, span, source }: Problem): Diagnostic {
  return {
    range: rangeOf(study, span),
    severity: SEVERITIES[severity],
    code,
    source: "crisk",
    message: source ? `${source.file}, line ${source.line}: ${message}` : message,
  };
}

/** The faulty row of a data file. A workbook has none that a text editor could show. */
function rowOf({ source }: Problem, around: Surroundings): Location | undefined {
  if (!source || /\.xls.$/i.test(source.file)) return undefined;
  const uri = around.dataUri(source.file);
  if (!uri) return undefined;

  const line = source.line - 1;
  return { uri, range: { start: { line, character: source.column - 1 }, end: { line, character: END_OF_LINE } } };
}

/** By file. A fault in a data file shows there, and on the setting that names the file. */
export function diagnosticsByUri(
  study: OpenStudy,
  fromFit: readonly Problem[],
  around: Surroundings,
): Map<string, Diagnostic[]> {
  const inStudy: Diagnostic[] = [];
  const byUri = new Map([[study.document.uri, inStudy]]);

  for (const problem of problemsOf(study, fromFit)) {
    const diagnostic = diagnosticInStudy(study, problem);
    const row = rowOf(problem, around);
    if (!row) {
      inStudy.push(diagnostic);
      continue;
    }

    inStudy.push({ ...diagnostic, relatedInformation: [{ location: row, message: "The row" }] });
    const inFile = { ...diagnostic, range: row.range, message: problem.message };
    byUri.set(row.uri, [...(byUri.get(row.uri) ?? []), inFile]);
  }
  return byUri;
}
