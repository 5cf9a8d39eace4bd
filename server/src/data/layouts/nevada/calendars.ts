// The ways to name the periods of a Nevada chart. Each gives a period a number, which is one more for the next.
import { dateFrom, monthNumber, monthOf, type DateOrder } from "../../columns/dates";
import { dateOfSerial } from "../../formats/serial-days";

export interface Calendar {
  /** Of ages; undefined where the names do not say. */
  unit?: string;
  /** NaN for a text that names no period. */
  periodOf(text: string): number;
  /** Names with no year come round again after so many periods. */
  cycle?: number;
}

/** "Mar-25" is how a spreadsheet shows a month. Among a chart's periods it is no day. */
const SHORT_MONTH = /^(\p{L}{3,9})\.?[-/ ]?['’]?(\d\d)$/u;
const MONTH_IN_DIGITS = /^((?:19|20)\d\d)[-./m]?(0[1-9]|1[0-2])$/i;
const QUARTER = /^(?:q([1-4])[-/ ']*(?:fy)?(\d{4}|\d\d)|(?:fy)?(\d{4}|\d\d)[-/ ]*q([1-4]))$/i;
const YEAR = /^(?:fy ?)?((?:19|20)\d\d)$/i;
const WEEK = /^(?:(\d{4})[-/ ]*(?:cw|kw|ww|wk|w) ?(\d\d?)|(?:cw|kw|ww|wk|w) ?(\d\d?)[-/ ]+(\d{4}))$/i;
/** 3, "Month 3", "3 MIS" or "M3". */
const NUMBERED = /^(\p{L}[\p{L} ._#]*?)?[ _-]?(\d{1,3})(?:\.0)? ?(\p{L}[\p{L} .]*)?$/u;
/** The spreadsheets' day count of a Monday. */
const A_MONDAY = 2;

const fullYear = (digits: string): number => Number(digits) + (digits.length === 2 ? 2000 : 0);

/** Counted from the year 0. */
function monthIn(text: string, order: DateOrder): number {
  const short = SHORT_MONTH.exec(text);
  if (short && monthNumber(short[1]) > 0) return 12 * fullYear(short[2]) + monthNumber(short[1]) - 1;

  const digits = MONTH_IN_DIGITS.exec(text);
  if (digits) return 12 * Number(digits[1]) + Number(digits[2]) - 1;

  const day = dayIn(text, order, true);
  if (Number.isNaN(day)) return NaN;
  const date = dateOfSerial(day);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

function dayIn(text: string, order: DateOrder, mayBeMonth = false): number {
  const day = dateFrom(text, order);
  return Number.isFinite(day) && (mayBeMonth || !monthOf(text)) ? Math.floor(day) : NaN;
}

function quarterIn(text: string, order: DateOrder): number {
  const match = QUARTER.exec(text);
  if (!match) return Math.floor(monthIn(text, order) / 3);
  return 4 * fullYear(match[2] ?? match[3]) + Number(match[1] ?? match[4]) - 1;
}

function yearIn(text: string, order: DateOrder): number {
  return Number(YEAR.exec(text)?.[1] ?? Math.floor(monthIn(text, order) / 12));
}

function weekIn(text: string, order: DateOrder): number {
  const weekOf = (day: number): number => Math.floor((day - A_MONDAY) / 7);
  const match = WEEK.exec(text);
  if (!match) return weekOf(dayIn(text, order));

  // The first week of a year is the one with 4 January in it (ISO 8601).
  return weekOf(dateFrom(`${match[1] ?? match[4]}-01-04`, order)) + Number(match[2] ?? match[3]) - 1;
}

const MONTH_NAMES: Calendar = {
  unit: "months",
  cycle: 12,
  periodOf: (text) => (/^\p{L}{3,9}\.?$/u.test(text) ? monthNumber(text.replace(".", "")) || NaN : NaN),
};

/** The likeliest first: 01/01, 01/02, 01/03 are months sooner than days. */
export function datedCalendars(stated?: DateOrder): Calendar[] {
  const orders: DateOrder[] = stated ? [stated] : ["day_first", "month_first"];
  const finders = { months: monthIn, quarters: quarterIn, years: yearIn, weeks: weekIn, days: dayIn };
  const calendars = Object.entries(finders).flatMap(([unit, find]) =>
    orders.map((order) => ({ unit, periodOf: (text: string) => find(text, order) })),
  );
  return [...calendars, MONTH_NAMES];
}

export const NUMBERED_PERIODS: Calendar = { periodOf: (text) => Number(NUMBERED.exec(text)?.[2] ?? NaN) };

const UNIT_WORDS: [RegExp, string][] = [
  [/\b(months?|mo|mis|mob|mop|m)\b/, "months"],
  [/\b(weeks?|wks?|w)\b/, "weeks"],
  [/\b(quarters?|qtr|q)\b/, "quarters"],
  [/\b(years?|yrs?|y)\b/, "years"],
];

/** The unit that a header such as "Month 1" or "Ship week" names. */
export function unitNamedIn(header: string): string | undefined {
  const words = header.toLowerCase().replace(/[\d_]/g, " ");
  return UNIT_WORDS.find(([pattern]) => pattern.test(words))?.[1];
}

/** The periods of these names. In a calendar with no years, each is the first that is not before the last. */
export function periodsOf(texts: readonly string[], { periodOf, cycle }: Calendar, from?: number): number[] {
  const periods = texts.map(periodOf);
  if (cycle === undefined) return periods;

  let latest = from ?? periods[0];
  return periods.map((period) => {
    if (Number.isNaN(period)) return NaN;
    latest += (((period - latest) % cycle) + cycle) % cycle;
    return latest;
  });
}
