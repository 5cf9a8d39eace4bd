// Where a first study takes its times from, when no header says.
import { dateFrom, holdsDates } from "../../data/columns/dates";
import { labelColumn } from "../../data/columns/label-column";
import { columnName } from "../../data/columns/names";
import { FAR_FUTURE, isPlaceholderText } from "../../data/columns/placeholder-dates";
import { likelyTimes } from "../../data/columns/likely-times";
import { bareWords, LOOKS_LIKE_TIME, roleOf } from "../../data/columns/synonyms";
import { isEmptyMark } from "../../data/formats/grid";
import { isoDate } from "../../data/formats/serial-days";
import type { Table } from "../../data/formats/table";
import { looksLikeStress } from "../../data/stress-relations";
import { guessed } from "../../language/guesses";

export const LOOKS_LIKE_IDENTIFIER = /\b(id|no|number|serial|unit|row(?! labels)|index)\b/;

const LAST_WORKING = /^last (?:(?:seen|known) )?(?:ok|good|pass|passed|working)(?: at)?$/;
const FIRST_FAILED = /^(?:found|first|first seen) (?:fail|failed|bad)(?: at)?$/;

function hasGaps({ grid, body }: Table, column: number): boolean {
  const isOpen = (cell: string): boolean => isEmptyMark(cell) || isPlaceholderText(cell);
  return body.some((row) => isOpen(grid.cell(row, column)));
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

/** The data were taken no earlier, and a later day would credit the survivors with service that no one saw. */
function lastDay(table: Table, pair: number[]): number {
  const dates = pair.flatMap((column) => labelColumn(table, column).labels).filter((cell) => !isEmptyMark(cell));
  const byOrder = (["day_first", "month_first"] as const).map((order) =>
    dates.map((cell) => dateFrom(cell, order)).filter(Number.isFinite),
  );
  const mostRead = Math.max(...byOrder.map(({ length }) => length));
  const days = byOrder.filter(({ length }) => length === mostRead).flat();
  return Math.ceil(days.filter((day) => day < FAR_FUTURE).reduce((last, day) => Math.max(last, day), 0));
}

function linesFromDates(table: Table, dated: number[]): string[] {
  const pair = dated.slice(0, 2);
  const [start, end] = startThenEnd(table, pair);
  const difference = `time = ${columnName(table.headers[end])} - ${columnName(table.headers[start])}`;
  const time = dated.length > 2 ? guessed(difference, "the first two columns of dates") : `${difference}  # days`;
  if (!hasGaps(table, end)) return [time];

  const asOf = `as_of = "${isoDate(lastDay(table, pair))}"`;
  const source = dated.length > 2 ? "those two columns" : "the file";
  return [time, guessed(asOf, `the last date in ${source}; write the day on which the data were taken`)];
}

function linesFromInspections(headers: readonly string[]): string[] | undefined {
  const [after, time] = [LAST_WORKING, FIRST_FAILED].map((look) =>
    headers.find((header) => look.test(bareWords(header))),
  );
  if (after === undefined || time === undefined) return undefined;
  return [
    guessed(`after = ${columnName(after)}`, "each unit failed between these two ages"),
    `time = ${columnName(time)}`,
  ];
}

/** Lines for the `data` block. */
export function draftTime(table: Table): string[] {
  const { headers } = table;
  const named = [...headers.keys()].filter((column) => headers[column] !== "");
  if (named.some((column) => roleOf(headers[column]) === "time")) return [];

  const free = named.filter((column) => !roleOf(headers[column]));
  const dated = free.filter((column) => holdsDates(table, column, false));
  if (dated.length >= 2) return linesFromDates(table, dated);

  const inspections = linesFromInspections(free.map((column) => headers[column]));
  if (inspections) return inspections;

  const measured = likelyTimes(table, free)
    .map((column) => headers[column])
    .filter((header) => !LOOKS_LIKE_IDENTIFIER.test(bareWords(header)));
  const likeliest =
    measured.find((header) => LOOKS_LIKE_TIME.test(header)) ?? measured.find((header) => !looksLikeStress(header));
  return likeliest === undefined
    ? []
    : [guessed(`time = ${columnName(likeliest)}`, "no header is a usual one for the age")];
}
