// Reads a whole column of a text where it lies, making no strings. Whatever is not plain is left to a closer look.
import { byRows, type Chore } from "../../../math/crew/chore";
import { cellAt, LONG, type CellOffsets } from "./cell-offsets";
import { DIGIT_0, isDigit, type Characters } from "./characters";

/** `rows` are the grid's rows to read, and each of the results has an entry for each. */
interface ColumnInput<Results> {
  columns: CellOffsets & { characters: Characters; rows: Int32Array } & Results;
  column: number;
}

type NumbersInput = ColumnInput<{ values: Float64Array; hasPoint: Uint8Array }>;
type RepeatsInput = ColumnInput<{ firstLike: Int32Array }>;

/** A double holds any whole number of this many digits, so dividing one by a power of ten rounds only once. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, k) => Number(`1e${k}`));
const POINT = 46;
/** A cell is compared with this many of the different ones before it. */
const MOST_COMPARED = 12;

export const readingNumbers: Chore<NumbersInput> = {
  name: "reading numbers",
  prepare: (input) => byRows(input.columns.rows.length, (from, to) => readNumbers(input, from, to)),
};

export const findingRepeats: Chore<RepeatsInput> = {
  name: "reading labels",
  prepare: (input) => byRows(input.columns.rows.length, (from, to) => findRepeats(input, from, to)),
};

function readNumbers({ columns, column }: NumbersInput, from: number, to: number): void {
  const { firstCell, starts, lengths, rows, values } = columns;
  for (let i = from; i < to; i++) {
    const cell = cellAt(firstCell, rows[i], column);
    const isShort = cell >= 0 && lengths[cell] > 0 && lengths[cell] <= EXACT_DIGITS;
    if (isShort) readNumber(columns, starts[cell], starts[cell] + lengths[cell], i);
    else values[i] = NaN;
  }
}

function readNumber(columns: NumbersInput["columns"], start: number, end: number, i: number): void {
  const { characters, values, hasPoint } = columns;
  let digits = 0;
  let pointAt = -1;
  for (let at = start; at < end; at++) {
    const code = characters[at];
    if (isDigit(code)) digits = 10 * digits + (code - DIGIT_0);
    else if (code === POINT && pointAt < 0 && end - start > 1) pointAt = at;
    else digits = NaN;
  }

  values[i] = pointAt < 0 ? digits : digits / POWERS_OF_TEN[end - 1 - pointAt];
  if (pointAt >= 0) hasPoint[i] = 1;
}

function findRepeats({ columns, column }: RepeatsInput, from: number, to: number): void {
  const { firstCell, rows, firstLike } = columns;
  const distinctCells = new Int32Array(MOST_COMPARED);
  const distinctRows = new Int32Array(MOST_COMPARED);
  let distinct = 0;

  for (let i = from; i < to; i++) {
    const cell = cellAt(firstCell, rows[i], column);
    let k = 0;
    while (k < distinct && !areAlike(columns, cell, distinctCells[k])) k++;

    firstLike[i] = k < distinct ? distinctRows[k] : i;
    if (k === distinct && distinct < MOST_COMPARED) {
      distinctCells[distinct] = cell;
      distinctRows[distinct++] = i;
    }
  }
}

/** A long cell's length is not at hand, so it counts as unlike any other. */
function areAlike({ characters, starts, lengths }: RepeatsInput["columns"], cell: number, other: number): boolean {
  if (cell < 0 || other < 0) return cell === other;

  const length = lengths[cell];
  if (length !== lengths[other] || length === LONG) return false;

  const start = starts[cell];
  const otherStart = starts[other];
  for (let k = 0; k < length; k++) {
    if (characters[start + k] !== characters[otherStart + k]) return false;
  }
  return true;
}
