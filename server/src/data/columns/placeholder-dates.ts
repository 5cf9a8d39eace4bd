// Dates that databases and spreadsheets write for "none" or "not yet". They are read as empty cells.
import { counted } from "../../language/wording";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { dateFrom, datePart } from "./dates";
import type { NumericColumn } from "./differences";
import { columnName } from "./names";
import { NOT_A_NUMBER } from "./numbers";

const dayOf = (date: string): number => dateFrom(date, "day_first");

/** From this day on, a date stands for "no end yet". */
export const FAR_FUTURE = dayOf("2099-01-01");
const YEAR_9999 = dayOf("9999-01-01");
const LAST_DAY = dayOf("9999-12-31");
/** The first days of the spreadsheets' two calendars, which are what an empty cell shows as. */
const ZERO_DAYS = [
  [dayOf("1899-12-30"), dayOf("1900-01-02")],
  [dayOf("1904-01-01"), dayOf("1904-01-02")],
];
const UNIX_EPOCH = dayOf("1970-01-01");
const TEN_YEARS = 3652;
/** Those that are no date at all, or lie before any that is read. */
const NO_DATES = [
  /^(?:0+|0+[-/.]0+[-/.]0+)$/,
  /^1900[-/.]0?1[-/.]0?0$/,
  /^(?:0?0[-/.](?:0?1|jan)|0?1[-/.]0?0)[-/.](?:19)?00$/i,
  /^(?:(?:0001|1753)[-/.]0?1[-/.]0?1|0?1[-/.]0?1[-/.](?:0001|1753))$/,
  new RegExp(`^${LAST_DAY}$`),
];

/** Written in the place of an end date. */
const NO_END_YET = /^(?:(?:still )?(?:running|working|operating|in service|in use|installed)|not failed|ongoing)$/i;

const isNoDate = (cell: string): boolean =>
  NO_END_YET.test(cell) || NO_DATES.some((pattern) => pattern.test(datePart(cell)));

function isPlaceholder(day: number): boolean {
  return day >= FAR_FUTURE || ZERO_DAYS.some(([first, past]) => day >= first && day < past);
}

export function isPlaceholderText(cell: string): boolean {
  return isPlaceholder(dayOf(cell)) || isNoDate(cell);
}

/** 1970-01-01 can be a real day, but hardly when nothing else is within years of it. */
function hasLoneEpoch(values: Float64Array): boolean {
  const isNear = (day: number): boolean => day !== UNIX_EPOCH && Math.abs(day - UNIX_EPOCH) < TEN_YEARS;
  return values.includes(UNIX_EPOCH) && !values.some(isNear) && values.some((day) => day > UNIX_EPOCH);
}

function placeholdersIn({ grid, body }: Table, { column, values, isDated }: NumericColumn): number[] {
  const epoch = isDated && hasLoneEpoch(values) ? UNIX_EPOCH : NaN;
  const found: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const day = values[i];
    const isFound = isDated
      ? isPlaceholder(day) || day === epoch || (day === NOT_A_NUMBER && isNoDate(grid.cell(body[i], column)))
      : day === LAST_DAY;
    if (isFound) found.push(i);
  }
  return found;
}

/** For dates, or day counts in a difference. The year 9999 and words get a note, and the others a warning. */
export function emptyPlaceholders(table: Table, numeric: NumericColumn): void {
  const { grid, body, headers } = table;
  const { column, values } = numeric;
  const found = placeholdersIn(table, numeric);
  if (found.length === 0) return;

  const doubtful = found.find((i) => !(values[i] >= YEAR_9999) && !NO_END_YET.test(grid.cell(body[i], column)));
  for (const i of found) values[i] = NaN;

  const row = body[doubtful ?? found[0]];
  const what =
    `Under ${columnName(headers[column])}, a placeholder date such as ${grid.cell(row, column)} ` +
    `was read as an empty cell on ${counted(found.length, "row")}.`;
  if (doubtful === undefined) {
    table.notes.push(what);
    return;
  }
  const message = `${what}\nIf it means that there is no date, empty those cells; if not, correct them.`;
  table.cautions.push({ code: "placeholder-date", message, at: placeOf(grid, row, column) });
}
