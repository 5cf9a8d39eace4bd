// A report as plain text.
import type { Diagnostic } from "../../api/results";
import { groupsOf, textOf, type Report, type Table } from "../document";

/** A label from a data file must not move the cursor or change the colours. */
const printable = (text: string): string => text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, " ");

const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;
const widthOf = (text: string): number => [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
const pad = (text: string, width: number, right: boolean): string =>
  right ? " ".repeat(Math.max(0, width - widthOf(text))) + text : text + " ".repeat(Math.max(0, width - widthOf(text)));

function wrapped(text: string, indent: string, width = 110): string[] {
  const lines = [""];
  for (const word of printable(text).split(" ")) {
    if (lines[lines.length - 1].length + word.length > width) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  return lines.map((line) => indent + line.trimEnd());
}

const GAP = "   ";

function tableLines(table: Table): string[] {
  const { columns, title, notes } = table;
  const rows = [columns.map(({ label }) => label), ...table.rows.map((row) => row.map(textOf))].map((row) =>
    row.map(printable),
  );
  const widths = columns.map((_, c) => rows.reduce((widest, row) => Math.max(widest, widthOf(row[c])), 0));
  let first = 0;
  const groups = groupsOf(table).map(({ label, span }) => {
    const room = (): number => widths.slice(first, first + span).reduce((a, b) => a + b + GAP.length);
    widths[first] += Math.max(0, widthOf(label) - room());
    const text =
      label && room() > widthOf(label) + 2
        ? `${printable(label)} ${"─".repeat(room() - widthOf(label) - 1)}`
        : pad(printable(label), room(), false);
    first += span;
    return text;
  });
  const body = [
    ...(groups.length > 0 ? [groups] : []),
    ...rows.map((row) => row.map((text, c) => pad(text, widths[c], columns[c].kind !== "text"))),
  ];
  return [
    "",
    printable(title),
    ...(table.rows.length > 0 ? body.map((cells) => `  ${cells.join(GAP)}`.trimEnd()) : []),
    ...notes.flatMap((note) => wrapped(note, "  ")),
  ];
}

/** `locate` turns a file's name in the result into a path from here. */
export function diagnosticText(
  { file, line, column, severity, message }: Diagnostic,
  locate: (file: string) => string,
): string {
  return `${printable(locate(file))}:${line}:${column} ${severity}: ${message.split("\n").map(printable).join("\n  ")}`;
}

export function reportText(
  { title, verdict, sections, diagnostics }: Report,
  locate: (file: string) => string,
): string {
  const of = (info: boolean): string[] =>
    diagnostics
      .filter(({ severity }) => (severity === "info") === info)
      .flatMap((each) => (info ? wrapped(each.message.replace("\n", " "), "  ") : ["", diagnosticText(each, locate)]));
  const body = sections
    .filter(({ id }) => id !== "methods")
    .flatMap(({ paragraphs, tables }) => [
      ...paragraphs.flatMap((text) => ["", ...wrapped(text, "")]),
      ...tables.flatMap(tableLines),
    ]);
  return `${[printable(title), verdict.text, ...of(false), ...body, ...(of(true).length > 0 ? ["", "Notes", ...of(true)] : [])].join("\n")}\n`;
}
