// Every file of an export, by its path inside the folder.
import { recordWidth } from "../../analyses/bootstrap/bootstrap";
import type { Findings } from "../../analyses/findings";
import { toJson, type Outcome } from "../../api/results";
import type { Report } from "../document";
import { figureTable } from "../figure-table";
import { reportHtml } from "./html";
import { figureSvg } from "./svg";
import { csvNumber, csvText, latexDocument, tableCsv, tableLatex, tableMarkdown } from "./table-formats";

export type ExportedFile = [path: string, content: string];

export const resultJson = (outcome: Outcome): string => `${toJson(outcome)}\n`;

function numbersCsv(head: readonly string[], count: number, row: (i: number) => number[]): string {
  return `\ufeff${[head.map(csvText).join(","), ...Array.from({ length: count }, (_, i) => row(i).map(csvNumber).join(","))].join("\r\n")}\r\n`;
}

function* drawFiles({ quantities, bootstrapRecords: records, bayes }: Findings): Generator<ExportedFile> {
  const names = quantities.map(({ name }) => name);
  const width = recordWidth(names.length);
  if (records) {
    yield [
      "draws/bootstrap.csv",
      numbersCsv(["replicate", "usable", ...names], records.length / width, (r) => [
        r + 1,
        records[r * width],
        ...names.map((_, q) => records[r * width + 1 + 3 * q]),
      ]),
    ];
  }
  for (const [b, { options, draws }] of bayes.entries()) {
    if (!draws) continue;
    // Blocks whose names differ only in case would share a file on Windows.
    const { values, weights } = draws;
    const twin = bayes.findIndex((other) => other.options.name.toLowerCase() === options.name.toLowerCase()) < b;
    yield [
      `draws/bayes-${options.name.slice(0, 60)}${twin ? `-${b + 1}` : ""}.csv`,
      numbersCsv(["chain", "draw", ...(weights ? ["weight"] : []), ...names], values[0].length, (i) => [
        Math.floor(i / options.draws) + 1,
        (i % options.draws) + 1,
        ...(weights ? [weights[i]] : []),
        ...values.map((column) => column[i]),
      ]),
    ];
  }
}

/** Draws are there only with `findings`. */
export function* exportedFiles(report: Report, outcome: Outcome, findings?: Findings): Generator<ExportedFile> {
  const tables = report.sections.flatMap((section) => section.tables).filter(({ rows }) => rows.length > 0);
  const methods = report.sections.find(({ id }) => id === "methods")?.paragraphs.join("\n") ?? "";
  yield ["result.json", resultJson(outcome)];
  yield ["report.html", reportHtml(report)];
  if (methods === "") return;
  yield ["methods.txt", `${methods}\n`];
  yield ["tables.tex", latexDocument(report.title, methods, tables)];
  for (const table of tables) {
    yield* [
      [`tables/${table.id}.csv`, tableCsv(table)],
      [`tables/${table.id}.md`, tableMarkdown(table)],
      [`tables/${table.id}.tex`, tableLatex(table)],
    ] satisfies ExportedFile[];
  }
  for (const figure of report.sections.flatMap((section) => section.figures)) {
    yield* [
      [`figures/${figure.id}.svg`, figureSvg(figure)],
      [`figures/${figure.id}.csv`, tableCsv(figureTable(figure))],
    ] satisfies ExportedFile[];
  }
  if (findings) yield* drawFiles(findings);
}
