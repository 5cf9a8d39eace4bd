// Text to a grid. Cells are kept as offsets into the text, which is what lets a million rows be read in a fraction of a second.
import { lineStart } from "../../language/lexer";
import { LIMITS, overLimit } from "../../language/limits";
import { cellsOf, Unreadable, type Grid } from "./grid";
import { findHeader, type Recognise } from "../columns/header";

/** Any run of spaces; a run of two or more. */
const SPACE = " ";
const GAP = "  ";
const DELIMITERS = ["\t", ";", "|", ",", "", GAP, SPACE];
const QUOTE = 34;
const LF = 10;
const CR = 13;

const isBlank = (code: number): boolean => code === 32 || code === 9 || code === 0xa0;

/** Counted first, so that limits are met before any memory is taken. */
function countSeparators(text: string, mark: number, spaced: boolean): { lines: number; marks: number } {
  let lines = 1;
  let marks = 0;
  for (let i = 0, last = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === CR || (code === LF && last !== CR)) lines++;
    else if (spaced ? isBlank(code) && !isBlank(last) : code === mark) marks++;
    last = code;
  }
  return { lines, marks };
}

/** The offset at which a cell ends. */
function cellEnd(text: string, from: number, mark: number): number {
  let i = from;
  for (let code; i < text.length && (code = text.charCodeAt(i)) !== mark && code !== LF && code !== CR;) i++;
  return i;
}

function spacedCellEnd(text: string, from: number, anySpace: boolean): number {
  let i = from;
  for (let code; i < text.length && (code = text.charCodeAt(i)) !== LF && code !== CR; i++) {
    if (isBlank(code) && (anySpace || code === 9 || isBlank(text.charCodeAt(i + 1)))) break;
  }
  return i;
}

class TextGrid implements Grid {
  rows = 0;
  private cells = 0;
  private readonly starts: Int32Array;
  /** Up to 255; a longer cell's is in `long`. */
  private readonly lengths: Uint8Array;
  private readonly long = new Map<number, number>();
  /** For each row: its first cell, and its line. */
  private readonly firstCell: Int32Array;
  private readonly lines: Int32Array;
  /** For aligned text: the header's row, and for each shorter row which column each cell stands under. */
  private header = -1;
  private readonly placed = new Map<number, number[]>();

  constructor(
    private readonly text: string,
    readonly delimiter: string,
    private readonly linesAbove = 0,
  ) {
    const spaced = delimiter.startsWith(SPACE);
    const mark = spaced || delimiter === "" ? -1 : delimiter.charCodeAt(0);
    const { lines, marks } = countSeparators(text, mark, spaced);
    if (lines > LIMITS.rows.most + 100) throw new Unreadable("limit", overLimit("rows"));
    if (lines + marks > LIMITS.cells.most) throw new Unreadable("limit", overLimit("cells"));
    [this.starts, this.lengths] = [new Int32Array(lines + marks), new Uint8Array(lines + marks)];
    [this.firstCell, this.lines] = [new Int32Array(lines + 1), new Int32Array(lines)];
    this.split(mark, spaced);
  }

  private split(mark: number, spaced: boolean): void {
    const { text, starts, lengths } = this;
    const { length } = text;
    const anySpace = this.delimiter === SPACE;
    for (let i = 0, line = this.linesAbove + 1; i < length; line++) {
      const first = this.cells;
      const firstLine = line;
      const begins = i;
      let filled = false;
      let code: number;
      do {
        while (i < length && isBlank(text.charCodeAt(i)) && text.charCodeAt(i) !== mark) i++;
        const start = i;
        if (i < length && text.charCodeAt(i) === QUOTE) {
          i = this.closingQuote(i, mark, spaced, { line, column: i - begins + 1 });
          for (let k = start; k < i; k++) {
            if (text.charCodeAt(k) === LF || (text.charCodeAt(k) === CR && text.charCodeAt(k + 1) !== LF)) line++;
          }
        }
        i = spaced ? spacedCellEnd(text, i, anySpace) : cellEnd(text, i, mark);
        code = i < length ? text.charCodeAt(i) : LF;
        if (i > start || !spaced) {
          starts[this.cells] = start;
          if (i - start >= 255) this.long.set(this.cells, i - start);
          lengths[this.cells++] = Math.min(255, i - start);
          filled ||= i > start;
        }
        i++;
      } while (code !== LF && code !== CR);
      if (code === CR && text.charCodeAt(i) === LF) i++;
      if (this.cells - first > LIMITS.columns.most) {
        throw new Unreadable("limit", overLimit("columns"), { line, column: 1 });
      }
      if (!filled) {
        this.cells = first;
        continue;
      }
      this.lines[this.rows] = firstLine;
      this.firstCell[++this.rows] = this.cells;
    }
  }

  /** The offset after the quote that ends the cell. A stray quote would swallow rows, so the cell must end there too. */
  private closingQuote(open: number, mark: number, spaced: boolean, place: { line: number; column: number }): number {
    const { text } = this;
    let close = text.indexOf('"', open + 1);
    while (close >= 0 && text.charCodeAt(close + 1) === QUOTE) close = text.indexOf('"', close + 2);
    let next = close + 1;
    while (close >= 0 && isBlank(text.charCodeAt(next)) && text.charCodeAt(next) !== mark) next++;
    const code = text.charCodeAt(next);
    const endsCell = next >= text.length || code === mark || code === LF || code === CR || (spaced && next > close + 1);
    if (close >= 0 && (endsCell || !/[\r\n]/.test(text.slice(open, close)))) return close + 1;
    throw new Unreadable(
      "bad-row",
      'A cell on this line opens a " that it never closes.\nClose the quote, or remove it.',
      place,
    );
  }

