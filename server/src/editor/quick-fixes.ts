// The fixes for the problems on some lines.
import { CodeActionKind, type CodeAction, type Range, type TextEdit } from "vscode-languageserver";
import { ENDS_LINE, type Fix } from "../language/fixes";
import type { Problem } from "../language/problems";
import { diagnosticInStudy, problemsOf } from "./diagnostics";
import { offsetOf, rangeOf, textAfter, type OpenStudy } from "./open-study";

export function editsOf(study: OpenStudy, { edits }: Fix): TextEdit[] {
  return edits.map(({ span, text }) => {
    const isAtLineEnd = /^[^\S\r\n]*(?:[\r\n]|$)/.test(textAfter(study, span.end));
    return { range: rangeOf(study, span), newText: text.replace(ENDS_LINE, isAtLineEnd ? "" : "\n ") };
  });
}

function actionsFor(study: OpenStudy, problem: Problem): CodeAction[] {
  return problem.fixes.map((fix) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    isPreferred: problem.fixes.length === 1,
    diagnostics: [diagnosticInStudy(study, problem)],
    edit: { changes: { [study.document.uri]: editsOf(study, fix) } },
  }));
}

export function quickFixes(study: OpenStudy, fromFit: readonly Problem[], range: Range): CodeAction[] {
  const from = offsetOf(study, { line: range.start.line, character: 0 });
  const to = offsetOf(study, { line: range.end.line + 1, character: 0 });

  // On an empty last line, `from` and `to` are the same.
  const isOnTheseLines = ({ span }: Problem): boolean => span.end >= from && (span.start < to || span.start === from);
  return problemsOf(study, fromFit)
    .filter(isOnTheseLines)
    .flatMap((problem) => actionsFor(study, problem));
}
