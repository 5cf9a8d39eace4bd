// Every file of an export, by its path inside the folder.
import { toJson, type Outcome } from "../../api/results";
import { asChosen, type ColumnChoice } from "../column-choice";
import type { Report, Table } from "../document";
import { figureTable } from "../figure-table";
import { METHODS_SECTION } from "../methods";
import { csvNumber, csvText, tableCsv } from "./csv";
import { reportHtml } from "./html";
import { journalFiles } from "./journal-figures";
import { latexDocument, tableLatex } from "./latex";
import { tableMarkdown } from "./markdown";
import { figureSvg } from "./svg";

export type ExportedFile = [path: string, content: string];

export function resultJson(outcome: Outcome): string {
  return `${toJson(outcome)}\n`;
}

/** It starts with a byte-order mark, without which Excel misreads names that are not ASCII. */
export function numbersCsv(head: readonly string[], count: number, row: (i: number) => number[]): string {
  const rows = Array.from({ length: count }, (_, i) => row(i).map(csvNumber).join(","));
  const lines = [head.map(csvText).join(","), ...rows];
  return `\ufeff${lines.join("\r\n")}\r\n`;
}

export const exportedTables = ({ sections }: Report): Table[] =>
  sections.flatMap((section) => section.tables).filter(({ rows }) => rows.length > 0);

/** `extras` are the analyses' own files, such as their draws. CSV files keep every column, whatever the `choices`. */
export function* exportedFiles(
  report: Report,
  outcome: Outcome,
  extras: Iterable<ExportedFile> = [],
  choices: readonly ColumnChoice[] = [],
): Generator<ExportedFile> {
  yield ["result.json", resultJson(outcome)];
  yield ["report.html", reportHtml(report)];

  // A study with errors has no sections.
  const methods = report.sections.find(({ id }) => id === METHODS_SECTION.id)?.paragraphs.join("\n");
  if (methods === undefined) return;

  const tables = exportedTables(report);
  const chosen = tables.map((table) => asChosen(table, choices));
  yield ["methods.txt", `${methods}\n`];
  yield ["tables.tex", latexDocument(report.title, methods, chosen)];
  for (const table of tables) yield [`tables/${table.id}.csv`, tableCsv(table)];
  for (const table of chosen) {
    yield [`tables/${table.id}.md`, tableMarkdown(table)];
    yield [`tables/${table.id}.tex`, tableLatex(table)];
  }

  const figures = report.sections.flatMap((section) => section.figures);
  for (const figure of figures) {
    yield [`figures/${figure.id}.svg`, figureSvg(figure, "slide")];
    yield [`figures/${figure.id}.csv`, tableCsv(figureTable(figure))];
  }
  yield* journalFiles(figures);
  yield* extras;
}
