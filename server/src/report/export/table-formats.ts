// A table as CSV, Markdown and LaTeX. In each, a user's text stays text.
import { fullLabel, groupsOf, textOf, type Cell, type Table } from "../document";

const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");

/** A leading apostrophe keeps a spreadsheet from running text as a formula. A semicolon is quoted too, for those that split on it. */
export function csvText(text: string): string {
  const line = oneLine(text);
  const safe = /^\s*[=+\-@]/.test(line) && !/^-\d+(\.\d+)?$/.test(line) ? `'${line}` : line;
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvNumber = (value: number | null | undefined): string =>
  value === null || value === undefined || Number.isNaN(value) ? "" : String(value);

/** With all digits. The byte-order mark makes Excel read it as UTF-8. */
export function tableCsv({ columns, rows }: Table): string {
  const parts = columns.map(({ kind }) =>
    kind === "interval" ? [" lower", " upper"] : kind === "estimate" ? ["", " Monte Carlo error"] : [""],
  );
  const cells = (cell: Cell, c: number): string[] =>
    parts[c].map((_, k) => (typeof cell === "string" ? csvText(cell) : csvNumber(cell.values[k])));
  return `\ufeff${[columns.flatMap((column, c) => parts[c].map((part) => csvText(fullLabel(column) + part))), ...rows.map((row) => row.flatMap(cells))].map((row) => row.join(",")).join("\r\n")}\r\n`;
}

export const markdownText = (text: string): string =>
  oneLine(text)
    .replace(/[\\`*_[\]<>|~&$#!@]/g, "\\$&")
    .replace(/:(?=\/\/)|(?<=www)\./gi, "\\$&");

export function tableMarkdown({ title, columns, rows, notes }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const body = [
    line(columns.map(fullLabel).map(markdownText)),
    line(columns.map(({ kind }) => (kind === "text" ? "---" : "--:"))),
    ...rows.map((row) => line(row.map(textOf).map(markdownText))),
  ];
  return `${[`**${markdownText(title)}**`, body.join("\n"), ...notes.map(markdownText)].join("\n\n")}\n`;
}

const GREEK =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma tau upsilon varphi chi psi omega".split(
    " ",
  );
const ACCENTS = new Map(
  Object.entries({
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0304": "=",
    "\u0306": "u",
    "\u0307": ".",
    "\u0308": '"',
    "\u030a": "r",
    "\u030b": "H",
    "\u030c": "v",
    "\u0327": "c",
  }),
);
const LATEX = new Map<string, string>([
  ...[..."#$%&_{}"].map((sign): [string, string] => [sign, `\\${sign}`]),
  ...GREEK.map((name, k): [string, string] => [String.fromCharCode(0x3b1 + k), name === "-" ? "o" : `$\\${name}$`]),
  ...["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega"].map((name): [string, string] => [
    String.fromCharCode(
      0x391 + GREEK.findIndex((each) => each.replace("var", "") === name.toLowerCase() && each !== "varsigma"),
    ),
    `$\\${name}$`,
  ]),
  ...Object.entries({
    "\\": "\\textbackslash{}",
    "^": "\\textasciicircum{}",
    "~": "$\\sim$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    '"': "''",
    "`": "{`}",
    "−": "$-$",
    "–": "--",
    "—": "---",
    "∞": "$\\infty$",
    "×": "$\\times$",
    "→": "$\\to$",
    "°": "$^\\circ$",
    µ: "$\\mu$",
    "…": "\\dots{}",
    ß: "\\ss{}",
    ø: "\\o{}",
    Ø: "\\O{}",
    æ: "\\ae{}",
    Æ: "\\AE{}",
    ł: "\\l{}",
    Ł: "\\L{}",
  }),
]);

/** Plain ASCII that any LaTeX compiles. A letter that it has no command for is written as its code point. */
function latexText(text: string): string {
  return oneLine(text)
    .normalize("NFD")
    .replace(/([A-Za-z])(\p{M})|[^]/gu, (whole, letter?: string, mark?: string) => {
      if (letter && mark) return ACCENTS.has(mark) ? `\\${ACCENTS.get(mark)}{${letter}}` : letter;
      return (
        LATEX.get(whole) ??
        (/[ -~]/.test(whole) ? whole : `(U+${(whole.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")})`)
      );
    });
}

const latexCell = (cell: Cell): string =>
  typeof cell === "string"
    ? latexText(cell)
    : latexText(cell.text).replace(/e(-?\d+)/g, (_, power: string) => `\\ensuremath{\\times 10^{${power}}}`);

/** Rows in one float; a longer table goes on in another, since a float cannot break across pages. */
const ROWS_ON_A_PAGE = 40;

/** Needs only the booktabs and graphicx packages. */
export function tableLatex(table: Table): string {
  const { title, columns, rows, notes } = table;
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  let first = 1;
  const groups = groupsOf(table);
  const rules = groups
    .map(({ label, span }) => ((first += span), label ? `\\cmidrule(lr){${first - span}-${first - 1}}` : ""))
    .join("");
  const head = [
    ...(groups.length > 0
      ? [line(groups.map(({ label, span }) => `\\multicolumn{${span}}{c}{${latexText(label)}}`)), rules]
      : []),
    line(columns.map(({ label }) => latexText(label))),
  ];
  const pages = Math.max(1, Math.ceil(rows.length / ROWS_ON_A_PAGE));
  return `% Needs \\usepackage{booktabs,graphicx}\n${Array.from({ length: pages }, (_, page) =>
    [
      "\\begin{table}[htbp]",
      "\\centering\\small\\setlength{\\tabcolsep}{3.5pt}",
      `\\caption{${latexText(title)}${page > 0 ? " (continued)" : ""}}`,
      `\\sbox0{\\begin{tabular}{${columns.map(({ kind }) => (kind === "text" ? "l" : "r")).join("")}}`,
      "\\toprule",
      ...head,
      "\\midrule",
      ...rows.slice(page * ROWS_ON_A_PAGE, (page + 1) * ROWS_ON_A_PAGE).map((row) => line(row.map(latexCell))),
      "\\bottomrule",
      "\\end{tabular}}",
      "\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}\\else\\usebox0\\fi",
      ...(notes.length > 0 ? [`\\par\\smallskip{\\footnotesize ${notes.map(latexText).join(" ")}\\par}`] : []),
      "\\end{table}\n",
    ].join("\n"),
  ).join("\\clearpage\n")}`;
}

/** A document that compiles as it is, with every table. */
export function latexDocument(title: string, methods: string, tables: readonly Table[]): string {
  const body = tables.map((table, k) => tableLatex(table).replace(/^%.*\n/, "") + (k % 6 === 5 ? "\\clearpage\n" : ""));
  return [
    "\\documentclass{article}",
    "\\usepackage{booktabs,graphicx}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\begin{document}",
    `\\section*{${latexText(title)}}`,
    latexText(methods),
    "",
    ...body,
    "\\end{document}\n",
  ].join("\n");
}
