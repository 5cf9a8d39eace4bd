// The fixes for the problems on some lines.
import {
  CodeActionKind,
  type CodeAction,
  type Command,
  type Location,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { ENDS_LINE, type Fix } from "../language/fixes";
import type { Problem } from "../language/problems";
import { diagnosticInStudy, problemsOf, rowOf } from "./diagnostics";
import { offsetOf, rangeOf, textAfter, type OpenStudy, type Surroundings } from "./open-study";

export function editsOf(study: OpenStudy, { edits }: Fix): TextEdit[] {
  return edits.map(({ span, text }) => {
    const isAtLineEnd = /^[^\S\r\n]*(?:[\r\n]|$)/.test(textAfter(study, span.end));
    const ending = isAtLineEnd ? "" : "\n ";
    const newText = text.endsWith(ENDS_LINE) ? text.slice(0, -ENDS_LINE.length) + ending : text;
    return { range: rangeOf(study, span), newText };
  });
}

/** The extension's own. It takes a study's URI, and the stresses to ask about. */
export const ASK_USE_LEVEL = "crisk.askUseLevel";

function questionAfter({ document }: OpenStudy, { asksUseOf }: Fix): Command | undefined {
  return asksUseOf && { title: "Set the use level", command: ASK_USE_LEVEL, arguments: [document.uri, asksUseOf] };
}

function actionsFor(study: OpenStudy, problem: Problem): CodeAction[] {
  return problem.fixes.map((fix) => ({
    title: fix.title,
    kind: CodeActionKind.QuickFix,
    isPreferred: problem.fixes.length === 1,
    diagnostics: [diagnosticInStudy(study, problem)],
    edit: fix.edits.length > 0 ? { changes: { [study.document.uri]: editsOf(study, fix) } } : undefined,
    command: questionAfter(study, fix),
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

/** For the faults on some lines of a data file. Each edits the study, and never the data. */
export function fixesInDataFile(study: OpenStudy, { uri, range }: Location, around: Surroundings): CodeAction[] {
  return study.checked.problems.list.flatMap((problem) => {
    const row = rowOf(problem, around);
    const isHere =
      row &&
      isSameFile(row.uri, uri) &&
      row.range.start.line >= range.start.line &&
      row.range.start.line <= range.end.line;
    if (!isHere) return [];

    return actionsFor(study, problem).map((action) => ({
      ...action,
      title: `In the study: ${action.title}`,
      diagnostics: undefined,
    }));
  });
}

/** Editors differ in what they escape, and in the case of a drive's letter. */
function isSameFile(one: string, other: string): boolean {
  const plain = (uri: string): string =>
    uri
      .replace(/%[\da-f]{2}/gi, (escape) => String.fromCharCode(parseInt(escape.slice(1), 16)))
      .replace(/^file:\/+[a-z]:/i, (drive) => drive.toLowerCase());
  return plain(one) === plain(other);
}
