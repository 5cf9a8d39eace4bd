// What every kind of file is read into: rows of cells, as text.
import type { Place } from "../faults";

export interface Grid {
  /** Blank rows are left out. */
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
  /** The next three spare a text's cells being cut out one by one. This one may miss a digit that is in quotes. */
  startsWithDigit?(row: number, column: number): boolean;
  plainNumbers?(rows: Int32Array, column: number): PlainNumbers;
  /** For each of these rows, the index among them of an earlier one with the same cell, or else its own. */
  repeats?(rows: Int32Array, column: number): Int32Array;
  /** How the file was read, where that is worth a word. */
  notes?: string[];
  /** Only a workbook's grid has it. */
  sheet?: SheetCells;
}

/** Cells of a few digits, with at most one point. Any other's value is NaN. */
export type PlainNumbers = { values: Float64Array; hasPoint: Uint8Array };

export const CELL_KINDS = [
  "empty",
  "text",
  "number",
  "percent",
  "date",
  "month",
  "clock",
  "duration",
  "error",
  "uncalculated",
] as const;
export type CellKind = (typeof CELL_KINDS)[number];

/** What a workbook knows of a cell besides its text, in which a date is ISO and a duration is in hours. */
export interface SheetCells {
  countsFrom1904: boolean;
  kind(row: number, column: number): CellKind;
  isMergedFromAbove(row: number, column: number): boolean;
  /** Whether its colour or type is not that of the last cell above it. */
  looksUnlikeAbove(row: number, column: number): boolean;
  /** Whether its formula sums up the cells above it, as a total or a mean does. */
  isSummary(row: number, column: number): boolean;
  /** Whether it has a formula, on a sheet where every formula gives 0. */
  isDoubtfulZero(row: number, column: number): boolean;
}

/** A note on a workbook's cell, or a text box, which has no place. */
export interface Annotation {
  text: string;
  at?: Place;
}

/** A cell's indices in a grid. */
export interface Address {
  row: number;
  column: number;
}

/** Room above the limit on data rows, for titles and the header. */
export const SPARE_LINES = 100;

export function placeOf(grid: Grid, row: number, column: number): Place {
  return { line: grid.line(row), column: grid.position(row, column) };
}

export function cellsOf(grid: Grid, row: number): string[] {
  return Array.from({ length: grid.width(row) }, (_, column) => grid.cell(row, column));
}

/** What tools and people write for a missing value. */
const EMPTY_MARKS = new Set([
  "",
  ..."na n/a n.a. #n/a #nv <na> nan nat null none nil missing \\n - -- – — .".split(" "),
]);
const LONGEST_EMPTY_MARK = Math.max(...Array.from(EMPTY_MARKS, (mark) => mark.length));

export function isEmptyMark(text: string): boolean {
  return text.length <= LONGEST_EMPTY_MARK && EMPTY_MARKS.has(text.toLowerCase());
}

/** Loose on purpose: a number in any country's form passes, and so does a date or a clock time in digits. */
export const looksNumeric = (cell: string): boolean => /^[-+−]?[.,]?\d[\d.,:/ -]*(?:e[-+]?\d+)?$/i.test(cell);
