// A Nevada chart kept as a list: a row for each month of shipping and month of return.
import type { DataBlock } from "../../language/study";
import { quoted } from "../../language/syntax";
import { grouped, shorten } from "../../language/wording";
import { range } from "../../math/sequences";
import { columnName } from "../columns/names";
import { numberFrom } from "../columns/numbers";
import { bareWords } from "../columns/synonyms";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import type { Resemblance, Unread } from "../layouts/layout";
import { datedCalendars } from "../layouts/nevada/calendars";
import { holdsCounts } from "../layouts/tallies/counts";
import { coreWords, heads, isPlainCount } from "../layouts/tallies/headers";
import { hasStrayCells, isFilled, reshaped } from "../reshape";
import { hasOnlyFailures } from "./tally-parts";

interface ListColumns {
  shipMonth: number;
  /** Of the calendar, or in service. */
  returnMonth: number;
  returns: number;
  /** -1 for none. */
  shipped: number;
}

interface Lot {
  /** Its first row in the grid. */
  row: number;
  shipped: number;
  returnsByMonth: Map<number, number>;
}

const headerOfPeriod = (event: string): RegExp =>
  new RegExp(`^(?:(?:${event})\\w* (?:month|date|period)|(?:month|date|period) (?:of )?(?:${event})\\w*)$`);
const SHIP_MONTH = headerOfPeriod("ship|sale|sold|buil|produc|install");
const RETURN_MONTH = headerOfPeriod("return|claim|fail|repair");
const MONTHS_IN_SERVICE = /^(?:mis|months? in service)$/;
const MOST_MONTHS = 600;

function listColumns(table: Table): ListColumns | undefined {
  const { headers } = table;
  const [shipMonth, dated, aged] = [SHIP_MONTH, RETURN_MONTH, MONTHS_IN_SERVICE].map((pattern) =>
    headers.findIndex((header) => pattern.test(bareWords(header))),
  );
  const returnMonth = dated >= 0 ? dated : aged;
  if (shipMonth < 0 || returnMonth < 0) return undefined;

  const counting = (isHeader: (header: string) => boolean): number =>
    headers.findIndex((header, column) => isHeader(header) && holdsCounts(table, column));
  const named = counting(
    (header) => /^(?:returns|returned|claims)$/.test(coreWords(header)) || heads("failed", header),
  );
  const returns = named >= 0 ? named : counting(isPlainCount);
  const shipped = counting(
    (header) => header !== headers[returns] && (heads("shipped", header) || isPlainCount(header)),
  );

  // With no number shipped, a list of dates may be a whole sample's.
  const isList = shipped >= 0 || (dated >= 0 && /month/i.test(headers[dated]) && /return|claim/i.test(headers[dated]));
  return returns < 0 || !isList ? undefined : { shipMonth, returnMonth, returns, shipped };
}

export function resemblesListedReturns(unread: Unread): Resemblance | undefined {
  const { table, block } = unread;
  const columns = listColumns(table);
  if (!columns || block.asOf || !hasOnlyFailures(unread)) return undefined;

  return {
    evidence: `${columnName(table.headers[columns.returns])} counts the returns from each month's shipments`,
    column: columns.returns,
    choices: [{ setting: "layout = nevada", effect: "the units that were shipped and not returned are survivors" }],
    isSure: true,
  };
}

function faultAt({ grid }: Table, row: number, column: number, message: string): Unreadable {
  return new Unreadable("bad-row", message, placeOf(grid, row, column));
}

function tooLong(table: Table): Unreadable {
  return faultAt(
    table,
    table.headerRow,
    0,
    `These months span over ${MOST_MONTHS / 12} years.\nCheck them, and as_of.`,
  );
}

function monthAt(table: Table, row: number, column: number, block: DataBlock): number {
  const cell = table.grid.cell(row, column);
  const calendars = datedCalendars(block.dateOrder).filter(({ unit, cycle }) => unit === "months" && !cycle);
  const months = new Set(calendars.map(({ periodOf }) => periodOf(cell)).filter(Number.isFinite));
  if (months.size === 1) return [...months][0];
  throw faultAt(table, row, column, `${quoted(shorten(cell))} is not plainly a month.\nWrite it like 2025-03.`);
}

function countAt(table: Table, row: number, column: number): number {
  const count = numberFrom(table.grid.cell(row, column).replace(/^(\d{1,3})\.(\d{3})$/, "$1$2"), "point");
  if (Number.isInteger(count) && count >= 0) return count;
  throw faultAt(table, row, column, "This is not a whole number.\nWrite one, or 0 for none.");
}

