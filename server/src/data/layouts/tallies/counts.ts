// Columns of counts of units.
import type { RowFunction } from "../../../language/arithmetic";
import { quoted } from "../../../language/syntax";
import { shorten } from "../../../language/wording";
import { spread } from "../../../math/sequences";
import { numberFrom } from "../../columns/numbers";
import { Unreadable } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import { heads } from "./headers";

export interface Counts {
  at: RowFunction;
  /** Where to show a fault in them. */
  column: number;
}

const SAMPLED_ROWS = 2000;
const FRACTION = /^(\d+) ?\/ ?(\d+)$/;

/** A quick reading of some rows, spread over the table, to judge a column by. Counts have no decimal mark. */
export function sampledNumbers({ grid, body }: Table, column: number): number[] {
  const numberIn = (cell: string): number => numberFrom(cell.replace(/^(\d{1,3})\.(\d{3})$/, "$1$2"), "point");
  return spread(body.length, SAMPLED_ROWS).map((i) => numberIn(grid.cell(body[i], column)));
}

export function holdsCounts(table: Table, column: number): boolean {
  const numbers = sampledNumbers(table, column).filter((number) => !Number.isNaN(number));
  return numbers.length > 0 && numbers.every((number) => Number.isInteger(number) && number >= 0);
}

export function holdsFractions({ grid, body }: Table, column: number): boolean {
  return body.length > 0 && FRACTION.test(grid.cell(body[0], column));
}

/** Cells such as 1/77, in the order that the header gives. */
export function fractionColumns(table: Table, column: number): { failed: Counts; tested: Counts } {
  const { grid, body, headers } = table;
  const pairs = Array.from(body, (row) => {
    const cell = grid.cell(row, column);
    const match = FRACTION.exec(cell);
    if (match) return [Number(match[1]), Number(match[2])];

    const message = `${quoted(shorten(cell))} is not two counts.\nWrite it like 1/77, as text if this is a workbook.`;
    throw new Unreadable("bad-row", message, placeOf(grid, row, column));
  });

  const failedPlace = heads("failed", headers[column].split("/")[0]) ? 0 : 1;
  return {
    failed: { at: (i) => pairs[i][failedPlace], column },
    tested: { at: (i) => pairs[i][1 - failedPlace], column },
  };
}
