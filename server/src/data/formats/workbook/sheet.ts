// One sheet's XML to a grid.
import { counted } from "../../../language/wording";
import type { Grid } from "../grid";
import { columnOf, lineOf, rangeOf } from "./addresses";
import type { Book, Sheet } from "./book";
import { cellOf, type Cell, type StoredCell } from "./cells";
import { FORMULA, NEW_LOOK, SheetGrid, SUMMARY } from "./sheet-grid";
import { RichText } from "./texts";
import { isTrue, visitXml, type Attributes, type XmlVisitor } from "./xml";
import { damagedWorkbook } from "./zip";

const UNCALCULATED: Cell = { kind: "uncalculated", number: 0 };
/** A sheet may have a million rows that hold only formats. A look at its start goes no further down than this. */
const MOST_LINES_PREVIEWED = 10_000;

export function sheetGrid({ path }: Sheet, book: Book): Grid {
  if (!book.archive.has(path)) throw damagedWorkbook();

  const reader = new SheetReader(book);
  visitXml(book.archive.whole(path), reader);

  const { grid, hiddenRows } = reader;
  if (hiddenRows > 0) grid.notes.push(`Read ${counted(hiddenRows, "hidden row")} like the others.`);
  return grid;
}

/** At least this many of the sheet's first rows, if it has them. */
export function sheetPreview({ path }: Sheet, book: Book, rows: number): Grid {
  const reader = new SheetReader(book, rows);
  visitXml(book.archive.chunks(path), reader);
  return reader.grid;
}

/** A row or a cell that gives no address comes next after the last. */
class SheetReader implements XmlVisitor {
  readonly grid: SheetGrid;
  hiddenRows = 0;
  private line = 0;
  private isLineKnown = false;
  private isRowHidden = false;
  private column = 0;
  /** By column, that of its last cell. */
  private readonly looks: string[] = [];

  private inCell = false;
  private readonly stored: StoredCell = { type: "n", style: 0, value: undefined, inlineText: "" };
  private readonly inlineText = new RichText();
  private formula?: Attributes;
  private formulaText = "";
  /** The element of the cell whose text comes next. */
  private element = "";

  constructor(
    private readonly book: Book,
    private readonly previewedRows?: number,
  ) {
    this.grid = new SheetGrid(book);
  }

  open(name: string, attributes: Attributes): void {
    if (this.inCell) this.openInCell(name, attributes);
    else if (name === "c") this.startCell(attributes);
    else if (name === "row") this.startRow(attributes);
    else if (name === "mergeCell") this.merge(attributes);
  }

  text(text: string): void {
    if (this.element === "v") this.stored.value += text;
    else if (this.element === "f") this.formulaText += text;
    else this.inlineText.text(text);
  }

  close(name: string): void {
    this.element = "";
    if (name === "c") this.endCell();
    else if (this.inCell) this.inlineText.close(name);
    else if (name === "row" && this.grid.endRow(this.line) && this.isRowHidden) this.hiddenRows++;
  }

  isDone(): boolean {
    const { previewedRows, grid, line } = this;
    return previewedRows !== undefined && (grid.rows >= previewedRows || line > MOST_LINES_PREVIEWED);
  }

  private startRow({ r, hidden }: Attributes): void {
    this.line = Number(r) || this.line + 1;
    this.isLineKnown = r !== undefined;
    this.isRowHidden = isTrue(hidden);
    this.column = -1;
  }

  private startCell({ r = "", t = "n", s = "0" }: Attributes): void {
    const column = columnOf(r);
    this.column = column >= 0 ? column : this.column + 1;
    if (!this.isLineKnown) this.line = lineOf(r) || this.line;

    this.inCell = true;
    this.stored.type = t;
    this.stored.style = Number(s);
    this.stored.value = undefined;
    this.formula = undefined;
    this.formulaText = "";
  }

  private openInCell(name: string, attributes: Attributes): void {
    this.element = name;
    if (name === "v") this.stored.value = "";
    else if (name === "f") this.formula = attributes;
    else this.inlineText.open(name);
  }

  private endCell(): void {
    const { grid, stored, line, column } = this;
    this.inCell = false;
    stored.inlineText = this.inlineText.take();

    const flags = this.formulaFlags();
    const cell = flags !== 0 && grid.formulas.lacksResult(stored, column) ? UNCALCULATED : cellOf(stored, this.book);
    if (cell.kind !== "empty") grid.put(line, column, cell, flags | this.lookFlag());
  }

  private lookFlag(): number {
    const look = this.book.looks[this.stored.style] ?? "";
    if (look === (this.looks[this.column] ?? "")) return 0;

    this.looks[this.column] = look;
    return NEW_LOOK;
  }

  private formulaFlags(): number {
    const { formula, line, column } = this;
    const { formulas } = this.grid;
    if (!formula) return formulas.isInArray(line, column) ? FORMULA : 0;

    formulas.noteArray(formula);
    return formulas.isSummary(this.formulaText, formula, line, column) ? FORMULA | SUMMARY : FORMULA;
  }

  private merge({ ref = "" }: Attributes): void {
    const range = rangeOf(ref);
    if (range) this.grid.merge(range);
  }
}
