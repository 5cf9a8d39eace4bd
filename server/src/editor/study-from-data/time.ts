// Where a first study takes its times from, when no header says.
import { dateFrom, holdsDates } from "../../data/columns/dates";
import { columnName } from "../../data/columns/names";
import { bareWords, roleOf } from "../../data/columns/synonyms";
import { looksNumeric, isEmptyMark } from "../../data/formats/grid";
import type { Table } from "../../data/formats/table";

const ROWS_TO_SAMPLE = 5000;
const LOOKS_LIKE_IDENTIFIER = /\b(id|no|number|serial|unit|row|index)\b/;
const LOOKS_LIKE_TIME = /time|hour|day|cycle|mile|km|age|life|operation/i;

function firstCells({ grid, body }: Table, column: number): string[] {
  return Array.from(body.subarray(0, ROWS_TO_SAMPLE), (row) => grid.cell(row, column));
}

function hasGaps(table: Table, column: number): boolean {
  return firstCells(table, column).some(isEmptyMark);
}

/** The end is the column with gaps, for units still in service. Failing that, it is the later one. */
function startThenEnd(table: Table, pair: number[]): number[] {
  const { grid, body } = table;
  const fullRow = body.find((row) => pair.every((column) => !isEmptyMark(grid.cell(row, column)))) ?? 0;
  const dayIn = (column: number): number => {
    const cell = grid.cell(fullRow, column);
    return Math.max(dateFrom(cell, "day_first"), dateFrom(cell, "month_first"));
  };
  return pair.toSorted((a, b) => Number(hasGaps(table, a)) - Number(hasGaps(table, b)) || dayIn(a) - dayIn(b));
}

function linesFromDates(table: Table, pair: number[]): string[] {
  const [start, end] = startThenEnd(table, pair);
  const time = `time = ${columnName(table.headers[end])} - ${columnName(table.headers[start])}  # days`;
  if (!hasGaps(table, end)) return [time];

  const [today] = new Date().toISOString().split("T");
  return [time, `as_of = "${today}"  # today: change it to the day the data were taken`];
}

function holdsMeasurements(table: Table, column: number): boolean {
  const firstValue = firstCells(table, column).find((cell) => !isEmptyMark(cell)) ?? "";
  return looksNumeric(firstValue) && !LOOKS_LIKE_IDENTIFIER.test(bareWords(table.headers[column]));
}

/** Lines for the `data` block. */
export function draftTime(table: Table): string[] {
  const { headers } = table;
  const named = [...headers.keys()].filter((column) => headers[column] !== "");
  if (named.some((column) => roleOf(headers[column]) === "time")) return [];

  const free = named.filter((column) => !roleOf(headers[column]));
  const dated = free.filter((column) => holdsDates(table, column, false));
  if (dated.length >= 2) return linesFromDates(table, dated.slice(0, 2));

  const measured = free.filter((column) => holdsMeasurements(table, column)).map((column) => headers[column]);
  const likeliest = measured.find((header) => LOOKS_LIKE_TIME.test(header)) ?? measured.at(0);
  return likeliest === undefined ? [] : [`time = ${columnName(likeliest)}  # a guess: check it`];
}
