// Where each cell of a text is. Offsets, not strings, let a million rows be read in a fraction of a second.
import type { Allocate } from "../../../math/crew";

/** A length is kept in one byte. This value there means that it is at least so long. */
export const LONG = 255;

/** Cells are numbered through all the rows. */
export type CellOffsets = {
  starts: Int32Array;
  lengths: Uint8Array;
  /** For each row, and for one past the last. */
  firstCell: Int32Array;
  lines: Int32Array;
};

/** A count of each, or the index of the next of each. */
export interface RowsAndCells {
  rows: number;
  cells: number;
}

export function emptyOffsets({ rows, cells }: RowsAndCells, allocate: Allocate): CellOffsets {
  return {
    starts: allocate(Int32Array, cells),
    lengths: allocate(Uint8Array, cells),
    firstCell: allocate(Int32Array, rows + 1),
    lines: allocate(Int32Array, rows),
  };
}

/** Moves some rows back, over room that blank lines and quoted separators left unused. */
export function moveRows(offsets: CellOffsets, from: RowsAndCells, size: RowsAndCells, to: RowsAndCells): void {
  const { starts, lengths, firstCell, lines } = offsets;
  const shift = from.cells - to.cells;
  if (shift === 0 && from.rows === to.rows) return;

  for (const ofCells of [starts, lengths]) ofCells.copyWithin(to.cells, from.cells, from.cells + size.cells);
  lines.copyWithin(to.rows, from.rows, from.rows + size.rows);
  for (let k = 0; k < size.rows; k++) firstCell[to.rows + k] = firstCell[from.rows + k] - shift;
}

/** The number of a row's cell, or -1 past the row's end. */
export function cellAt(firstCell: Int32Array, row: number, column: number): number {
  const cell = firstCell[row] + column;
  return column >= 0 && cell < firstCell[row + 1] ? cell : -1;
}
