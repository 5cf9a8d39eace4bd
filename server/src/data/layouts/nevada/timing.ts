// When each lot of a Nevada chart was shipped, and how old it was under each column.
import { quoted } from "../../../language/syntax";
import { shorten } from "../../../language/wording";
import type { NumericColumn } from "../../columns/differences";
import { Unreadable } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { LayoutInput } from "../layout";
import { lotLabels } from "../tallies/lot-labels";
import { datedCalendars, NUMBERED_PERIODS, periodsOf, unitNamedIn, type Calendar } from "./calendars";
import type { ReturnHeaders } from "./return-headers";

export interface Timing {
  /** For each row of the body, the period in which it was shipped, or NaN if that is not known. */
  shippedIn: number[];
  /** For each row of the body, its age in periods under the first column of returns. */
  firstAges: number[];
  /** The period of `as_of`, or NaN. */
  periodAsOf: number;
  /** Whether the columns are periods of the calendar, and not ages. */
  isByDate: boolean;
  unit?: string;
}

const NO_CALENDAR: Calendar = { periodOf: () => NaN };

const periodAsOf = ({ block }: LayoutInput, calendar: Calendar): number => calendar.periodOf(block.asOf?.name ?? "");

/** The coarsest in which no two lots share a period. */
export function calendarOfLots({ table, block }: LayoutInput, column: number): Calendar | undefined {
  const names = [...new Set(lotLabels(table, column))];
  const suits = (calendar: Calendar): boolean => {
    const periods = periodsOf(names, calendar);
    return !periods.some(Number.isNaN) && new Set(periods).size === names.length;
  };
  const spanOf = (calendar: Calendar): number => {
    const periods = periodsOf(names, calendar);
    return periods.reduce((a, b) => Math.max(a, b)) - periods.reduce((a, b) => Math.min(a, b));
  };
  return names.length === 0
    ? undefined
    : datedCalendars(block.dateOrder)
        .filter(suits)
        .sort((a, b) => spanOf(a) - spanOf(b))[0];
}

export function timingByDate(
  input: LayoutInput,
  { calendar, columns }: ReturnHeaders,
  lots: string[],
  period: number,
): Timing {
  const { table } = input;
  const shippedIn = periodsOf(lots, calendar);
  const unread = shippedIn.findIndex(Number.isNaN);
  if (unread >= 0) {
    const example = table.headers[columns[0]];
    const message =
      `${quoted(shorten(table.grid.cell(table.body[unread], period)))} is not a period of this chart.\n` +
      `Write it like ${example}.`;
    throw new Unreadable("bad-row", message, placeOf(table.grid, table.body[unread], period));
  }

  const [first] = periodsOf([table.headers[columns[0]]], calendar, shippedIn[0]);
  const unit = calendar.unit ?? unitNamedIn(table.headers[columns[0]]) ?? unitNamedIn(table.headers[period]);
  return {
    shippedIn,
    firstAges: shippedIn.map((shipped) => first - shipped),
    periodAsOf: periodAsOf(input, calendar),
    isByDate: true,
    unit,
  };
}

export function timingByAge(
  input: LayoutInput,
  { columns }: ReturnHeaders,
  lots: string[],
  period: number | undefined,
): Timing {
  const { headers } = input.table;
  const first = headers[columns[0]];
  const calendar = period === undefined ? undefined : calendarOfLots(input, period);
  const periodHeader = period === undefined ? "" : headers[period];
  const unit = unitNamedIn(first) ?? calendar?.unit ?? unitNamedIn(periodHeader);
  const firstAges = lots.map(() => NUMBERED_PERIODS.periodOf(first));

  // Lots that are not in the columns' periods cannot be placed in time.
  const placed = calendar && calendar.unit === unit ? calendar : NO_CALENDAR;
  return {
    shippedIn: periodsOf(lots, placed),
    firstAges,
    periodAsOf: periodAsOf(input, placed),
    isByDate: false,
    unit,
  };
}

/** Where lots and columns are both numbered, later lots start further right if the columns are the calendar's. */
export function startsFurtherRight(
  lots: readonly string[],
  headers: readonly string[],
  returns: readonly NumericColumn[],
): boolean {
  const shippedIn = periodsOf(lots, NUMBERED_PERIODS);
  const periods = returns.map(({ column }) => NUMBERED_PERIODS.periodOf(headers[column]));
  const cellsWhere = (isWanted: (period: number, shipped: number) => boolean): number[] =>
    shippedIn.flatMap((shipped, i) =>
      returns.filter((_, k) => isWanted(periods[k], shipped)).map(({ values }) => values[i]),
    );
  const earlier = cellsWhere((period, shipped) => period < shipped);
  const leading = earlier.length > 0 ? earlier : cellsWhere((period, shipped) => period === shipped);
  const isBlank = leading.length > 0 && leading.every(Number.isNaN);

  const laterLotsReachEnd = returns[returns.length - 1].values.subarray(1).some((units) => units > 0);
  const isZeroFilled = earlier.length > 2 && earlier.every((units) => !units) && laterLotsReachEnd;
  return !shippedIn.some(Number.isNaN) && (isBlank || isZeroFilled);
}
