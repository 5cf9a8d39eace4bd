// Reads a table's columns of dates. They share one order of day and month, which any one cell may settle.
import type { DataBlock } from "../../language/study";
import { askForSetting, Unreadable, type Caution, type Place } from "../faults";
import { isEmptyMark, placeOf, type Address, type Grid } from "../formats/grid";
import type { Table } from "../formats/table";
import { dateFrom, datePart, dayOfIsoDate, monthOf, type DateOrder } from "./dates";
import { NOT_A_NUMBER } from "./numbers";

export interface DateColumns {
  /** By column, the day count for each row of the table's body. */
  values: Map<number, Float64Array>;
  /** Undefined if every date reads the same in either. */
  order?: DateOrder;
}

/** A reading with the day before the month, and one with the month first. */
interface EitherWay<T> {
  dayFirst: T;
  monthFirst: T;
}

const MOST_REMEMBERED_DATES = 100_000;
const ORDER_EXAMPLES: Record<DateOrder, string> = {
  day_first: "01-02-03 is 1 February 2003",
  month_first: "01-02-03 is 2 January 2003",
  year_first: "01-02-03 is 3 February 2001",
};

export function dateColumns(table: Table, columns: readonly number[], block: DataBlock): DateColumns {
  const evidence = new OrderEvidence(table.grid, block.dateOrder);
  const readings = columns.map((column) => readEitherWay(table, column, evidence));

  const order = block.dateOrder ?? inferOrder(evidence, table, columns, block);
  table.cautions.push(...swappedDates(evidence, table.grid));
  if (order && columns.length > 0) table.notes.push(`Dates have the ${order.replace("_", " ")}.`);
  const month = evidence.distinctTexts().find(monthOf);
  if (month !== undefined) table.notes.push(`A month alone, such as ${month}, was read as its 15th day.`);

  const chosen = readings.map(({ dayFirst, monthFirst }) => (order === "month_first" ? monthFirst : dayFirst));
  return { values: new Map(columns.map((column, k) => [column, chosen[k]])), order };
}

/** Reads cells in both orders, and gathers what they say about which is right. */
class OrderEvidence {
  /** The first cell that only one order can read, for each order. */
  onlyDayFirst?: Address;
  onlyMonthFirst?: Address;
  /** The first cell, such as 01/02/2024, that the two read differently. */
  doubt?: Address;
  private readonly remembered = new Map<string, EitherWay<number>>();
  /** A stated `year_first` takes the place of `day_first`. */
  private readonly firstOrder: DateOrder;

  constructor(
    private readonly grid: Grid,
    statedOrder: DateOrder | undefined,
  ) {
    this.firstOrder = statedOrder === "year_first" ? "year_first" : "day_first";
  }

  read(row: number, column: number): EitherWay<number> {
    const cell = this.grid.cell(row, column);
    const known = this.remembered.get(cell);
    if (known) return known;

    const days = { dayFirst: dateFrom(cell, this.firstOrder), monthFirst: dateFrom(cell, "month_first") };
    if (this.remembered.size < MOST_REMEMBERED_DATES) this.remembered.set(cell, days);
    this.weigh(days, row, column);
    return days;
  }

  distinctTexts(): string[] {
    return [...this.remembered.keys()].filter((text) => !isEmptyMark(text));
  }

  private weigh({ dayFirst, monthFirst }: EitherWay<number>, row: number, column: number): void {
    if (Object.is(dayFirst, monthFirst)) return;

    if (dayFirst === NOT_A_NUMBER) this.onlyMonthFirst ??= { row, column };
    else if (monthFirst === NOT_A_NUMBER) this.onlyDayFirst ??= { row, column };
    else this.doubt ??= { row, column };
  }
}

function readEitherWay({ body }: Table, column: number, evidence: OrderEvidence): EitherWay<Float64Array> {
  const dayFirst = new Float64Array(body.length);
  const monthFirst = new Float64Array(body.length);
  for (let i = 0; i < body.length; i++) {
    const days = evidence.read(body[i], column);
    dayFirst[i] = days.dayFirst;
    monthFirst[i] = days.monthFirst;
  }
  return { dayFirst, monthFirst };
}

function inferOrder(
  evidence: OrderEvidence,
  { grid, body }: Table,
  columns: readonly number[],
  block: DataBlock,
): DateOrder | undefined {
  const { onlyDayFirst, onlyMonthFirst, doubt } = evidence;
  if (onlyDayFirst && onlyMonthFirst) throw mixedOrders(grid, onlyDayFirst, onlyMonthFirst);

  const texts = evidence.distinctTexts();
  if (texts.length > 0 && texts.every(mayHaveShortYearFirst)) {
    const orders: DateOrder[] = ["year_first", onlyMonthFirst ? "month_first" : "day_first"];
    throw askOrder(`${texts[0]} could have the year first or last`, placeOf(grid, body[0], columns[0]), orders, block);
  }

  if (onlyDayFirst) return "day_first";
  if (onlyMonthFirst) return "month_first";
  if (!doubt) return undefined;

  const question = `${grid.cell(doubt.row, doubt.column)} could have the day or the month first`;
  throw askOrder(question, placeOf(grid, doubt.row, doubt.column), ["day_first", "month_first"], block);
}

function mayHaveShortYearFirst(text: string): boolean {
  return /^\d\d-\d\d-\d\d$/.test(datePart(text)) && dateFrom(text, "year_first") !== NOT_A_NUMBER;
}

function askOrder(doubt: string, at: Place, orders: readonly DateOrder[], block: DataBlock): Unreadable {
  const choices = orders.map((order) => ({ setting: `date_order = ${order}`, effect: ORDER_EXAMPLES[order] }));
  return askForSetting(`${doubt}, and no other date settles it.`, at, choices, block);
}

function mixedOrders(grid: Grid, dayFirst: Address, monthFirst: Address): Unreadable {
  const textAt = ({ row, column }: Address): string => grid.cell(row, column);
  return new Unreadable(
    "ambiguous",
    `${textAt(monthFirst)} has the month first, ` +
      `but ${textAt(dayFirst)} on line ${grid.line(dayFirst.row)} has the day first.\n` +
      "Write the dates in one order; 2024-01-31 is safest.",
    placeOf(grid, monthFirst.row, monthFirst.column),
  );
}

/** A spreadsheet that expects the other order converts the dates that it can, wrongly, and leaves the rest as text. */
function swappedDates(evidence: OrderEvidence, grid: Grid): Caution[] {
  const leftAsText = evidence.onlyDayFirst ?? evidence.onlyMonthFirst;
  if (!leftAsText || evidence.doubt) return [];

  const convertedDays = evidence.distinctTexts().flatMap((text) => dayOfIsoDate(text) ?? []);
  if (convertedDays.length === 0 || convertedDays.some((day) => day > 12)) return [];

  const message =
    "Dates after the 12th are text here, and the others are real dates. " +
    "A spreadsheet does that when it swaps day and month on import.\nCheck the real dates against their source.";
  return [{ code: "swapped-dates", message, at: placeOf(grid, leftAsText.row, leftAsText.column) }];
}