  /** In aligned text an empty cell leaves no trace, so the cells of a short row go under the headers that they touch. */
  alignTo(header: number): void {
    const extent = (row: number, k: number): number[] =>
      [this.starts[this.firstCell[row] + k], this.endOf(this.firstCell[row] + k)].map(
        (offset) => offset - this.lineStart(row),
      );
    const columns = Array.from({ length: this.width(header) }, (_, k) => extent(header, k));
    for (let row = header + 1; row < this.rows; row++) {
      if (this.width(row) >= columns.length || /^[#=-]/.test(this.cell(row, 0))) continue;
      const under = Array.from({ length: this.width(row) }, (_, k) => {
        const [from, to] = extent(row, k);
        const touched = columns.flatMap(([start, end], c) => (from < end && to > start ? [c] : []));
        return touched.length === 1 ? touched[0] : -1;
      });
      if (under.some((column, k) => column <= (under[k - 1] ?? -1))) {
        throw new Unreadable(
          "bad-row",
          `This row has ${under.length} cells for ${columns.length} columns, and they do not line up with the headers.\nWrite NA in the empty cell, or separate cells with commas.`,
          { line: this.lines[row], column: 1 },
        );
      }
      this.placed.set(row, under);
    }
    this.header = header;
  }

  private endOf(cell: number): number {
    return this.starts[cell] + (this.lengths[cell] < 255 ? this.lengths[cell] : (this.long.get(cell) ?? 0));
  }

  private lineStart(row: number): number {
    return lineStart(this.text, this.starts[this.firstCell[row]]);
  }

  width(row: number): number {
    return this.header >= 0 && this.placed.has(row)
      ? this.width(this.header)
      : this.firstCell[row + 1] - this.firstCell[row];
  }

  private index(row: number, column: number): number {
    const k = this.header < 0 ? column : (this.placed.get(row)?.indexOf(column) ?? column);
    return k < 0 || this.firstCell[row] + k >= this.firstCell[row + 1] ? -1 : this.firstCell[row] + k;
  }

  cell(row: number, column: number): string {
    const at = this.index(row, column);
    if (at < 0) return "";
    const start = this.starts[at];
    const end = this.endOf(at);
    const raw = this.text.slice(start, end);
    const first = this.text.charCodeAt(start);
    const last = this.text.charCodeAt(end - 1);
    if (first > 39 && first < 127 && last > 39 && last < 127) return raw;
    const trimmed = raw.trim();
    if (trimmed.length > 1 && first === QUOTE && trimmed.endsWith('"')) {
      return trimmed.slice(1, -1).replaceAll('""', '"').trim();
    }
    return /^'.*'$/.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
  }

  line(row: number): number {
    return this.lines[row];
  }

  position(row: number, column: number): number {
    const at = this.index(row, column);
    return at < 0 ? 1 : this.starts[at] - this.lineStart(row) + 1;
  }
}

/** How well a delimiter reads the start of the text: first by whether it finds known headers, then by rows of the header's width. */
function merit(sample: string, delimiter: string, recognise: Recognise): number {
  let grid: Grid;
  try {
    grid = new TextGrid(sample, delimiter);
  } catch (fault) {
    // The sample may end inside a quoted cell, and a real fault is met again in the full reading.
    const line = fault instanceof Unreadable && fault.at && "line" in fault.at ? fault.at.line : 0;
    return line > 1
      ? merit(
          sample
            .split(/\r\n?|\n/)
            .slice(0, line - 1)
            .join("\n"),
          delimiter,
          recognise,
        ) - 0.01
      : -1;
  }
  const { row, known } = findHeader(grid, recognise);
  const width = grid.rows > 0 ? grid.width(row) : 0;
  if (width < 2 && delimiter !== "") return -1;
  const marked = delimiter.trim() !== "" || delimiter === "\t";
  const unsplit = !marked && width > 0 && cellsOf(grid, row).some((cell) => /[\t;,|]/.test(cell));
  let even = 0;
  // With a mark between cells, a row may leave out its empty last ones.
  for (let r = row + 1; r < grid.rows; r++) {
    even += grid.width(r) === width ? 1 : marked && grid.width(r) < width ? 0.8 : 0;
  }
  return (
    (known > 0 ? 3 + 0.01 * known : 0) +
    (2 * even) / Math.max(1, grid.rows - row - 1) -
    (unsplit ? 0.9 + 1.2 * Number(known > 0) : 0)
  );
}

export function textGrid(whole: string, recognise: Recognise, linesAbove = 0): Grid {
  const declared = /^(\s*?)"?sep ?=(.)"?[^\r\n]*/i.exec(whole.slice(0, 200));
  // NumPy writes its header as a comment.
  const text = declared
    ? declared[1] + whole.slice(declared[0].length)
    : recognise(/^# (\w{1,40})/.exec(whole)?.[1] ?? "#")
      ? ` ${whole.slice(1)}`
      : whole;
  if (text.slice(0, 4000).includes("\0")) {
    throw new Unreadable("bad-file", "This is not a text file or an .xlsx workbook.\nExport the data as CSV.");
  }
  let delimiter = declared?.[2];
  if (delimiter === undefined) {
    const sample = text
      .slice(0, 200_000)
      .split(/\r\n?|\n/, 150)
      .join("\n");
    const merits = DELIMITERS.map((each) => merit(sample, each, recognise));
    delimiter = DELIMITERS[merits.indexOf(Math.max(...merits))];
  }
  const grid = new TextGrid(text, delimiter, linesAbove);
  if (delimiter.startsWith(SPACE) && grid.rows > 0) grid.alignTo(findHeader(grid, recognise).row);
  return grid;
}
