// Dates, as days in the spreadsheets' own count, so that a serial number and a written date can be subtracted.
import { insertLines } from "../../language/problems";
import type { DataBlock } from "../../language/study";
import { isEmptyMark, placeOf, Unreadable } from "../formats/grid";
import type { Table } from "./header";
import { NOT_A_NUMBER } from "./numbers";

type Order = NonNullable<DataBlock["dateOrder"]>;

const DAY = 86_400_000;
const UNIX_EPOCH = 25_569;
const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];

const CLOCK =
  /(?:T|,? +|:(?=\d\d:\d\d:))(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|([-+])(\d\d):?(\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.年])(\d{1,2})(?:\2|月)(\d{1,2})日?$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.?[-/ ](\d{1,2})(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/i;

export const isoDate = (days: number): string =>
  new Date(Math.round((days - UNIX_EPOCH) * DAY)).toISOString().replace(/(T00:00:00)?(\.000)?Z$/, "");

const withoutClock = (text: string): string =>
  text.replace(CLOCK, "").replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i, "");

export const isDateText = (text: string): boolean =>
  text.length >= 6 &&
  text.length < 60 &&
  [YEAR_FIRST, YEAR_LAST, DAY_THEN_NAME, NAME_THEN_DAY].some((form) => form.test(withoutClock(text)));

function dayCount(yearText: string, month: number, day: number): number {
  // Two-digit years turn at 1970.
  const year = Number(yearText) + (yearText.length > 2 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day && year > 1800
    ? date.getTime() / DAY + UNIX_EPOCH
    : NOT_A_NUMBER;
}

function clockDays(text: string): number {
  const match = CLOCK.exec(text);
  if (!match) return 0;
  const [, hour, minute, second = "0", half, sign, zoneHour = "0", zoneMinute = "0"] = match;
  if (Number(hour) > (half ? 12 : 24) || Number(minute) > 59) return NOT_A_NUMBER;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHour) + Number(zoneMinute) / 60);
  return (hours - zone + Number(minute) / 60 + Number(second.replace(",", ".")) / 3600) / 24;
}

export function dateFrom(text: string, order: Order): number {
  if (isEmptyMark(text)) return NaN;
  if (text.length >= 60) return NOT_A_NUMBER;
  // A spreadsheet's serial number, from 1927 to 2119.
  if (/^[1-7]\d{4}([.,]\d+)?$/.test(text)) return Number(text.replace(",", "."));
  const date = withoutClock(text);
  const month = (name: string): number => 1 + MONTHS.findIndex((full) => full.startsWith(name.toLowerCase()));
  let m: RegExpExecArray | null;
  let days = NOT_A_NUMBER;
  if ((m = YEAR_FIRST.exec(date) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(date))) {
    days = dayCount(m[1], Number(m[3]), Number(m[4]));
  } else if (order === "year_first" && (m = /^(\d\d)([-/.])(\d\d?)\2(\d\d?)$/.exec(date))) {
    days = dayCount(m[1], Number(m[3]), Number(m[4]));
  } else if (order !== "year_first" && (m = YEAR_LAST.exec(date))) {
    days =
      order === "day_first" ? dayCount(m[4], Number(m[3]), Number(m[1])) : dayCount(m[4], Number(m[1]), Number(m[3]));
  } else if ((m = DAY_THEN_NAME.exec(date))) days = dayCount(m[3], month(m[2]), Number(m[1]));
  else if ((m = NAME_THEN_DAY.exec(date))) days = dayCount(m[3], month(m[1]), Number(m[2]));
  return days + clockDays(text);
}

/** By its first cells that are not empty. 20240131 counts, since as a plain number its differences would be wrong. */
export function holdsDates({ grid, body }: Table, column: number, inDifference: boolean): boolean {
  for (let i = 0, seen = 0; i < body.length && seen < 50; i++) {
    const cell = grid.cell(body[i], column);
    if (isEmptyMark(cell)) continue;
    if (isDateText(cell)) return true;
    if (inDifference && seen === 0 && /^(19|20)\d{6}$/.test(cell) && dateFrom(cell, "day_first") !== NOT_A_NUMBER) {
      return true;
    }
    seen++;
  }
  return false;
}

