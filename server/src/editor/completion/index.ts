// Suggestions that fit where the cursor is.
import {
  CompletionItemKind as Kind,
  InsertTextFormat,
  MarkupKind,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import { quoted } from "../../language/syntax";
import { cursorAt } from "../cursor";
import { offsetOf, rangeOf, textAfter, type OpenStudy, type Surroundings } from "../open-study";
import { argumentsAt, subscriptsAt } from "./brackets";
import { fileCompletions } from "./files";
import { keysAt } from "./keys";
import type { Place, Suggestion } from "./suggestion";
import { valuesAt } from "./values";

/** Columns, labels and causes: what may be written in quotes. */
const QUOTABLE: readonly Kind[] = [Kind.Field, Kind.Value, Kind.Event];

/** Editors sort by text, so ranks are padded to one width. */
const RANK_DIGITS = 4;

function placeAt(study: OpenStudy, offset: number): Place {
  const cursor = cursorAt(study.checked.tree, offset);
  const restOfLine = /.*/.exec(textAfter(study, offset))?.[0] ?? "";
  return { study, cursor, key: cursor.tokens[0]?.text ?? "", restOfLine };
}

function suggestionsAt(place: Place): Suggestion[] {
  const { brackets, operator } = place.cursor;
  const inner = brackets.at(-1);
  if (inner?.sign === "[") return subscriptsAt(place, inner);
  if (!operator) return keysAt(place);
  return (inner && argumentsAt(place, inner)) ?? valuesAt(place);
}

export function completionsAt(study: OpenStudy, position: Position, around: Surroundings): CompletionItem[] {
  const offset = offsetOf(study, position);
  const place = placeAt(study, offset);
  const { cursor } = place;

  const isInDataRow = /^[\d.]/.test(cursor.typed) && !cursor.operator;
  if (cursor.inComment || isInDataRow) return [];

  const isQuoting = cursor.typed.startsWith('"');
  if (isQuoting && place.key === "file") return fileCompletions(place, around);

  // A suggestion brings its own quotes, so it replaces the closing one too.
  const isBeforeClosingQuote = isQuoting && place.restOfLine.startsWith('"');
  const range = rangeOf(study, { start: cursor.start, end: isBeforeClosingQuote ? offset + 1 : offset });

  return suggestionsAt(place)
    .filter(({ kind }) => !isQuoting || QUOTABLE.includes(kind))
    .map(({ label, kind, snippet, help, foundBy }, rank) => ({
      label,
      kind,
      sortText: String(rank).padStart(RANK_DIGITS, "0"),
      filterText: isQuoting && !label.startsWith('"') ? quoted(label) : (foundBy ?? label),
      insertTextFormat: snippet ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText: snippet ?? label },
      documentation: help && { kind: MarkupKind.Markdown, value: help },
    }));
}
