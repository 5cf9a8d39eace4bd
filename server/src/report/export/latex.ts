// Tables as LaTeX, needing only the booktabs and graphicx packages.
import { groupsOf, type Cell, type Table } from "../document";
import { latexText } from "./latex-text";

/** Rows in one float; a longer table goes on in another, since a float cannot break across pages. */
const ROWS_ON_A_PAGE = 40;
/** LaTeX can hold back only so many floats, so a document sets them after this many tables. */
const TABLES_HELD_BACK = 6;

const PACKAGES = "\\usepackage{booktabs,graphicx}";
const NEW_PAGE = "\\clearpage\n";

export const tableLatex = (table: Table): string => `% Needs ${PACKAGES}\n${floatsOf(table)}`;

/** A document that compiles as it is, with every table. */
export function latexDocument(title: string, methods: string, tables: readonly Table[]): string {
  const body = tables.map((table, k) => floatsOf(table) + ((k + 1) % TABLES_HELD_BACK === 0 ? NEW_PAGE : ""));
  return [
    "\\documentclass{article}",
    PACKAGES,
    "\\usepackage[margin=2cm]{geometry}",
    "\\begin{document}",
    `\\section*{${latexText(title)}}`,
    latexText(methods),
    "",
    ...body,
    "\\end{document}\n",
  ].join("\n");
}

function floatsOf(table: Table): string {
  const caption = latexText(table.title);
  const floats = [floatOf(table, caption, table.rows.slice(0, ROWS_ON_A_PAGE))];
  for (let from = ROWS_ON_A_PAGE; from < table.rows.length; from += ROWS_ON_A_PAGE) {
    floats.push(floatOf(table, `${caption} (continued)`, table.rows.slice(from, from + ROWS_ON_A_PAGE)));
  }
  return floats.join(NEW_PAGE);
}

/** The table is set in a box first, so that it can be shrunk if it is wider than the page. */
function floatOf(table: Table, caption: string, rows: readonly Cell[][]): string {
  const { columns, notes } = table;
  const alignments = columns.map(({ kind }) => (kind === "text" ? "l" : "r")).join("");
  return [
    "\\begin{table}[htbp]",
    "\\centering\\small\\setlength{\\tabcolsep}{3.5pt}",
    `\\caption{${caption}}`,
    `\\sbox0{\\begin{tabular}{${alignments}}`,
    "\\toprule",
    ...groupLines(table),
    rowLine(columns.map(({ label }) => latexText(label))),
    "\\midrule",
    ...rows.map((row) => rowLine(row.map(latexCell))),
    "\\bottomrule",
    "\\end{tabular}}",
    "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi",
    ...noteLines(notes),
    "\\end{table}\n",
  ].join("\n");
}

const rowLine = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;

/** The headings over groups of columns, and a rule under each. */
function groupLines(table: Table): string[] {
  const groups = groupsOf(table);
  if (groups.length === 0) return [];

  const headings = groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${latexText(label)}}`);
  const rules = groups
    .filter(({ label }) => label)
    .map(({ first, span }) => `\\cmidrule(lr){${first + 1}-${first + span}}`);
  return [rowLine(headings), rules.join("")];
}

function noteLines(notes: readonly string[]): string[] {
  if (notes.length === 0) return [];
  return [`\\par\\smallskip{\\footnotesize ${notes.map(latexText).join(" ")}\\par}`];
}

/** A number's exponent is set as a power of ten. */
function latexCell(cell: Cell): string {
  if (typeof cell === "string") return latexText(cell);
  return latexText(cell.text).replace(/e(-?\d+)/g, (_, power: string) => `\\ensuremath{\\times 10^{${power}}}`);
}
