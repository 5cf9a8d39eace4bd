// A table as CSV, with all digits. A user's text stays text when a spreadsheet opens it.
import { fullLabel, type Cell, type Column, type Table } from "../document";
import { oneLine } from "./one-line";

/** Makes Excel read the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";
const FORMULA_START = /^\s*[=+\-@]/;
const NEGATIVE_NUMBER = /^-\d+(\.\d+)?$/;
/** A semicolon is quoted too, for the spreadsheets that split on it. */
const NEEDS_QUOTES = /[",;]/;

/** Each number in a cell gets a field of its own, headed by the column's label and one of these. */
const FIELD_SUFFIXES: Record<Column["kind"], string[]> = {
  text: [""],
  number: [""],
  interval: [" lower", " upper"],
  estimate: ["", " Monte Carlo error"],
};

/** A leading apostrophe keeps a spreadsheet from running text as a formula. */
export function csvText(text: string): string {
  const line = oneLine(text);
  const looksLikeFormula = FORMULA_START.test(line) && !NEGATIVE_NUMBER.test(line);
  const safe = looksLikeFormula ? `'${line}` : line;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csvNumber = (value: number | null | undefined): string =>
  value === null || value === undefined || Number.isNaN(value) ? "" : String(value);

export function tableCsv({ columns, rows }: Table): string {
  const head = columns.flatMap(headingsOf);
  const body = rows.map((row) => row.flatMap((cell, c) => fieldsOf(cell, columns[c])));
  return csvFile([head, ...body]);
}

/** The fields are already written as CSV. */
export function csvFile(rows: readonly string[][]): string {
  return BYTE_ORDER_MARK + rows.map((fields) => `${fields.join(",")}\r\n`).join("");
}

function headingsOf(column: Column): string[] {
  return FIELD_SUFFIXES[column.kind].map((suffix) => csvText(fullLabel(column) + suffix));
}

function fieldsOf(cell: Cell, { kind }: Column): string[] {
  return FIELD_SUFFIXES[kind].map((_, k) => (typeof cell === "string" ? csvText(cell) : csvNumber(cell.values[k])));
}
