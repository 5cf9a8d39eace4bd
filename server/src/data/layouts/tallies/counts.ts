// Columns of counts of units.
import type { RowFunction } from "../../../language/arithmetic";
import { quoted } from "../../../language/syntax";
import { shorten } from "../../../language/wording";
import { spread } from "../../../math/sequences";
import { columnName } from "../../columns/names";
import { numberFrom } from "../../columns/numbers";
import { Unreadable } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import { coreWords, orderInHeader, type FractionOrder } from "./headers";

export interface Counts {
  at: RowFunction;
  /** Where to show a fault in them. */
  column: number;
}

const SAMPLED_ROWS = 2000;
const FOOTNOTE = /(?<=\d) ?[*†]{1,3}$/;
export const FRACTION = /^(\d+) ?\/ ?(\d+)$/;

/** A quick reading of some rows, spread over the table, to judge a column by. Counts have no decimal mark. */
export function sampledNumbers({ grid, body }: Table, column: number): number[] {
  const numberIn = (cell: string): number =>
    numberFrom(cell.replace(FOOTNOTE, "").replace(/^(\d{1,3})\.(\d{3})$/, "$1$2"), "point");
  return spread(body.length, SAMPLED_ROWS).map((i) => numberIn(grid.cell(body[i], column)));
}

export function holdsCounts(table: Table, column: number): boolean {
  const numbers = sampledNumbers(table, column).filter((number) => !Number.isNaN(number));
  return numbers.length > 0 && numbers.every((number) => Number.isInteger(number) && number >= 0);
}

/** As "Fails/SS" or "Result" does, over cells such as 1/77. */
export function holdsFractions({ grid, body, headers }: Table, column: number): boolean {
  const header = headers[column];
  const isNamed = orderInHeader(header) !== undefined || /\bresults?$/.test(coreWords(header));
  return isNamed && body.length > 0 && FRACTION.test(grid.cell(body[0], column));
}

const FAILED_AND_TESTED: Record<FractionOrder, (first: number, second: number) => number[]> = {
  "failed/tested": (failed, tested) => [failed, tested],
  "tested/failed": (tested, failed) => [failed, tested],
  "passed/tested": (passed, tested) => [tested - passed, tested],
  "failed/passed": (failed, passed) => [failed, failed + passed],
  "passed/failed": (passed, failed) => [failed, failed + passed],
};

/** Under "Result", 0/77 is the custom of qualification reports. Larger shares could as well be passes. */
function orderOf(table: Table, column: number, pairs: readonly number[][]): FractionOrder {
  const header = table.headers[column];
  const stated = orderInHeader(header);
  if (stated) return stated;

  if (pairs.every(([first, second]) => 2 * first < second)) {
    table.notes.push(`A cell such as ${pairs[0].join("/")} counts the units that failed, and then those tested.`);
    return "failed/tested";
  }
  const message =
    `Nothing says whether the cells under ${columnName(header)} count failures or passes.\n` +
    "Give each readout a row, and head these cells Failed/Tested, Passed/Tested or Tested/Failed.";
  throw new Unreadable("ambiguous", message, placeOf(table.grid, table.headerRow, column));
}

/** Cells such as 1/77, in the order that the header gives. */
export function fractionColumns(table: Table, column: number): { failed: Counts; tested: Counts } {
  const { grid, body } = table;
  const pairs = Array.from(body, (row) => {
    const cell = grid.cell(row, column);
    const match = FRACTION.exec(cell);
    if (match) return [Number(match[1]), Number(match[2])];

    const message = `${quoted(shorten(cell))} is not two counts.\nWrite it like 1/77, as text if this is a workbook.`;
    throw new Unreadable("bad-row", message, placeOf(grid, row, column));
  });

  const countsFrom = FAILED_AND_TESTED[orderOf(table, column, pairs)];
  const counts = pairs.map(([first, second]) => countsFrom(first, second));
  return { failed: { at: (i) => counts[i][0], column }, tested: { at: (i) => counts[i][1], column } };
}
