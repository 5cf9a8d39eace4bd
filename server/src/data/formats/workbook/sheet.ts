// One sheet's XML to a grid.
import { LIMITS, overLimit } from "../../../language/limits";
import { countBelow } from "../../../math/sorting";
import { Unreadable } from "../../faults";
import type { Grid } from "../grid";
import { cellValue, type Book, type CellValue } from "./cells";
import { attribute, visitTags } from "./xml";

/** A cell of a sheet takes more memory than one of a text. */
const MOST_CELLS = LIMITS.cells.most / 2;
const BEFORE_A = "A".charCodeAt(0) - 1;

/** A is 0, and AA is 26. */
function columnIndex(letters: string): number {
  return [...letters].reduce((count, letter) => 26 * count + letter.charCodeAt(0) - BEFORE_A, 0) - 1;
}

export function sheetGrid(xml: string, book: Book): Grid {
  const reader = new SheetReader(book);
  visitTags(xml, (name, tag, textAfter) => reader.visit(name, tag, textAfter));

  for (const range of reader.mergedRanges) reader.grid.fillMerged(range);
  return reader.grid;
}

class SheetGrid implements Grid {
  rows = 0;
  readonly delimiter = "";
  /** All rows, end to end. */
  private readonly values: CellValue[] = [];
  /** For each row, and for one past the last. */
  private readonly firstCell = [0];
  private readonly lines: number[] = [];
  private readonly mergedValues = new Map<number, CellValue>();
  private mergedWidth = 0;
  private mergedCellsLeft: number = LIMITS.rows.most;

  /** Puts a value in the row that has not yet ended. */
  put(column: number, value: CellValue): void {
    const { values } = this;
    if (column >= LIMITS.columns.most) throw new Unreadable("limit", overLimit("columns"));
    if (values.length > MOST_CELLS) throw new Unreadable("limit", overLimit("cells"));

    const at = this.firstCell[this.rows] + column;
    while (values.length < at) values.push("");
    values[at] = value;
  }

  endRow(line: number): void {
    const isBlank = this.values.length === this.firstCell[this.rows];
    if (isBlank) return;

    this.lines.push(line);
    this.firstCell.push(this.values.length);
    this.rows++;
  }

  /** A cell merged down one column, as B2:B5 is, holds for each of its rows. */
  fillMerged(range: string): void {
    const match = /^([A-Z]{1,2})(\d+):\1(\d+)$/.exec(range);
    if (!match) return;

    const column = columnIndex(match[1]);
    const firstLine = Number(match[2]);
    const lastLine = Number(match[3]);
    this.mergedWidth = Math.max(this.mergedWidth, column + 1);

    const top = countBelow(this.lines, firstLine);
    if (this.lines[top] !== firstLine) return;
    for (let row = top + 1; this.lines[row] <= lastLine && this.mergedCellsLeft > 0; row++) {
      this.mergedValues.set(cellKey(row, column), this.value(top, column));
      this.mergedCellsLeft--;
    }
  }

  width(row: number): number {
    return Math.max(this.mergedWidth, this.storedWidth(row));
  }

  cell(row: number, column: number): string {
    return String(this.value(row, column));
  }

  isNumber(row: number, column: number): boolean {
    return typeof this.value(row, column) === "number";
  }

  line(row: number): number {
    return this.lines[row];
  }

  position(_row: number, column: number): number {
    return column + 1;
  }

  private storedWidth(row: number): number {
    return this.firstCell[row + 1] - this.firstCell[row];
  }

  private value(row: number, column: number): CellValue {
    const merged = this.mergedValues.get(cellKey(row, column));
    if (merged !== undefined) return merged;
    return column < this.storedWidth(row) ? this.values[this.firstCell[row] + column] : "";
  }
}

const cellKey = (row: number, column: number): number => row * LIMITS.columns.most + column;

/** Follows the tags of a sheet. A row or a cell that gives no address comes next after the last. */
class SheetReader {
  readonly grid = new SheetGrid();
  readonly mergedRanges: string[] = [];
  private line = 0;
  private column = 0;
  private cellTag = "";
  private stored = "";
  private hasFormula = false;

  constructor(private readonly book: Book) {}

  visit(name: string, tag: string, textAfter: () => string): void {
    if (name === "row") this.startRow(tag);
    else if (name === "c") this.startCell(tag);
    else if (name === "v" || name === "t") this.stored += textAfter();
    else if (name === "f") this.hasFormula = true;
    else if (name === "/c") this.endCell();
    else if (name === "/row") this.grid.endRow(this.line);
    else if (name === "mergeCell") this.mergedRanges.push(attribute(tag, "ref") ?? "");
  }

  private startRow(tag: string): void {
    this.line = Number(attribute(tag, "r")) || this.line + 1;
    this.column = -1;
  }

  private startCell(tag: string): void {
    const letters = /^[A-Z]{1,3}/.exec(attribute(tag, "r") ?? "")?.[0];
    this.column = letters ? columnIndex(letters) : this.column + 1;
    this.cellTag = tag;
    this.stored = "";
    this.hasFormula = false;
  }

  private endCell(): void {
    const { line, column, cellTag, stored } = this;
    // A formula whose result is text may rightly give "".
    if (this.hasFormula && stored === "" && attribute(cellTag, "t") !== "str") {
      throw new Unreadable(
        "bad-file",
        "This cell has a formula that was never calculated.\n" +
          "Open the workbook in a spreadsheet and save it, so that it holds the values.",
        { line, column: column + 1 },
      );
    }

    const value = cellValue(cellTag, stored, this.book);
    if (value !== "") this.grid.put(column, value);
  }
}
