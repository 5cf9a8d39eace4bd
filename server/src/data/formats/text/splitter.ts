// Cuts a stretch of a text into rows and cells.
import { LIMITS, overLimit } from "../../../language/limits";
import { Unreadable } from "../../faults";
import { LONG, type CellOffsets, type RowsAndCells } from "./cell-offsets";
import type { Characters } from "./characters";
import { CR, isLineEnd, LF, QUOTE, type Separator } from "./separator";

/** Whole lines of a text. */
export interface Stretch {
  start: number;
  end: number;
  /** The number of its first line. */
  line: number;
  /** Where its first row and its first cell go. */
  place: RowsAndCells;
}

export class Splitter {
  /** The end of the stretch in hand. No quote is looked for past it. */
  private end: number;
  private line = 0;
  private row = 0;
  private cell = 0;

  constructor(
    private readonly text: Characters,
    private readonly separator: Separator,
  ) {
    this.end = text.length;
  }

  /** Gives the number of rows and of cells found. */
  split({ start, end, line, place }: Stretch, offsets: CellOffsets): RowsAndCells {
    this.end = end;
    this.line = line;
    this.row = place.rows;
    this.cell = place.cells;
    for (let at = start; at < end;) at = this.splitRow(at, offsets);
    return { rows: this.row - place.rows, cells: this.cell - place.cells };
  }

  /** Where the cell ends that starts here. `rowStart` serves only to place a fault. */
  cellEnd(start: number, rowStart = start): number {
    const { text } = this;
    const isQuoted = start < text.length && text[start] === QUOTE;
    return this.separator.cellEnd(text, isQuoted ? this.skipQuoted(start, rowStart) : start);
  }

  /** Gives the offset of the next row. */
  private splitRow(rowStart: number, offsets: CellOffsets): number {
    const { text, separator, line } = this;
    let { cell } = this;
    let isFilled = false;
    let at = rowStart;
    let ending: number;

    do {
      const start = separator.skipPadding(text, at);
      const end = this.cellEnd(start, rowStart);
      if (end > start) isFilled = true;
      if (end > start || !separator.isSpaced) {
        offsets.starts[cell] = start;
        offsets.lengths[cell++] = Math.min(LONG, end - start);
      }
      ending = end < text.length ? text[end] : LF;
      at = end + 1;
    } while (!isLineEnd(ending));

    if (cell - this.cell > LIMITS.columns.most) throw this.tooWide();
    if (isFilled) this.keepRow(offsets, line, cell);
    this.line++;
    return ending === CR && text[at] === LF ? at + 1 : at;
  }

  private keepRow({ firstCell, lines }: CellOffsets, line: number, nextCell: number): void {
    firstCell[this.row] = this.cell;
    lines[this.row++] = line;
    this.cell = nextCell;
  }

  private tooWide(): Unreadable {
    return new Unreadable("limit", overLimit("columns"), { line: this.line, column: 1 });
  }

  /** The offset after the quoted text that starts here. It may run over several lines. */
  private skipQuoted(start: number, rowStart: number): number {
    const close = closingQuote(this.text, start, this.end);
    const lineBreaks = countLineBreaks(this.text, start, close);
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
    if (next >= text.length) return true;
    return text[next] === separator.mark || isLineEnd(text[next]) || (separator.isSpaced && next > at);
  }
}

/** -1 if there is none before `end`. Two quotes in a row stand for one inside the cell. */
function closingQuote(text: Characters, open: number, end: number): number {
  for (let at = open + 1; at < end; at++) {
    if (text[at] !== QUOTE) continue;
    if (at + 1 === end || text[at + 1] !== QUOTE) return at;
    at++;
  }
  return -1;
}

function countLineBreaks(text: Characters, from: number, to: number): number {
  let count = 0;
  for (let i = from; i < to; i++) {
    if (text[i] === LF || (text[i] === CR && text[i + 1] !== LF)) count++;
  }
  return count;
}
