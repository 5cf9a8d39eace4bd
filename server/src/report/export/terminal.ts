// A report as plain text.
import type { Diagnostic } from "../../api/results";
import { groupsOf, textOf, type Answer, type ColumnGroup, type Report, type Section, type Table } from "../document";
import { METHODS_SECTION } from "../methods";
import { openingLines, plainText } from "../summary";
import { contentsOf } from "../tabs";

/** Turns a file's name in the result into a path from here. */
type Locate = (file: string) => string;

const LINE_WIDTH = 110;
const INDENT = "  ";
const COLUMN_GAP = "   ";

/** Control characters, and those that change the direction of writing. */
const UNPRINTABLE = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;
const DOUBLE_WIDTH = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}]/gu;
const COMBINING_MARK = /\p{M}/gu;

/** A label from a data file must not move the cursor or change the colours. */
const printable = (text: string): string => text.replace(UNPRINTABLE, " ");

const widthOf = (text: string): number => [...text.replace(COMBINING_MARK, "").replace(DOUBLE_WIDTH, "  ")].length;

const padding = (text: string, width: number): string => " ".repeat(Math.max(0, width - widthOf(text)));
const alignedLeft = (text: string, width: number): string => text + padding(text, width);
const alignedRight = (text: string, width: number): string => padding(text, width) + text;

export function reportText(report: Report, locate: Locate): string {
  const notes = report.diagnostics.filter(({ severity }) => severity === "info");
  const sections = contentsOf(report).chapters.flatMap((chapter) => chapter.sections);

  const lines = [
    printable(report.title),
    ...summaryLines(report, locate),
    ...sections.filter(({ id }) => id !== METHODS_SECTION.id).flatMap(sectionLines),
  ];
  if (notes.length > 0) lines.push("", "Notes", ...notes.flatMap(({ message }) => wrapped(message, INDENT)));
  return `${lines.join("\n")}\n`;
}

function summaryLines(report: Report, locate: Locate): string[] {
  const { assumptions, answers, notes } = report.summary;
  const problems = report.diagnostics.filter(({ severity }) => severity !== "info");
  const lines = [
    ...openingLines(report).flatMap((sentence) => wrapped(plainText(sentence), "")),
    ...assumptions.flatMap((text) => wrapped(`Assumed: ${text}`, "")),
    ...problems.flatMap((problem) => ["", diagnosticText(problem, locate)]),
  ];
  if (answers.length > 0) lines.push("", ...answerLines(answers), ...notes.flatMap((note) => wrapped(note, INDENT)));
  return lines;
}

function answerLines(answers: readonly Answer[]): string[] {
  const rows = answers.map(({ label, value, unit, details, caution }) => {
    const remarks = caution ? [...details, `caution: ${caution}`] : details;
    return [label, unit ? `${value} ${unit}` : value, remarks.join("; ")].map(printable);
  });
  const widths = columnWidths(rows, []);
  return rows.map((row) => (INDENT + row.map((text, c) => alignedLeft(text, widths[c])).join(COLUMN_GAP)).trimEnd());
}

export function diagnosticText({ file, line, column, severity, message }: Diagnostic, locate: Locate): string {
  const text = message.split("\n").map(printable).join(`\n${INDENT}`);
  return `${printable(locate(file))}:${line}:${column} ${severity}: ${text}`;
}

function sectionLines({ paragraphs, tables }: Section): string[] {
  // A digest is too wide for a terminal, and its numbers are all in the other tables.
  const shown = tables.filter(({ role }) => role !== "digest");
  return [...paragraphs.flatMap((text) => ["", ...wrapped(text, "")]), ...shown.flatMap(tableLines)];
}

function wrapped(text: string, indent: string): string[] {
  const lines: string[] = [];
  let current = "";
  for (const word of printable(text).split(" ")) {
    if (current.length + word.length > LINE_WIDTH) {
      lines.push(current);
      current = "";
    }
    current += `${word} `;
  }
  return [...lines, current].map((line) => indent + line.trimEnd());
}

function tableLines(table: Table): string[] {
  const grid = table.rows.length > 0 ? gridLines(table) : [];
  return ["", printable(table.title), ...grid, ...table.notes.flatMap((note) => wrapped(note, INDENT))];
}

function gridLines(table: Table): string[] {
  const { columns, rows } = table;
  const headings = columns.map(({ label }) => label);
  const texts = [headings, ...rows.map((row) => row.map(textOf))].map((row) => row.map(printable));
  const groups = groupsOf(table);
  const widths = columnWidths(texts, groups);

  const aligners = columns.map(({ kind }) => (kind === "text" ? alignedLeft : alignedRight));
  const grid = texts.map((row) => row.map((text, c) => aligners[c](text, widths[c])));
  if (groups.length > 0) grid.unshift(groups.map((group) => groupHeading(group, widths)));
  return grid.map((cells) => (INDENT + cells.join(COLUMN_GAP)).trimEnd());
}

/** A group's first column widens where its heading needs the room. */
function columnWidths(texts: readonly string[][], groups: readonly ColumnGroup[]): number[] {
  const widths = texts[0].map((_, c) => texts.reduce((widest, row) => Math.max(widest, widthOf(row[c])), 0));
  for (const group of groups) widths[group.first] += Math.max(0, widthOf(group.label) - groupWidth(group, widths));
  return widths;
}

function groupWidth({ first, span }: ColumnGroup, widths: readonly number[]): number {
  return widths.slice(first, first + span).reduce((sum, width) => sum + COLUMN_GAP.length + width);
}

/** A rule after the heading shows how far the group goes, where there is room for one. */
function groupHeading(group: ColumnGroup, widths: readonly number[]): string {
  const width = groupWidth(group, widths);
  const ruleLength = width - widthOf(group.label) - 1;
  const label = printable(group.label);
  return label && ruleLength > 1 ? `${label} ${"─".repeat(ruleLength)}` : alignedLeft(label, width);
}
