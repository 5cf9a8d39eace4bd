// What every kind of file is read into.
import type { Fix, Span } from "../../language/problems";

export interface Grid {
  rows: number;
  /** What separates cells: a character, or "" for a workbook and for a single column. */
  delimiter: string;
  width(row: number): number;
  /** Trimmed and unquoted; "" past the row's end. */
  cell(row: number, column: number): string;
  /** A workbook's own number, which has a decimal point whatever the text cells have. */
  isNumber?(row: number, column: number): boolean;
  /** From 1, as an editor or a spreadsheet shows them. */
  line(row: number): number;
  position(row: number, column: number): number;
}

/** A fault that ends the reading of one data block. It is at a line of the table, at a setting, or else at the whole source. */
export class Unreadable extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly at?: { line: number; column: number } | Span,
    readonly fixes: Fix[] = [],
  ) {
    super(message);
  }
}

export const placeOf = (grid: Grid, row: number, column: number): { line: number; column: number } => ({
  line: grid.line(row),
  column: grid.position(row, column),
});

export const cellsOf = (grid: Grid, row: number): string[] =>
  Array.from({ length: grid.width(row) }, (_, column) => grid.cell(row, column));

const EMPTY_MARKS = new Set([
  "",
  "na",
  "n/a",
  "n.a.",
  "#n/a",
  "#nv",
  "<na>",
  "nan",
  "nat",
  "null",
  "none",
  "nil",
  "missing",
  "\\n",
  "-",
  "--",
  "–",
  "—",
  ".",
]);

export const isEmptyMark = (text: string): boolean => text.length < 8 && EMPTY_MARKS.has(text.toLowerCase());
