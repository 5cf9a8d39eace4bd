// The grid of a text with a known delimiter. A cell is cut from the text only when it is asked for.
import { lineStart } from "../../../language/positions";
import { allocatorLike, doChore } from "../../../math/crew";
import { partsOf } from "../../../math/crew/chore";
import type { Grid, PlainNumbers } from "../grid";
import { cellAt, LONG, type CellOffsets } from "./cell-offsets";
import { isDigit, type Characters } from "./characters";
import { findingRepeats, readingNumbers } from "./column-chores";
import { QUOTE, Separator } from "./separator";
import { splitCells } from "./split";
import { Splitter } from "./splitter";

/** Offsets from the start of a line. */
export interface Extent {
  start: number;
  end: number;
}

const APOSTROPHE = 39;
const DELETE = 127;

/** ASCII above the blanks and both quotes. A cell that starts and ends so needs no tidying. */
const isPlain = (code: number): boolean => code > APOSTROPHE && code < DELETE;

function unquoted(raw: string): string {
  const text = raw.trim();
  if (text.length > 1 && raw.charCodeAt(0) === QUOTE && text.endsWith('"')) {
    return text.slice(1, -1).replaceAll('""', '"').trim();
  }
  return /^'.*'$/.test(text) ? text.slice(1, -1).trim() : text;
}

export class TextGrid implements Grid {
  readonly rows: number;
  private readonly offsets: CellOffsets;
  private readonly characters: Characters;
  /** Of the long cells that have been asked for. */
  private readonly longEnds = new Map<number, number>();

  constructor(
    private readonly text: string,
    readonly delimiter: string,
    linesAbove = 0,
  ) {
    const { offsets, characters, rows } = splitCells(text, delimiter, linesAbove);
    this.offsets = offsets;
    this.characters = characters;
    this.rows = rows;
  }

  width(row: number): number {
    const { firstCell } = this.offsets;
    return firstCell[row + 1] - firstCell[row];
  }

  cell(row: number, column: number): string {
    const { text, offsets } = this;
    const cell = cellAt(offsets.firstCell, row, column);
    if (cell < 0) return "";

    const start = offsets.starts[cell];
    const end = this.endOf(cell);
    if (end === start) return "";

    const raw = text.slice(start, end);
    return isPlain(text.charCodeAt(start)) && isPlain(text.charCodeAt(end - 1)) ? raw : unquoted(raw);
  }

  line(row: number): number {
    return this.offsets.lines[row];
  }

  position(row: number, column: number): number {
    const isAbsent = column < 0 || column >= this.width(row);
    return isAbsent ? 1 : this.extent(row, column).start + 1;
  }

  extent(row: number, column: number): Extent {
    const { text, offsets } = this;
    const first = offsets.firstCell[row];
    const margin = lineStart(text, offsets.starts[first]);
    return { start: offsets.starts[first + column] - margin, end: this.endOf(first + column) - margin };
  }

  startsWithDigit(row: number, column: number): boolean {
    const { firstCell, starts, lengths } = this.offsets;
    const cell = cellAt(firstCell, row, column);
    return cell >= 0 && lengths[cell] > 0 && isDigit(this.characters[starts[cell]]);
  }

  plainNumbers(rows: Int32Array, column: number): PlainNumbers {
    const { offsets, characters } = this;
    const allocate = allocatorLike(rows);
    const numbers = { values: allocate(Float64Array, rows.length), hasPoint: allocate(Uint8Array, rows.length) };
    doChore(readingNumbers, { columns: { ...offsets, characters, rows, ...numbers }, column }, partsOf(rows.length));
    return numbers;
  }

  repeats(rows: Int32Array, column: number): Int32Array {
    const { offsets, characters } = this;
    const firstLike = allocatorLike(rows)(Int32Array, rows.length);
    doChore(findingRepeats, { columns: { ...offsets, characters, rows, firstLike }, column }, partsOf(rows.length));
    return firstLike;
  }

  private endOf(cell: number): number {
    const { starts, lengths } = this.offsets;
    return lengths[cell] === LONG ? this.endOfLong(cell) : starts[cell] + lengths[cell];
  }

  private endOfLong(cell: number): number {
    const { characters, delimiter, offsets, longEnds } = this;
    const end = longEnds.get(cell) ?? new Splitter(characters, new Separator(delimiter)).cellEnd(offsets.starts[cell]);
    longEnds.set(cell, end);
    return end;
  }
}
