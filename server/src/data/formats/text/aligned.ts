// In text aligned by spaces an empty cell leaves no trace, so the cells of a short row go under the headers they touch.
import { Unreadable } from "../../faults";
import type { Grid } from "../grid";
import type { Extent, TextGrid } from "./text-grid";

const NO_COLUMN = -1;
const COMMENT_OR_RULE = /^[#=-]/;

export function alignedGrid(grid: TextGrid, headerRow: number): Grid {
  const headers = extentsOf(grid, headerRow);

  /** For each short row, the column of each of its cells. */
  const shortRows = new Map<number, number[]>();
  for (let row = headerRow + 1; row < grid.rows; row++) {
    const isShort = grid.width(row) < headers.length && !COMMENT_OR_RULE.test(grid.cell(row, 0));
    if (isShort) shortRows.set(row, columnsOfCells(grid, row, headers));
  }
  if (shortRows.size === 0) return grid;

  const cellUnder = (row: number, column: number): number => shortRows.get(row)?.indexOf(column) ?? column;
  return {
    rows: grid.rows,
    delimiter: grid.delimiter,
    width: (row) => (shortRows.has(row) ? headers.length : grid.width(row)),
    cell: (row, column) => grid.cell(row, cellUnder(row, column)),
    line: (row) => grid.line(row),
    position: (row, column) => grid.position(row, cellUnder(row, column)),
  };
}

function extentsOf(grid: TextGrid, row: number): Extent[] {
  return Array.from({ length: grid.width(row) }, (_, column) => grid.extent(row, column));
}

function columnsOfCells(grid: TextGrid, row: number, headers: readonly Extent[]): number[] {
  const columns = extentsOf(grid, row).map((cell) => soleHeaderAbove(cell, headers));
  const linesUp = columns.every((column, k) => column > (columns[k - 1] ?? NO_COLUMN));
  if (linesUp) return columns;

  throw new Unreadable(
    "bad-row",
    `This row has ${columns.length} cells for ${headers.length} columns, and they do not line up with the headers.\n` +
      "Write NA in the empty cell, or separate cells with commas.",
    { line: grid.line(row), column: 1 },
  );
}

function soleHeaderAbove(cell: Extent, headers: readonly Extent[]): number {
  const touched = headers.flatMap(({ start, end }, column) => (cell.start < end && cell.end > start ? [column] : []));
  return touched.length === 1 ? touched[0] : NO_COLUMN;
}
