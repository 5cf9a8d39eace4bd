// Format Document.
import type { TextEdit } from "vscode-languageserver";
import { format } from "../language/format";
import { rangeOf, type OpenStudy } from "./open-study";

/** None for a study that cannot be parsed. */
export function formattingEdits(study: OpenStudy): TextEdit[] {
  const { text, vocabulary } = study.checked.tree;
  const formatted = format(text, vocabulary);
  if (formatted === undefined || formatted === text) return [];
  return [{ range: rangeOf(study, { start: 0, end: text.length }), newText: formatted }];
}
