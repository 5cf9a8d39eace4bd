// Two tables in one. Whichever header was taken, the rows under the other would be lost or read by the wrong columns.
import { folded } from "../../language/syntax";
import { range } from "../../math/sequences";
import { Unreadable } from "../faults";
import { cellsOf, looksNumeric, placeOf, type Grid } from "./grid";
import type { Recognise } from "./header";

interface Table {
  grid: Grid;
  headerRow: number;
  headers: string[];
  body: Int32Array;
}

/** One row of numbers under words is often a test's particulars. */
const FEWEST_ROWS_OF_A_TABLE = 2;
/** Further down, a header's words are refused as cells that cannot be read. */
const MOST_ROWS_SEARCHED = 20_000;
const DIGIT = /\d/;

const filledKeys = (cells: readonly string[]): string[] => cells.filter((cell) => cell !== "").map(folded);

function rowsOfNumbersUnder(grid: Grid, header: number, column: number, end: number): number {
  let row = header + 1;
  while (row < end && looksNumeric(grid.cell(row, column))) row++;
  return row - header - 1;
}

function headerAbove({ grid, headerRow, headers }: Table, recognise: Recognise): number | undefined {
  const keys = filledKeys(headers);
  return range(headerRow).find((row) => {
    const cells = cellsOf(grid, row);
    if (cells.some(looksNumeric)) return false;

    const isLike = filledKeys(cells).every((key) => keys.includes(key));
    const rowsUnder = (cell: string, column: number): number =>
      recognise(cell) ? rowsOfNumbersUnder(grid, row, column, headerRow) : 0;
    return Math.max(0, ...cells.map(rowsUnder)) >= (isLike ? 1 : FEWEST_ROWS_OF_A_TABLE);
  });
}

function headerBelow({ grid, body, headers }: Table): number | undefined {
  if (body.length === 0) return undefined;

  const keys = filledKeys(headers);
  const numberColumn = headers.findIndex((_, column) => looksNumeric(grid.cell(body[0], column)));
  if (numberColumn < 0) return undefined;

  return body.subarray(1, MOST_ROWS_SEARCHED).find((row) => {
    if (DIGIT.test(grid.cell(row, numberColumn))) return false;

    const cells = cellsOf(grid, row);
    const shared = filledKeys(cells).filter((key) => keys.includes(key));
    return shared.length >= Math.min(2, keys.length) && !cells.some(looksNumeric);
  });
}

export function requireOneHeader(table: Table, recognise: Recognise): void {
  const { grid, headerRow } = table;
  const above = headerAbove(table, recognise);
  const second = above === undefined ? headerBelow(table) : headerRow;
  if (second === undefined) return;

  throw new Unreadable(
    "second-header",
    `A second table starts here, and its columns are not those of the one on line ${grid.line(above ?? headerRow)}.\n` +
      "Put all rows under one header, or give each table a file and a data block of its own.",
    placeOf(grid, second, 0),
  );
}