function addReturns(lot: Lot, table: Table, row: number, columns: ListColumns, block: DataBlock): void {
  const { shipMonth, returnMonth, returns } = columns;
  const hasNone = !isFilled(table, row, returns) || countAt(table, row, returns) === 0;
  if (hasNone && !isFilled(table, row, returnMonth)) return;

  const shippedIn = monthAt(table, row, shipMonth, block);
  const isAge = MONTHS_IN_SERVICE.test(bareWords(table.headers[returnMonth]));
  const month = isAge ? shippedIn + countAt(table, row, returnMonth) : monthAt(table, row, returnMonth, block);
  if (month < shippedIn) {
    throw faultAt(table, row, returnMonth, "These units came back before they were shipped.\nCorrect the row.");
  }
  if (lot.returnsByMonth.has(month)) {
    const message = "An earlier row has the same two months.\nAdd the two up, or choose one product with keep.";
    throw faultAt(table, row, returnMonth, message);
  }
  lot.returnsByMonth.set(month, countAt(table, row, returns));
}

/** By the month of shipping. The number shipped stands on a lot's first row, and may be repeated on its others. */
function lotsIn(table: Table, columns: ListColumns, block: DataBlock): Map<number, Lot> {
  const lots = new Map<number, Lot>();
  for (const row of table.body) {
    const month = monthAt(table, row, columns.shipMonth, block);
    const lot = lots.get(month) ?? { row, shipped: countAt(table, row, columns.shipped), returnsByMonth: new Map() };
    lots.set(month, lot);
    if (isFilled(table, row, columns.shipped) && countAt(table, row, columns.shipped) !== lot.shipped) {
      const message =
        `An earlier row says that ${grouped(lot.shipped)} were shipped in this month.\n` + "Give each month one total.";
      throw faultAt(table, row, columns.shipped, message);
    }
    addReturns(lot, table, row, columns, block);
    if (Math.max(lots.size, lot.returnsByMonth.size) > MOST_MONTHS) throw tooLong(table);
  }
  return lots;
}

const monthText = (month: number): string => `${Math.floor(month / 12)}-${String((month % 12) + 1).padStart(2, "0")}`;

/** From the first shipment to the last return, or to `as_of`. */
function monthsOfChart(table: Table, lots: ReadonlyMap<number, Lot>, block: DataBlock): number[] {
  const returned = [...lots.values()].map(({ returnsByMonth }) => Math.max(...returnsByMonth.keys()));
  const asOf = block.asOf ? datedCalendars(block.dateOrder)[0].periodOf(block.asOf.name) : NaN;
  const first = Math.min(...lots.keys());
  const length = Math.max(...returned, ...lots.keys(), asOf || first) - first + 1;
  if (length <= MOST_MONTHS) return range(length).map((k) => first + k);
  throw tooLong(table);
}

export function withReturnsAcross(table: Table, block: DataBlock): Table | undefined {
  const columns = block.layout === "nevada" ? listColumns(table) : undefined;
  if (!columns || table.body.length === 0 || hasStrayCells(table)) return undefined;
  if (columns.shipped < 0) {
    const message =
      "Only returns are listed, and without the units that did not come back life would look far too short.\n" +
      "Add a column Shipped, with each month's total, and a row for any month that had no returns.";
    throw new Unreadable("no-column", message, placeOf(table.grid, table.headerRow, 0));
  }

  const byMonth = lotsIn(table, columns, block);
  const months = monthsOfChart(table, byMonth, block);
  const lots = [...byMonth].sort(([a], [b]) => a - b);
  const returnsIn =
    (month: number) =>
    (i: number): string =>
      month < lots[i][0] ? "" : String(lots[i][1].returnsByMonth.get(month) ?? 0);

  const end = monthText(months[months.length - 1]);
  table.notes.push(`Every lot was watched to ${end}, and had no returns in a month that is not listed.`);
  const passedOver = table.headers.filter((header, column) => header && !Object.values(columns).includes(column));
  if (passedOver.length > 0) table.notes.push(`Not used: ${passedOver.map(columnName).join(", ")}.`);
  return reshaped(
    table,
    lots.map(([, { row }]) => row),
    [
      { header: table.headers[columns.shipMonth], from: () => columns.shipMonth, text: (i) => monthText(lots[i][0]) },
      { header: table.headers[columns.shipped], from: () => columns.shipped, text: (i) => String(lots[i][1].shipped) },
      ...months.map((month) => ({ header: monthText(month), from: () => columns.returns, text: returnsIn(month) })),
    ],
  );
}
