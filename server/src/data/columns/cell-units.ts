// The marks and the unit in a column's cells. A unit is dropped only if it is the same throughout.
import { folded, quoted } from "../../language/syntax";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { MARK, partsOfCell } from "./cell-parts";
import { columnName } from "./names";
import { isSameUnit, isTimeUnit, unitInHeader } from "./time-unit";

/** What a column's numbers are. Only `times` may have marks. */
export type Measure = "times" | "ages" | "counts" | "stresses";

/** The readout before any stress. */
const TIME_ZERO = /^(?:t ?=? ?0|time (?:0|zero))$/i;
const PIECES = /^(?:pcs?|pieces?|units?|ea|each|parts?|stk|stück)\.?$/i;

/** 12k is no 12, and 410 F may be a failure, so only a stress can have any unit. */
function suits(unit: string, measure: Measure): boolean {
  if (unit === "" || measure === "stresses") return true;
  return measure === "counts" ? PIECES.test(unit) : isTimeUnit(unit) && unit !== "S";
}

interface Sighting {
  cell: string;
  row: number;
}

export class CellUnits {
  /** For each row of the body, once any cell has one. */
  marks?: Uint8Array;
  unit?: string;
  /** Whether any cell is more than its number. */
  hasParts = false;
  private firstWithUnit?: Sighting;

  constructor(
    private readonly table: Table,
    private readonly column: number,
    private readonly measure: Measure,
  ) {}

  /** The number in the cell of the body's row `i`, or the whole cell if it cannot be taken apart. */
  numberIn(cell: string, i: number): string {
    if ((this.measure === "times" || this.measure === "ages") && TIME_ZERO.test(cell)) {
      this.hasParts = true;
      return "0";
    }

    const parts = partsOfCell(cell);
    const isAllowed =
      parts && suits(parts.unit, this.measure) && (parts.mark === MARK.none || this.measure === "times");
    if (!isAllowed) return cell;

    this.hasParts = true;
    if (parts.unit !== "") this.noteUnit(parts.unit, { cell, row: this.table.body[i] });
    if (parts.mark !== MARK.none) {
      this.marks ??= new Uint8Array(this.table.body.length);
      this.marks[i] = parts.mark;
    }
    return parts.number;
  }

  /** Call after the last cell. A number with no unit must have the header's, if others have one. */
  settle(values: Float64Array): void {
    const { unit, firstWithUnit, table, column } = this;
    if (unit === undefined || !firstWithUnit) return;

    const { grid, body, headers } = table;
    const name = columnName(headers[column]);
    const headerUnit = isTimeUnit(unit) && this.measure !== "stresses" ? unitInHeader(headers[column]) : undefined;
    if (headerUnit !== undefined && !isSameUnit(headerUnit, unit)) {
      throw this.mixed(
        `${quoted(firstWithUnit.cell)} stands under ${name}, which says ${headerUnit}.`,
        firstWithUnit.row,
      );
    }

    const isBare = (row: number, i: number): boolean => values[i] > 0 && !partsOfCell(grid.cell(row, column))?.unit;
    const bare = headerUnit === undefined && this.measure !== "counts" ? body.find(isBare) : undefined;
    if (bare !== undefined) {
      throw this.mixed(`${grid.cell(bare, column)} has no unit, but ${this.firstInWords()}`, bare);
    }

    table.notes.push(`The cells under ${name} are all in ${unit}.`);
  }

  private noteUnit(unit: string, sighting: Sighting): void {
    this.unit ??= unit;
    this.firstWithUnit ??= sighting;
    if (!this.isSame(this.unit, unit)) {
      throw this.mixed(`${quoted(sighting.cell)} is in ${unit}, but ${this.firstInWords()}`, sighting.row);
    }
  }

  private isSame(one: string, other: string): boolean {
    if (one === other || this.measure === "counts") return true;
    if (this.measure !== "stresses") return isSameUnit(one, other);

    // The case of an m tells mV from MV.
    const spelling = (unit: string): string =>
      folded(unit.replace(/^M(?=.)/, "mega").replace(/^(?:[°º]|deg\.?) ?/i, ""));
    return spelling(one) === spelling(other);
  }

  private firstInWords(): string {
    const { cell, row } = this.firstWithUnit as Sighting;
    return `${quoted(cell)} on line ${this.table.grid.line(row)} is in ${this.unit}.`;
  }

  private mixed(fault: string, row: number): Unreadable {
    const message = `${fault}\nWrite the whole column in one unit.`;
    return new Unreadable("mixed-units", message, placeOf(this.table.grid, row, this.column));
  }
}
