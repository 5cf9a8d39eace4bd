// Reads a table's columns of numbers. They share one decimal mark, which any one cell may settle.
import type { DataBlock } from "../../language/study";
import { askForSetting, Unreadable } from "../faults";
import { placeOf, type Address, type Grid } from "../formats/grid";
import type { Table } from "../formats/table";
import { partsOfCell } from "./cell-parts";
import { CellUnits, type Measure } from "./cell-units";
import type { NumericColumn } from "./differences";
import { NOT_A_NUMBER, numberFrom, plainNumber, type DecimalMark } from "./numbers";

/** These columns, each read for every row of the table's body. */
export function numberColumns(table: Table, measures: ReadonlyMap<number, Measure>, block: DataBlock): NumericColumn[] {
  const evidence = new MarkEvidence();
  const columns = Array.from(measures, ([column, measure]) => {
    const units = new CellUnits(table, column, measure);
    return { column, units, values: readPlainCells(table, column, units, evidence) };
  });

  const mark = block.decimal ?? chooseMark(evidence, table, block);
  if (mark === "comma") table.notes.push("Numbers have a decimal comma.");

  return columns.map(({ column, units, values }) => {
    readOtherCells(table, column, units, values, mark);
    units.settle(values);
    return { column, values, isDated: false, unit: units.unit, marks: units.marks };
  });
}

/** What the cells seen so far say about the decimal mark. */
class MarkEvidence {
  /** The first cell that only a point can read, and the first that only a comma can. */
  onlyPoint?: Address;
  onlyComma?: Address;
  /** The first cell, such as 1,234, that the two read differently. */
  doubt?: Address;
  /** Whether a column with such a cell also has whole numbers below 1,000 and none above, as grouped digits do. */
  looksGrouped = false;
  private inColumn = { doubt: false, small: false, large: false };

  /** `plain` is the cell as `plainNumber` reads it. */
  weigh(cell: string, plain: number, row: number, column: number): void {
    const isPlain = !Number.isNaN(plain);
    if (cell === "" || (isPlain && this.onlyPoint)) return;

    if (!isPlain || cell.includes(".")) this.compareMarks(cell, row, column);
    else this.weighWhole(plain);
  }

  /** Whether a plain cell has been weighed without its text. */
  weighsUnread(plain: number, hasPoint: boolean): boolean {
    if (!hasPoint) this.weighWhole(plain);
    return !hasPoint || this.onlyPoint !== undefined;
  }

  endColumn(): void {
    const { doubt, small, large } = this.inColumn;
    if (doubt && small && !large) this.looksGrouped = true;
    this.inColumn = { doubt: false, small: false, large: false };
  }

  private weighWhole(plain: number): void {
    if (plain < 1000) this.inColumn.small = true;
    else this.inColumn.large = true;
  }

  private compareMarks(cell: string, row: number, column: number): void {
    const withPoint = numberFrom(cell, "point");
    const withComma = numberFrom(cell, "comma");
    if (Object.is(withPoint, withComma)) return;

    if (withPoint === NOT_A_NUMBER) {
      this.onlyComma ??= { row, column };
    } else if (withComma === NOT_A_NUMBER) {
      this.onlyPoint ??= { row, column };
    } else {
      this.doubt ??= { row, column };
      this.inColumn.doubt = true;
    }
  }
}

/** Reads a workbook's own numbers, and plain text as if the mark were a point. Other cells are left as NaN. */
function readPlainCells({ grid, body }: Table, column: number, units: CellUnits, evidence: MarkEvidence): Float64Array {
  const plain = grid.plainNumbers?.(body, column);
  const values = plain?.values ?? new Float64Array(body.length);
  for (let i = 0; i < body.length; i++) {
    if (plain && !Number.isNaN(values[i]) && evidence.weighsUnread(values[i], plain.hasPoint[i] === 1)) continue;

    const row = body[i];
    const cell = grid.cell(row, column);
    if (grid.isNumber?.(row, column)) {
      values[i] = Number(cell);
    } else {
      values[i] = plainNumber(cell);
      if (Number.isNaN(values[i])) weighOtherCell(units.numberIn(cell, i), evidence, row, column);
      else evidence.weigh(cell, values[i], row, column);
    }
  }

  evidence.endColumn();
  return values;
}

function weighOtherCell(number: string, evidence: MarkEvidence, row: number, column: number): void {
  evidence.weigh(number, plainNumber(number), row, column);
}

function readOtherCells(
  { grid, body }: Table,
  column: number,
  units: CellUnits,
  values: Float64Array,
  mark: DecimalMark,
): void {
  for (let i = 0; i < body.length; i++) {
    const isRead = (mark === "point" && !Number.isNaN(values[i])) || grid.isNumber?.(body[i], column);
    if (isRead) continue;

    const cell = grid.cell(body[i], column);
    values[i] = numberFrom(units.hasParts ? units.numberIn(cell, i) : cell, mark);
  }
}

function chooseMark(evidence: MarkEvidence, { grid, notes }: Table, block: DataBlock): DecimalMark {
  const { onlyPoint, onlyComma, doubt, looksGrouped } = evidence;
  if (onlyPoint && onlyComma) throw mixedMarks(grid, onlyPoint, onlyComma);
  if (onlyComma) return "comma";
  if (onlyPoint || !doubt) return "point";

  const whole = grid.cell(doubt.row, doubt.column);
  const cell = partsOfCell(whole)?.number ?? whole;
  const mark = customaryMark(cell, grid.delimiter, looksGrouped);
  if (!mark) {
    const readings = `${numberFrom(cell, "point")} or ${numberFrom(cell, "comma")}`;
    const question = `${cell} could be ${readings}, and no other number settles it.`;
    const at = placeOf(grid, doubt.row, doubt.column);
    const choices = (["point", "comma"] as const).map((each) => ({
      setting: `decimal = ${each}`,
      effect: `${cell} is ${numberFrom(cell, each)}`,
    }));
    throw askForSetting(question, at, choices, block);
  }

  if (mark === "point" && cell.includes(",")) notes.push(`Commas in numbers such as ${cell} separate thousands.`);
  return mark;
}

/** For a cell such as 1,234 or 1.234. Where the comma is the decimal mark, cells are parted by semicolons or tabs. */
function customaryMark(cell: string, delimiter: string, looksGrouped: boolean): DecimalMark | undefined {
  if (!cell.includes(",")) {
    const pointMayGroup = delimiter === ";" || (delimiter === "\t" && looksGrouped);
    return pointMayGroup ? undefined : "point";
  }

  if (delimiter === ";" && !looksGrouped) return "comma";
  return delimiter === "," && looksGrouped ? "point" : undefined;
}

function mixedMarks(grid: Grid, withPoint: Address, withComma: Address): Unreadable {
  const [first, second] = [withPoint, withComma].sort((a, b) => a.row - b.row);
  const textAt = ({ row, column }: Address): string => grid.cell(row, column);
  return new Unreadable(
    "ambiguous",
    `${textAt(second)} here and ${textAt(first)} on line ${grid.line(first.row)} have different decimal marks.\n` +
      "Use one mark in the whole table.",
    placeOf(grid, second.row, second.column),
  );
}
