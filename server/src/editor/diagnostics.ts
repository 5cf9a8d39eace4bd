// Problems as the editor shows them.
import { DiagnosticSeverity, type Diagnostic, type Location } from "vscode-languageserver";
import { replace } from "../language/fixes";
import { describeGuess, guessesIn, type Guess } from "../language/guesses";
import type { Problem } from "../language/problems";
import { locationOf, rangeOf, type OpenStudy, type Surroundings } from "./open-study";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The editor cuts a range short at the end of its line. */
const END_OF_LINE = 10_000;

function reminderOf(guess: Guess): Problem {
  return {
    severity: "info",
    code: "guess",
    message: `${describeGuess(guess)}\nCorrect it if need be, and then remove the comment.`,
    span: guess.span,
    fixes: [replace(`Confirm ${guess.setting}`, guess.mark, "")],
  };
}

/** Those of the check, and then those of the fit. */
export function problemsOf({ checked: { tree, problems } }: OpenStudy, fromFit: readonly Problem[]): Problem[] {
  const all = [...problems.list, ...guessesIn(tree).map(reminderOf), ...fromFit];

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
export function rowOf({ source }: Problem, around: Surroundings): Location | undefined {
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

    const toRow = { location: row, message: `Line ${problem.source?.line} of ${problem.source?.file}` };
    inStudy.push({ ...diagnostic, relatedInformation: [toRow] });

    const toStudy = { location: locationOf(study, problem.span), message: "The study that reads this file" };
    const inFile = { ...diagnostic, range: row.range, message: problem.message, relatedInformation: [toStudy] };
    byUri.set(row.uri, [...(byUri.get(row.uri) ?? []), inFile]);
  }
  return byUri;
}
