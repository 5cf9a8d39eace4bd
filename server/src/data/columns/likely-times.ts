// Which columns could hold the ages, in a table where no header says so.
import { isEmptyMark, looksNumeric } from "../formats/grid";
import type { Table } from "../formats/table";
import { heads } from "../layouts/tallies/headers";
import { partsOfCell } from "./cell-parts";
import { isDateText } from "./dates";
import { bareWords, LOOKS_LIKE_STRESS, LOOKS_LIKE_TIME } from "./synonyms";
import { unitInHeader } from "./time-unit";

const ROWS_SEARCHED = 200;

/** By its first cell that is not empty. */
export function holdsNumbers({ grid, body }: Table, column: number): boolean {
  for (const row of body.subarray(0, ROWS_SEARCHED)) {
    const cell = grid.cell(row, column);
    if (!isEmptyMark(cell) && cell !== "*") return looksNumeric(partsOfCell(cell)?.number ?? cell) && !isDateText(cell);
  }
  return false;
}

function numbersRows({ grid, body }: Table, column: number): boolean {
  const rows = body.subarray(0, ROWS_SEARCHED);
  return rows.length > 2 && rows.every((row, i) => grid.cell(row, column) === String(i + 1));
}

/** A stress, a number of units, or a period of a chart. */
function headsOther(header: string): boolean {
  const countsUnits = heads("tested", header) || heads("shipped", header) || /^count of\b/i.test(header);
  return countsUnits || LOOKS_LIKE_STRESS.test(bareWords(header)) || isDateText(header);
}

/** The likeliest first. */
export function likelyTimes(table: Table, columns: readonly number[]): number[] {
  const { headers } = table;
  const isNamed = (column: number): boolean =>
    LOOKS_LIKE_TIME.test(headers[column]) || unitInHeader(headers[column]) !== undefined;
  const isOther = (column: number): boolean => numbersRows(table, column) || headsOther(headers[column]);

  const numeric = columns.filter(
    (column) =>
      holdsNumbers(table, column) && !/^(start|begin|from)\b|\bat (start|install)/.test(bareWords(headers[column])),
  );
  return [...numeric.filter(isNamed), ...numeric.filter((column) => !isNamed(column) && !isOther(column))];
}