function askOrder(doubt: string, orders: readonly Order[], at: Unreadable["at"], block: DataBlock): Unreadable {
  const lines = orders.map((order) => `date_order = ${order}`);
  return new Unreadable(
    "ambiguous",
    `${doubt}, and no other date settles it.\nAdd ${lines.join(" or ")} to the data block.`,
    at,
    lines.map((line) => insertLines(`Add ${line}`, block.open, [line])),
  );
}

/** The date columns of a table share one order of day and month, which any one cell may settle. */
export function dateColumns(
  table: Table,
  columns: readonly number[],
  block: DataBlock,
): { values: Map<number, Float64Array>; order?: Order } {
  const { grid, body } = table;
  const only: Partial<Record<Order, [number, number]>> = {};
  let doubt: [number, number] | undefined;
  const known = new Map<string, [number, number]>();
  const both = (row: number, column: number): [number, number] => {
    const cell = grid.cell(row, column);
    let readings = known.get(cell);
    if (readings) return readings;
    readings = [
      dateFrom(cell, block.dateOrder === "year_first" ? "year_first" : "day_first"),
      dateFrom(cell, "month_first"),
    ];
    if (known.size < 100_000) known.set(cell, readings);
    if (Object.is(...readings)) return readings;
    if (readings.includes(NOT_A_NUMBER)) {
      only[readings[0] === NOT_A_NUMBER ? "month_first" : "day_first"] ??= [row, column];
    } else doubt ??= [row, column];
    return readings;
  };
  const read = columns.map((column) => {
    const sides = [new Float64Array(body.length), new Float64Array(body.length)];
    body.forEach((row, i) => ([sides[0][i], sides[1][i]] = both(row, column)));
    return sides;
  });
  if (!block.dateOrder && only.day_first && only.month_first) {
    throw new Unreadable(
      "ambiguous",
      `${grid.cell(...only.month_first)} has the month first, but ${grid.cell(...only.day_first)} on line ${grid.line(only.day_first[0])} has the day first.\nWrite the dates in one order; 2024-01-31 is safest.`,
      placeOf(grid, ...only.month_first),
    );
  }
  const texts = [...known.keys()].filter((text) => !isEmptyMark(text));
  const iso = texts.flatMap((text) => YEAR_FIRST.exec(withoutClock(text))?.[4] ?? []);
  if (
    !block.dateOrder &&
    texts.length > 0 &&
    texts.every((text) => /^\d\d-\d\d-\d\d$/.test(withoutClock(text)) && dateFrom(text, "year_first") !== NOT_A_NUMBER)
  ) {
    throw askOrder(
      `${texts[0]} could have the year first or last`,
      ["year_first", only.month_first ? "month_first" : "day_first"],
      placeOf(grid, body[0], columns[0]),
      block,
    );
  }
  const stray = only.day_first ?? only.month_first;
  if (stray && !doubt && iso.length > 0 && iso.every((day) => Number(day) <= 12)) {
    table.cautions.push({
      code: "swapped-dates",
      message:
        "Dates after the 12th are text here, and the others are real dates. A spreadsheet does that when it swaps day and month on import.\nCheck the real dates against their source.",
      at: placeOf(grid, ...stray),
    });
  }
  const order = block.dateOrder ?? (only.day_first ? "day_first" : only.month_first ? "month_first" : undefined);
  if (!order && doubt) {
    throw askOrder(
      `${grid.cell(...doubt)} could have the day or the month first`,
      ["day_first", "month_first"],
      placeOf(grid, ...doubt),
      block,
    );
  }
  if (order && columns.length > 0) table.notes.push(`Dates have the ${order.replace("_", " ")}.`);
  return { values: new Map(columns.map((column, c) => [column, read[c][order === "month_first" ? 1 : 0]])), order };
}
