// Finds the cells of a text. They are kept as offsets, which lets a million rows be read in a fraction of a second.
import { LIMITS, overLimit } from "../../../language/limits";
import { Unreadable } from "../../faults";
import { SPARE_LINES } from "../grid";
import { CR, isLineEnd, LF, QUOTE, Separator } from "./separator";

/** A length is kept in one byte. This value there means that it is in `longLengths`. */
const LONG = 255;

/** Where each cell is in the text. Cells are numbered through all the rows. */
export class CellOffsets {
  rows = 0;
  cells = 0;
  readonly starts: Int32Array;
  /** For each row, and for one past the last. */
  readonly firstCell: Int32Array;
  readonly lines: Int32Array;
  private readonly lengths: Uint8Array;
  private readonly longLengths = new Map<number, number>();

  constructor(mostRows: number, mostCells: number) {
    this.starts = new Int32Array(mostCells);
    this.lengths = new Uint8Array(mostCells);
    this.firstCell = new Int32Array(mostRows + 1);
    this.lines = new Int32Array(mostRows);
  }

  addCell(start: number, end: number): void {
    const cell = this.cells++;
    const length = end - start;
    this.starts[cell] = start;
    this.lengths[cell] = Math.min(LONG, length);
    if (length >= LONG) this.longLengths.set(cell, length);
  }

  endRow(line: number): void {
    this.lines[this.rows] = line;
    this.rows++;
    this.firstCell[this.rows] = this.cells;
  }

  /** Forgets the cells added since the last row ended. */
  dropRow(): void {
    this.cells = this.firstCell[this.rows];
  }

  endOf(cell: number): number {
    const length = this.lengths[cell];
    return this.starts[cell] + (length < LONG ? length : (this.longLengths.get(cell) ?? 0));
  }
}

export function splitCells(text: string, delimiter: string, linesAbove: number): CellOffsets {
  const separator = new Separator(delimiter);

  // Counted first, so that limits are met before any memory is taken.
  const { lines, cells } = separator.count(text);
  if (lines > LIMITS.rows.most + SPARE_LINES) throw new Unreadable("limit", overLimit("rows"));
  if (cells > LIMITS.cells.most) throw new Unreadable("limit", overLimit("cells"));

  const offsets = new CellOffsets(lines, cells);
  const splitter = new Splitter(text, separator, offsets, linesAbove + 1);
  for (let at = 0; at < text.length;) at = splitter.splitRow(at);
  return offsets;
}

class Splitter {
  constructor(
    private readonly text: string,
    private readonly separator: Separator,
    private readonly offsets: CellOffsets,
    private line: number,
  ) {}

  /** Gives the offset of the next row. */
  splitRow(rowStart: number): number {
    const { text, separator, offsets } = this;
    const firstLine = this.line;
    let isFilled = false;
    let at = rowStart;
    let ending: number;

    do {
      const start = separator.skipPadding(text, at);
      const end = separator.cellEnd(text, this.skipQuoted(start, rowStart));
      if (end > start) isFilled = true;
      if (end > start || !separator.isSpaced) offsets.addCell(start, end);
      ending = end < text.length ? text.charCodeAt(end) : LF;
      at = end + 1;
    } while (!isLineEnd(ending));

    this.endRow(firstLine, isFilled);
    return ending === CR && text.charCodeAt(at) === LF ? at + 1 : at;
  }

  private endRow(firstLine: number, isFilled: boolean): void {
    const { offsets } = this;
    if (offsets.cells - offsets.firstCell[offsets.rows] > LIMITS.columns.most) {
      throw new Unreadable("limit", overLimit("columns"), { line: this.line, column: 1 });
    }

    if (isFilled) offsets.endRow(firstLine);
    else offsets.dropRow();
    this.line++;
  }

  /** The offset after the quoted text that starts here, if any does. It may run over several lines. */
  private skipQuoted(start: number, rowStart: number): number {
    const { text } = this;
    if (start >= text.length || text.charCodeAt(start) !== QUOTE) return start;

    const close = closingQuote(text, start);
    const lineBreaks = countLineBreaks(text, start, close);
    // A stray quote would swallow rows, so a quote that closes on a later line must end its cell too.
    if (close < 0 || (lineBreaks > 0 && !this.endsCell(close + 1))) {
      const message = 'A cell on this line opens a " that it never closes.\nClose the quote, or remove it.';
      throw new Unreadable("bad-row", message, { line: this.line, column: start - rowStart + 1 });
    }

    this.line += lineBreaks;
    return close + 1;
  }

  private endsCell(at: number): boolean {
    const { text, separator } = this;
    const next = separator.skipPadding(text, at);
    const code = text.charCodeAt(next);
    return next >= text.length || code === separator.mark || isLineEnd(code) || (separator.isSpaced && next > at);
  }
}

/** -1 if there is none. Two quotes in a row stand for one inside the cell. */
function closingQuote(text: string, open: number): number {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
  return close;
}

function countLineBreaks(text: string, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) {
    const code = text.charCodeAt(i);
    if (code === LF || (code === CR && text.charCodeAt(i + 1) !== LF)) count++;
  }
  return count;
}
