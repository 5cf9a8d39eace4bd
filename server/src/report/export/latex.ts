// Tables as LaTeX for a journal, needing only the booktabs and graphicx packages.
import { groupsOf, type Column, type Table } from "../document";
import type { Grid, GridRow } from "../table-layout";
import { DOCUMENT_FONT_LINES, hasOtherScript, TABLE_FONT_LINES } from "./latex-fonts";
import { opensBlock, printedLayout, settingsOf, type Setting, type Style } from "./latex-layout";
import { latexNumbers, latexProse, type Notation } from "./latex-symbols";
import { latexText } from "./latex-text";

/** LaTeX can hold back only so many floats, so they are set after this many. */
const FLOATS_HELD_BACK = 12;

const PACKAGES = "\\usepackage{booktabs,graphicx}";
const ALIGNMENTS: Record<Column["kind"], string> = { text: "l", number: "r", estimate: "r", interval: "c" };
const DIGITS_IN_AN_EM = 2;

export function tableLatex(table: Table): string {
  const floats = inTurns(floatsOf(table));
  return [`% Needs ${PACKAGES}`, ...(hasOtherScript(floats) ? TABLE_FONT_LINES : []), floats].join("\n");
}

/** A document that compiles as it is, with every table. */
export function latexDocument(title: string, methods: string, tables: readonly Table[]): string {
  const body = [
    `\\section*{\\raggedright ${latexText(title)}}`,
    latexProse(methods, notationOf(tables.find(({ restsOn }) => restsOn !== "data"))),
    "",
    inTurns(tables.flatMap(floatsOf)),
  ].join("\n");
  const needsFonts = hasOtherScript(body);
  return [
    ...(needsFonts ? ["% !TEX program = xelatex"] : []),
    "\\documentclass[a4paper]{article}",
    PACKAGES,
    "\\usepackage[margin=2.5cm]{geometry}",
    ...(needsFonts ? DOCUMENT_FONT_LINES : []),
    "\\begin{document}",
    body,
    "\\end{document}\n",
  ].join("\n");
}

function inTurns(floats: readonly string[]): string {
  return floats.map((float, k) => (k > 0 && k % FLOATS_HELD_BACK === 0 ? `\\clearpage\n${float}` : float)).join("\n");
}

function notationOf(table: Table | undefined): Notation {
  return { symbols: table?.study?.symbols ?? [], spellings: { ...table?.study?.spellings, ...table?.spellings } };
}

/** A float cannot break across pages, so a long table goes on in another, under the same number. */
function floatsOf(table: Table): string[] {
  const notation = notationOf(table);
  const { style, pages } = printedLayout(table);
  const opening = [`\\caption{${captionOf(table, notation)}}`, `\\label{${labelOf(table)}}`];
  const goingOn = ["\\addtocounter{table}{-1}", `\\caption[]{${latexProse(table.title, notation)} (continued).}`];

  return pages.map((grids, page) =>
    [
      "\\begin{table}[htbp]",
      ...(page === 0 ? opening : goingOn),
      `\\medskip\\centering${style.commands}`,
      grids.map((grid) => gridLatex(grid, style, notation)).join("\n\\par\\medskip\n"),
      ...(page === pages.length - 1 ? noteLines(table.notes, notation) : []),
      "\\end{table}\n",
    ].join("\n"),
  );
}

const withFullStop = (text: string): string => (/[.?!]$/.test(text) ? text : `${text}.`);

/** What the table shows, then of which data and under which model. */
function captionOf({ title, caption = title, study }: Table, notation: Notation): string {
  const source = [study?.title, study?.sample].filter((part) => part).join(": ");
  const sentences = [
    latexProse(withFullStop(caption), notation),
    source && latexText(withFullStop(source)),
    study?.model && latexProse(study.model, notation),
  ];
  return sentences.filter((sentence) => sentence).join(" ");
}

/** With the study's name, since one paper may hold the tables of several. */
function labelOf({ id, study }: Table): string {
  const safe = (name: string): string =>
    name.replace(/[\s_.]/g, "-").replace(/[^A-Za-z\d-]/gu, (sign) => `u${sign.codePointAt(0)?.toString(16)}`);
  return ["tab", ...(study?.stem ? [safe(study.stem)] : []), safe(id)].join(":");
}

/** It is set in a box first, so that it can be shrunk on a page that is narrower than it was laid out for. */
function gridLatex(grid: Grid, style: Style, notation: Notation): string {
  const settings = settingsOf(grid, style);
  const alignments = grid.columns.map(({ kind }) => ALIGNMENTS[kind]).join("");
  return [
    `\\sbox0{\\begin{tabular}{${alignments}}`,
    "\\toprule",
    ...groupLines(grid, notation),
    rowLine(settings.map((setting) => headingLatex(setting, notation))),
    "\\midrule",
    ...grid.rows.flatMap((row, r) => [
      ...(r > 0 && opensBlock(grid, row) ? ["\\addlinespace"] : []),
      ...rowLines(row, settings, notation),
    ]),
    "\\bottomrule",
    "\\end{tabular}}%",
    "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi",
  ].join("\n");
}

const rowLine = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;

/** The headings over groups of columns, and a rule under each. */
function groupLines(grid: Grid, notation: Notation): string[] {
  const groups = groupsOf(grid);
  if (groups.length === 0) return [];

  const headings = groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${latexProse(label, notation)}}`);
  const rules = groups
    .filter(({ label }) => label)
    .map(({ first, span }) => `\\cmidrule(lr){${first + 1}-${first + span}}`);
  return [rowLine(headings), rules.join("")];
}

function headingLatex({ column, heading }: Setting, notation: Notation): string {
  const lines = heading.map((line) => latexProse(line, notation));
  const side = column.kind === "text" ? "l" : "c";
  const latex = lines.length > 1 ? `\\begin{tabular}[b]{@{}${side}@{}}${lines.join("\\\\")}\\end{tabular}` : lines[0];
  return side === ALIGNMENTS[column.kind] ? latex : `\\multicolumn{1}{c}{${latex}}`;
}

function rowLines({ heading, cells }: GridRow, settings: readonly Setting[], notation: Notation): string[] {
  const line = rowLine(cells.map((text, c) => cellLatex(text, settings[c], notation)));
  if (heading === undefined) return [line];
  return [rowLine([`\\multicolumn{${cells.length}}{l}{${latexProse(heading, notation)}}`]), line];
}

function cellLatex(text: string, { column, wrapsAt }: Setting, notation: Notation): string {
  if (column.kind !== "text") return latexNumbers(text, column.kind);

  const latex = latexProse(text, notation);
  if (wrapsAt === undefined) return latex;
  return `\\parbox[t]{${wrapsAt / DIGITS_IN_AN_EM}em}{\\raggedright ${latex}\\strut}`;
}

function noteLines(notes: readonly string[], notation: Notation): string[] {
  if (notes.length === 0) return [];

  const sentences = notes.map((note) => latexProse(withFullStop(note), notation));
  return [`\\par\\smallskip\\parbox{\\linewidth}{\\footnotesize ${sentences.join("\n")}}`];
}
