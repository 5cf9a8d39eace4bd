// The grid of one sheet. A cell takes nine bytes, and its text is made only when it is asked for.
import { LIMITS, overLimit } from "../../../language/limits";
import { countBelow } from "../../../math/sorting";
import { Unreadable } from "../../faults";
import { CELL_KINDS, SPARE_LINES, type CellKind, type Grid, type SheetCells } from "../grid";
import type { Range } from "./addresses";
import type { Book } from "./book";
import { cellText, isFirstOfMonth, type Cell } from "./cells";
import { Formulas } from "./formulas";
import { PagedArray } from "./paged-array";

/** A cell of a sheet takes more memory than one of a text. */
const MOST_CELLS = LIMITS.cells.most / 2;

/** A cell's byte holds the index of its kind, and these flags. */
const KIND_BITS = 0x0f;
export const FORMULA = 0x10;
export const SUMMARY = 0x20;
export const NEW_LOOK = 0x40;

const NO_CELL = -1;

export class SheetGrid implements Grid, SheetCells {
  rows = 0;
  readonly delimiter = "";
  readonly notes: string[] = [];
  readonly formulas: Formulas;
  /** Cells are numbered through all the rows. */
  private cells = 0;
  private readonly marks = new PagedArray(Uint8Array);
  private readonly numbers = new PagedArray(Float64Array);
  /** For each row, and for one past the last. */
  private readonly firstCell = new PagedArray(Int32Array);
  private readonly lines: number[] = [];
  /** By column: for each row that a merged cell reaches down into, one more than the row where it starts. */
  private readonly mergedFrom: (PagedArray | undefined)[] = [];
  /** The columns in which a cell that shows only its month holds a day of its own. Theirs are all dates. */
  private readonly columnsWithDays = new Set<number>();
  private mergedCellsLeft = MOST_CELLS;

  constructor(private readonly book: Book) {
    this.formulas = new Formulas(book.awaitsCalculation);
  }

  get sheet(): SheetCells {
    return this;
  }

  get countsFrom1904(): boolean {
    return this.book.countsFrom1904;
  }

  /** Puts a cell in the row that has not yet ended. */
  put(line: number, column: number, { kind, number }: Cell, flags: number): void {
    if (column >= LIMITS.columns.most) {
      throw new Unreadable("limit", overLimit("columns"), { line, column: column + 1 });
    }
    if (this.cells > MOST_CELLS) throw new Unreadable("limit", overLimit("cells"));

    if (kind === "month" && !isFirstOfMonth(number, this.book)) this.columnsWithDays.add(column);

    const cell = this.firstCell.at(this.rows) + column;
    this.marks.set(cell, CELL_KINDS.indexOf(kind) | flags);
    this.numbers.set(cell, number);
    this.cells = Math.max(this.cells, cell + 1);
  }

  /** Says whether the row was kept, which a blank one is not. */
  endRow(line: number): boolean {
    if (this.cells === this.firstCell.at(this.rows)) return false;
    if (this.rows >= LIMITS.rows.most + SPARE_LINES) throw new Unreadable("limit", overLimit("rows"));

    this.lines.push(line);
    this.rows++;
    this.firstCell.set(this.rows, this.cells);
    return true;
  }

  /** A merged cell holds for each of its rows, in its first column. */
  merge({ firstColumn, firstLine, lastLine }: Range): void {
    const top = countBelow(this.lines, firstLine);
    if (this.lines[top] !== firstLine || firstColumn >= LIMITS.columns.most) return;

    for (let row = top + 1; this.lines[row] <= lastLine; row++) {
      if (this.mergedCellsLeft-- === 0) throw new Unreadable("limit", overLimit("cells"));
      const tops = this.mergedFrom[firstColumn] ?? new PagedArray(Int32Array);
      tops.set(row, top + 1);
      this.mergedFrom[firstColumn] = tops;
    }
  }

  width(row: number): number {
    return Math.max(this.mergedFrom.length, this.firstCell.at(row + 1) - this.firstCell.at(row));
  }

  cell(row: number, column: number): string {
    return cellText(this.kind(row, column), this.numbers.at(this.indexOf(row, column)), this.book);
  }

  isNumber(row: number, column: number): boolean {
    const kind = this.kind(row, column);
    return kind === "number" || kind === "percent" || kind === "duration";
  }

  line(row: number): number {
    return this.lines[row];
  }

  position(_row: number, column: number): number {
    return column + 1;
  }

  kind(row: number, column: number): CellKind {
    const mark = this.markOf(row, column);
    if (mark & FORMULA && this.formulas.hasPlaceholders(column)) return "uncalculated";

    const kind = CELL_KINDS[mark & KIND_BITS];
    return kind === "month" && this.columnsWithDays.has(column) ? "date" : kind;
  }

  looksUnlikeAbove(row: number, column: number): boolean {
    return (this.markOf(row, column) & NEW_LOOK) !== 0;
  }

  isMergedFromAbove(row: number, column: number): boolean {
    return this.sourceRow(row, column) !== row;
  }

  isSummary(row: number, column: number): boolean {
    return (this.markOf(row, column) & SUMMARY) !== 0;
  }

  isDoubtfulZero(row: number, column: number): boolean {
    return (this.markOf(row, column) & FORMULA) !== 0 && this.formulas.areAllZero();
  }

  private markOf(row: number, column: number): number {
    return this.marks.at(this.indexOf(row, column));
  }

  private sourceRow(row: number, column: number): number {
    const top = column < this.mergedFrom.length ? this.mergedFrom[column]?.at(row) : undefined;
    return top ? top - 1 : row;
  }

  private indexOf(row: number, column: number): number {
    const source = this.sourceRow(row, column);
    const cell = this.firstCell.at(source) + column;
    return column >= 0 && cell < this.firstCell.at(source + 1) ? cell : NO_CELL;
  }
}
