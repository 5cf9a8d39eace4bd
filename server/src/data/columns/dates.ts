// Written dates, as days in the spreadsheets' own count, so that a serial number and a written date can be subtracted.
import type { DataBlock } from "../../language/study";
import { isEmptyMark } from "../formats/grid";
import { serialDays } from "../formats/serial-days";
import type { Table } from "../formats/table";
import { NOT_A_NUMBER } from "./numbers";

export type DateOrder = NonNullable<DataBlock["dateOrder"]>;

const MONTHS = "january february march april may june july august september october november december".split(" ");

/** A time of day at the end of a date: 14:30, T14:30:15.5Z, 2:30 PM, 14:30 +01:00. */
const CLOCK =
  /(?:T|,? +|:(?=\d\d:\d\d:))(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|([-+])(\d\d):?(\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
/** A spreadsheet's serial number, from 1927 to 2119. */
const SERIAL_NUMBER = /^[1-7]\d{4}([.,]\d+)?$/;

/** A way to write a date, and which of its groups holds each part. */
interface DateForm {
  pattern: RegExp;
  year: number;
  month: number;
  day: number;
}

/** 2024-01-31 */
const YEAR_FIRST: DateForm = { pattern: /^(\d{4})([-/.年])(\d{1,2})(?:\2|月)(\d{1,2})日?$/, year: 1, month: 3, day: 4 };
/** 20240131 */
const DIGITS_ONLY: DateForm = { pattern: /^(\d{4})(\d\d)(\d\d)$/, year: 1, month: 2, day: 3 };
/** 31-Jan-2024 */
const DAY_THEN_NAME: DateForm = {
  pattern: /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i,
  year: 3,
  month: 2,
  day: 1,
};
/** January 31, 2024 */
const NAME_THEN_DAY: DateForm = {
  pattern: /^([a-z]{3,9})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/i,
  year: 3,
  month: 1,
  day: 2,
};
/** 2025-03, 03/2025, Mar 2025 or 2025-Mar. With a year of two digits, it could be a day and no year. */
const MONTH_ALONE = /^(?:(\d{4})[-/ 年](\d\d?|[a-z]{3,9})月?|(\d\d?(?=[-/])|[a-z]{3,9})\.?,?[-/ ]?(\d{4}|['’]\d\d))$/i;
const MIDDLE_OF_MONTH = 15;
/** 31/01/2024 or 1/31/24 */
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
/** 24-01-31 */
const SHORT_YEAR_FIRST = /^(\d\d)([-/.])(\d\d?)\2(\d\d?)$/;

const formsWith = (ordered: DateForm): DateForm[] => [YEAR_FIRST, DIGITS_ONLY, ordered, DAY_THEN_NAME, NAME_THEN_DAY];
const FORMS: Record<DateOrder, DateForm[]> = {
  day_first: formsWith({ pattern: YEAR_LAST, year: 4, month: 3, day: 1 }),
  month_first: formsWith({ pattern: YEAR_LAST, year: 4, month: 1, day: 3 }),
  year_first: formsWith({ pattern: SHORT_YEAR_FIRST, year: 1, month: 3, day: 4 }),
};
/** The forms that no number has. */
const UNMISTAKABLE = [YEAR_FIRST.pattern, YEAR_LAST, DAY_THEN_NAME.pattern, NAME_THEN_DAY.pattern];

const SHORTEST_DATE = 6;
const LONGEST_DATE = 59;
/** A year of two digits is in the 1900s from this one on, and in the 2000s below it. */
const CENTURY_TURN = 70;
const EARLIEST_YEAR = 1801;
const CELLS_SEARCHED_FOR_DATE = 50;

/** The date alone, with no weekday or time of day. */
export const datePart = (text: string): string => text.replace(CLOCK, "").replace(WEEKDAY, "");

export function isDateText(text: string): boolean {
  if (text.length < SHORTEST_DATE || text.length > LONGEST_DATE) return false;

  const date = datePart(text);
  return UNMISTAKABLE.some((pattern) => pattern.test(date)) || monthOf(date) !== undefined;
}

/** For a month with no day. */
export function monthOf(text: string): { year: number; month: number } | undefined {
  const match = MONTH_ALONE.exec(text);
  if (!match) return undefined;

  const year = fullYear((match[1] ?? match[4]).replace(/['’]/, ""));
  const month = monthNumber(match[2] ?? match[3]);
  return month >= 1 && month <= 12 && year >= EARLIEST_YEAR ? { year, month } : undefined;
}

/** The day of the month, if the date is written like 2024-01-31. */
export function dayOfIsoDate(text: string): number | undefined {
  const match = YEAR_FIRST.pattern.exec(datePart(text));
  return match ? Number(match[YEAR_FIRST.day]) : undefined;
}

/** NaN for an empty cell, and NOT_A_NUMBER for one that is no date in this order. */
export function dateFrom(text: string, order: DateOrder): number {
  if (isEmptyMark(text)) return NaN;
  if (text.length > LONGEST_DATE) return NOT_A_NUMBER;
  if (SERIAL_NUMBER.test(text)) return Number(text.replace(",", "."));
  return wholeDays(datePart(text), order) + partOfDay(text);
}

function wholeDays(date: string, order: DateOrder): number {
  const alone = monthOf(date);
  if (alone) return dayCount(alone.year, alone.month, MIDDLE_OF_MONTH);

  for (const { pattern, year, month, day } of FORMS[order]) {
    const match = pattern.exec(date);
    if (match) return dayCount(fullYear(match[year]), monthNumber(match[month]), Number(match[day]));
  }
  return NOT_A_NUMBER;
}

function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  return year + (year < CENTURY_TURN ? 2000 : 1900);
}

/** From its digits or the start of its name. 0 for a word that is no month. */
export function monthNumber(text: string): number {
  const number = Number(text);
  return Number.isNaN(number) ? 1 + MONTHS.findIndex((name) => name.startsWith(text.toLowerCase())) : number;
}

function dayCount(year: number, month: number, day: number): number {
  // Date rolls 30 February over into March.
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists && year >= EARLIEST_YEAR ? serialDays(date) : NOT_A_NUMBER;
}

/** The time of day as a fraction of one, in UTC if a zone is given. */
function partOfDay(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return 0;

  const [, hour, minute, second = "0", half, zoneSign, zoneHour = "0", zoneMinute = "0"] = match;
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59) return NOT_A_NUMBER;

  const hours = hourOf24(Number(hour), half);
  const zone = (zoneSign === "-" ? -1 : 1) * (Number(zoneHour) + Number(zoneMinute) / 60);
  return (hours - zone + Number(minute) / 60 + Number(second.replace(",", ".")) / 3600) / 24;
}

function hourOf24(hour: number, half: string | undefined): number {
  if (!half) return hour;
  return (hour % 12) + (half.toLowerCase() === "pm" ? 12 : 0);
}

/** By its first cells that are not empty. In a difference 20240131 counts, since as a number it would mislead. */
export function holdsDates({ grid, body }: Table, column: number, inDifference: boolean): boolean {
  let cellsSeen = 0;
  for (let i = 0; i < body.length && cellsSeen < CELLS_SEARCHED_FOR_DATE; i++) {
    const cell = grid.cell(body[i], column);
    if (isEmptyMark(cell)) continue;
    if (isDateText(cell) || (inDifference && cellsSeen === 0 && isDateInDigits(cell))) return true;
    cellsSeen++;
  }
  return false;
}

function isDateInDigits(cell: string): boolean {
  return /^(19|20)\d{6}$/.test(cell) && dateFrom(cell, "day_first") !== NOT_A_NUMBER;
}
