// The grid of a text with a known delimiter. A cell is cut from the text only when it is asked for.
import { lineStart } from "../../../language/positions";
import type { Grid } from "../grid";
import { QUOTE } from "./separator";
import { splitCells, type CellOffsets } from "./split";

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

  constructor(
    private readonly text: string,
    readonly delimiter: string,
    linesAbove = 0,
  ) {
    this.offsets = splitCells(text, delimiter, linesAbove);
    this.rows = this.offsets.rows;
  }

  width(row: number): number {
    const { firstCell } = this.offsets;
    return firstCell[row + 1] - firstCell[row];
  }

  cell(row: number, column: number): string {
    const { text, offsets } = this;
    const cell = offsets.firstCell[row] + column;
    if (column < 0 || cell >= offsets.firstCell[row + 1]) return "";

    const start = offsets.starts[cell];
    const end = offsets.endOf(cell);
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
    return { start: offsets.starts[first + column] - margin, end: offsets.endOf(first + column) - margin };
  }
}
