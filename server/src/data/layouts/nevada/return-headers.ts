// Finds the run of successive periods that heads the returns of a Nevada chart.
import { columnName } from "../../columns/names";
import type { DateOrder } from "../../columns/dates";
import { mayMeanSurvivor, roleOf } from "../../columns/synonyms";
import { cellsOf } from "../../formats/grid";
import type { Resemblance, Unread } from "../layout";
import { heads, isPlainCount } from "../tallies/headers";
import { datedCalendars, NUMBERED_PERIODS, periodsOf, type Calendar } from "./calendars";

export interface ReturnHeaders {
  calendar: Calendar;
  /** Adjacent, from left to right. */
  columns: number[];
}

const FEWEST_PERIODS = 2;
/** With no `layout`, fewer could be a row's own dates or numbers. */
const FEWEST_UNDECLARED = 3;
const FEWEST_UNDER_A_TITLE = 4;
const LONGEST_PERIOD = 30;

function longestRun(headers: readonly string[], calendar: Calendar): number[] {
  const periods = headers.map((header) => (header.length > LONGEST_PERIOD ? NaN : calendar.periodOf(header)));
  const follows = (column: number): boolean =>
    periodsOf(headers.slice(column - 1, column + 1), calendar)[1] === periods[column - 1] + 1;

  let longest: number[] = [];
  let run: number[] = [];
  for (const [column, period] of periods.entries()) {
    if (Number.isNaN(period)) run = [];
    else run = run.length > 0 && follows(column) ? [...run, column] : [column];
    if (run.length > longest.length) longest = run;
  }
  return longest;
}

/** By the calendar that makes the longest run. */
export function returnHeaders(headers: readonly string[], order?: DateOrder): ReturnHeaders | undefined {
  const runs = [...datedCalendars(order), NUMBERED_PERIODS].map((calendar) => ({
    calendar,
    columns: longestRun(headers, calendar),
  }));
  const longest = runs.reduce((best, run) => (run.columns.length > best.columns.length ? run : best));
  return longest.columns.length >= FEWEST_PERIODS ? longest : undefined;
}

export const headsShipped = (header: string): boolean => heads("shipped", header) || isPlainCount(header);

/** The lots take a column, before the periods. */
function isTooNarrow(cells: readonly string[], isDeclared: boolean): boolean {
  return cells.length <= (isDeclared ? FEWEST_PERIODS : FEWEST_UNDECLARED);
}

/** A row of data could hardly have both these headers, and no number, before its periods. */
function namesLots(cells: readonly string[], { columns }: ReturnHeaders): boolean {
  const leading = cells.slice(0, columns[0]);
  const hasPeriod = leading[0] === "" || leading.some((cell) => heads("period", cell));
  const isShipped = (cell: string): boolean => heads("shipped", cell) && !mayMeanSurvivor(cell);
  return hasPeriod && leading.some(isShipped) && !leading.some((cell) => /\d/.test(cell));
}

function hasEnoughPeriods(cells: readonly string[], found: ReturnHeaders): boolean {
  const fewest = cells.some(headsShipped) ? FEWEST_UNDECLARED : FEWEST_UNDER_A_TITLE;
  return found.columns.length >= fewest || namesLots(cells, found);
}

/** The chart's own words may stand on the row `above` its periods. */
export function headsReturns(cells: readonly string[], above: readonly string[], isDeclared: boolean): boolean {
  if (isTooNarrow(cells, isDeclared)) return false;

  const isNamed = cells.some(headsShipped);
  const isNamedAbove = above.some((cell) => heads("shipped", cell));
  if (!isDeclared && !isNamed && !isNamedAbove) return false;

  const found = returnHeaders(cells);
  if (!found) return false;

  const { calendar, columns } = found;
  const isOwnNumbers =
    calendar === NUMBERED_PERIODS && !isNamed && cells.slice(0, columns[0]).some((cell) => /\d/.test(cell));
  return !isOwnNumbers && columns[0] > 0 && (isDeclared || hasEnoughPeriods(cells, found));
}

/** Beside a unit's own age, numbered or dated columns are measurements. "Months" may name a chart's lots. */
function hasOwnAges(headers: readonly string[]): boolean {
  const hasStatus = headers.some((header) => roleOf(header) === "status");
  const isAge = (header: string): boolean =>
    roleOf(header) === "time" && (hasStatus || !/^(?:time|days|weeks|months|years)$/i.test(header));
  return headers.some(isAge) && !headers.some((header) => heads("shipped", header));
}

export function resemblesNevada({ table, block }: Unread): Resemblance | undefined {
  const { grid, headerRow, headers } = table;
  const above = headerRow > 0 ? cellsOf(grid, headerRow - 1) : [];
  const found = returnHeaders(headers);
  if (!found || block.roles.has("time") || hasOwnAges(headers)) return undefined;

  const { calendar, columns } = found;
  const isDated = calendar !== NUMBERED_PERIODS && columns[0] > 1;
  const isBare = /^\d+$/.test(headers[columns[0]]) && headers.some(headsShipped);
  const isNamed =
    headsReturns(headers, above, false) && [...headers, ...above].some((header) => heads("shipped", header));
  if (!isDated && !isBare && !isNamed) return undefined;

  const [first, last] = [columns[0], columns[columns.length - 1]].map((column) => columnName(headers[column]));
  return {
    evidence: `${first} to ${last} are periods, as in a Nevada chart of returns`,
    column: columns[0],
    choices: [{ setting: "layout = nevada", effect: "each row is what was shipped in one period, and its returns" }],
    isSure: true,
  };
}
