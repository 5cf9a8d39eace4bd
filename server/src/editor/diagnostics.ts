// Problems as the editor shows them, and their quick fixes.
import {
  CodeActionKind,
  DiagnosticSeverity,
  type CodeAction,
  type Diagnostic,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { ENDS_LINE, type Fix, type Problem } from "../language/problems";
import { offsetOf, rangeOf, type OpenStudy, type Surroundings } from "./open-study";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** A file of families alone, such as a built-in one, is no study and needs no distribution. */
const problemsOf = ({ checked: { tree, problems } }: OpenStudy, fromFit: readonly Problem[]): Problem[] =>
  [...problems.list, ...fromFit].filter(
    ({ code }) =>
      code !== "missing-block" || tree.blocks.length === 0 || tree.blocks.some(({ kind }) => kind.name !== "family"),
  );

function inStudy(study: OpenStudy, { severity, code, message, span, source }: Problem): Diagnostic {
  return {
    range: rangeOf(study, span),
    severity: SEVERITIES[severity],
    code,
    source: "crisk",
    message: source ? `${source.file}, line ${source.line}: ${message}` : message,
  };
}

/** By file. A fault in a data file shows there, and on the setting that names the file. */
export function diagnosticsByUri(
  study: OpenStudy,
  fromFit: readonly Problem[],
  around: Surroundings,
): Map<string, Diagnostic[]> {
  const own: Diagnostic[] = [];
  const found = new Map([[study.document.uri, own]]);
  for (const problem of problemsOf(study, fromFit)) {
    const { source, message } = problem;
    const diagnostic = inStudy(study, problem);
    const uri = source && !/\.xls.$/i.test(source.file) ? around.dataUri(source.file) : undefined;
    own.push(diagnostic);
    if (!source || !uri) continue;
    const range = {
      start: { line: source.line - 1, character: source.column - 1 },
      end: { line: source.line - 1, character: 10_000 },
    };
    found.set(uri, [...(found.get(uri) ?? []), { ...diagnostic, range, message }]);
    diagnostic.relatedInformation = [{ location: { uri, range }, message: "The row" }];
  }
  return found;
}

export function editsOf(study: OpenStudy, { edits }: Fix): TextEdit[] {
  return edits.map(({ span, text }) => {
    const atLineEnd = /^[^\S\r\n]*(?:[\r\n]|$)/.test(study.checked.tree.text.slice(span.end, span.end + 200));
    return { range: rangeOf(study, span), newText: text.replace(ENDS_LINE, atLineEnd ? "" : "\n ") };
  });
}

export function quickFixes(study: OpenStudy, fromFit: readonly Problem[], range: Range): CodeAction[] {
  const from = offsetOf(study, { line: range.start.line, character: 0 });
  const to = offsetOf(study, { line: range.end.line + 1, character: 0 });
  return problemsOf(study, fromFit)
    .filter(({ span }) => span.end >= from && (span.start < to || span.start === from))
    .flatMap((problem) =>
      problem.fixes.map((fix) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        isPreferred: problem.fixes.length === 1,
        diagnostics: [inStudy(study, problem)],
        edit: { changes: { [study.document.uri]: editsOf(study, fix) } },
      })),
    );
}
