// Aligns the columns of a pasted table.

/** The first of these in the first row is the table's delimiter. */
const DELIMITERS = ["|", ";", ","];
const MARKDOWN_ROW = /^\s*\|.*\|\s*$/;
/** A cell of the line under a Markdown table's header. */
const RULE_CELL = /^:?-+:?$/;
const NARROWEST_RULE = 3;

export function isBlank(line: string): boolean {
  return line.trim() === "";
}

/** A table's lines, aligned and indented where that cannot change how they are read; otherwise as they are. */
export function alignTable(lines: string[], indent: string): string[] {
  const filled = lines.filter((line) => !isBlank(line));
  const delimiter = plainDelimiterOf(filled);
  if (!delimiter) return lines;

  const rows = filled.map((line) => cellsOf(line, delimiter));
  if (!isRegular(rows)) return lines;

  const widths = rows[0].map((_, column) => columnWidth(rows, column, delimiter));
  return lines.map((line) => {
    if (isBlank(line)) return "";
    const cells = cellsOf(line, delimiter);
    const row = delimiter === "|" ? markdownRow(cells, widths) : delimitedRow(cells, widths, delimiter);
    return (indent + row).trimEnd();
  });
}

/** The delimiter, if splitting at it is all that reading these lines takes. */
function plainDelimiterOf(lines: string[]): string | undefined {
  const hasQuotesOrTabs = lines.some((line) => /["\t]/.test(line));
  if (lines.length === 0 || hasQuotesOrTabs) return undefined;

  const delimiter = DELIMITERS.find((each) => lines[0].includes(each));
  if (delimiter === "|" && !lines.every((line) => MARKDOWN_ROW.test(line))) return undefined;
  return delimiter;
}

function cellsOf(line: string, delimiter: string): string[] {
  const inner = delimiter === "|" ? line.trim().slice(1, -1) : line;
  return inner.split(delimiter).map((cell) => cell.trim());
}

/** Where rows are uneven, spacing may carry meaning: in "1,234, 2" it tells a thousands separator from a delimiter. */
function isRegular(rows: string[][]): boolean {
  return rows.every((row) => row.length === rows[0].length && !row.some((cell) => /\s\s/.test(cell)));
}

function columnWidth(rows: string[][], column: number, delimiter: string): number {
  let widest = 0;
  for (const row of rows) {
    const isRule = delimiter === "|" && RULE_CELL.test(row[column]);
    widest = Math.max(widest, isRule ? NARROWEST_RULE : row[column].length);
  }
  return widest;
}

function markdownRow(cells: string[], widths: number[]): string {
  const isRule = cells.every((cell) => RULE_CELL.test(cell));
  const padded = cells.map((cell, column) => (isRule ? "-".repeat(widths[column]) : cell.padEnd(widths[column])));
  return `| ${padded.join(" | ")} |`;
}

function delimitedRow(cells: string[], widths: number[], delimiter: string): string {
  const gap = `${delimiter} `;
  const leading = cells.slice(0, -1).map((cell, column) => (cell + gap).padEnd(widths[column] + gap.length));
  return leading.join("") + cells[cells.length - 1];
}
