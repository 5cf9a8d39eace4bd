// Reads a table of units, a row at a time. Nothing is allocated for a good row, since there may be millions.
import { plain } from "../../../language/wording";
import { meaningsByRow } from "../../columns/label-column";
import { labelKey, type CauseMeaning } from "../../columns/labels";
import { columnName } from "../../columns/names";
import { StatusLabels, type StatusMeaning } from "../../columns/status";
import { RowLevels } from "../../columns/stresses";
import { badRow, type Refusal } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import { Rows, type Level } from "../../rows";
import { describeCauses, LabelCounts, type LabelLine } from "../label-counts";
import type { LayoutInput } from "../layout";
import { causesOf, settleAges, type Observation } from "../observation";
import { impossibleCount, RowChecks, type RowFault } from "../row-checks";
import type { UnitColumns } from "./columns";
import type { Failures } from "./lost-survivors";
import { Remarks } from "./remarks";

/** All that is known so far of the row being read. */
interface Draft extends Observation {
  units: number;
  level: number;
  /** Whether `as_of` stood in for its end date. */
  inService: boolean;
}

export class UnitReader {
  readonly rows: Rows;
  readonly failures: Failures;
  readonly remarks = new Remarks();
  private readonly draft: Draft = { causes: 0, time: 0, after: 0, entry: 0, units: 0, level: 0, inService: false };
  private readonly table: Table;
  private readonly checks: RowChecks;
  private readonly rowLevels: RowLevels;
  private readonly causeAt?: (i: number) => CauseMeaning;
  private readonly statusAt?: (i: number) => StatusMeaning;
  private readonly causeCounts?: LabelCounts;
  private readonly statusCounts?: LabelCounts;

  constructor(
    private readonly input: LayoutInput,
    private readonly columns: UnitColumns,
  ) {
    const { table, block } = input;
    const { cause, status, labels } = columns;
    this.table = table;
    this.rows = new Rows(table.body.length);
    this.failures = new Uint8Array(table.body.length);
    this.checks = new RowChecks(table, columns.numeric, columns.roles.unused);
    this.rowLevels = new RowLevels(columns.stresses, block);

    const statusKeys = new Set(status?.labels.map(labelKey));
    if (cause) {
      this.causeAt = meaningsByRow(cause, (label) => labels.cause(label, statusKeys));
      this.causeCounts = new LabelCounts(cause);
    }
    if (status) {
      const statusLabels = new StatusLabels(labels, table.headers[status.column], statusKeys);
      this.statusAt = meaningsByRow(status, (label) => statusLabels.meaningOf(label));
      this.statusCounts = new LabelCounts(status);
    }
  }

  /** Adds the body's row `i` to `rows`, or says why not. */
  read(i: number): void {
    const fault = this.checks.faultAt(i) ?? this.readUnits(i);
    if (fault) this.refuse(i, fault);
  }

  levels(): Level[] {
    return this.rowLevels.levels;
  }

  labelLines(): LabelLine[] {
    const { headers } = this.table;
    const ofCauses = this.causeCounts?.lines(headers, (set) => describeCauses(set, this.input.context.causes)) ?? [];
    const ofStatus = this.statusCounts?.lines(headers, (set) => (set === 0 ? "survivor" : "failure")) ?? [];
    return [...ofCauses, ...ofStatus];
  }

  private refuse(i: number, { refusal, column }: RowFault): void {
    const { grid, body } = this.table;
    this.input.problems.refuse(refusal, () => placeOf(grid, body[i], column));
  }

  private readUnits(i: number): RowFault | undefined {
    const { count } = this.columns;
    this.draft.units = count ? count.at(i) : 1;
    if (this.draft.units === 0) {
      this.remarks.zeroCount.add(i);
      return undefined;
    }

    const fault = this.readAges(i) ?? this.readOutcome(i) ?? this.readLevel(i) ?? this.settleCount(i);
    if (!fault) this.accept(i);
    return fault;
  }

  private readAges(i: number): RowFault | undefined {
    const { draft, columns } = this;
    const { time, after, entry } = columns;
    draft.time = time.at(i);
    draft.after = after ? after.at(i) : NaN;
    draft.entry = entry ? entry.at(i) : 0;
    draft.inService = time.inService?.(i) === true;
    if (columns.foreignStart !== undefined) this.readEmptyStart(i, columns.foreignStart);

    const refusal = this.unusableTime(i);
    if (refusal) return { refusal, column: columns.timeColumn };

    if (draft.inService && this.hasSpreadsheetError(i)) this.remarks.failedLookup.add(i);
    return undefined;
  }

  /** Minitab's * is an open start. So is R's NA, but here an empty start is an exact time, so it only gets a remark. */
  private readEmptyStart(i: number, column: number): void {
    const { draft, table } = this;
    const hasOnlyEnd = Number.isNaN(draft.after) && draft.time < Infinity;
    if (!hasOnlyEnd) return;

    if (table.grid.cell(table.body[i], column) === "*") draft.after = 0;
    else if (!this.columns.status) this.remarks.emptyStart.add(i);
  }

  private unusableTime(i: number): Refusal | undefined {
    const { draft } = this;
    const { time, after } = this.columns;
    if (!(draft.time < Infinity) && !draft.inService && !after) return this.missingTime(i);

    if (time.isPastAsOf?.(i)) {
      return badRow(
        "This end date is after as_of, the day on which the data were taken.\n" +
          "If it only means that the unit is still in service, empty the cell; if not, correct it or as_of.",
      );
    }

    const mayBeBackwards = i === 0 && draft.time < 0 && time.columns.length === 2;
    if (mayBeBackwards) {
      return badRow(
        `This row's time comes out as ${plain(draft.time)}.\n` +
          "The formula must be the end minus the start; check that, and the row.",
      );
    }
    return undefined;
  }

  private missingTime(i: number): Refusal {
    const { columns } = this.columns.time;
    const empty = columns.find(({ values }) => Number.isNaN(values[i]));
    if (!empty) {
      return badRow("The time on this row is not a finite number.\nCheck the cell, and the formula for time.");
    }

    const advice =
      columns.length > 1 && !this.input.block.asOf
        ? 'If the unit is still in service, add as_of = "2026-06-30" with the date of the data.'
        : "Fill it in, or remove the row.";
    return badRow(`This row has nothing under ${columnName(this.table.headers[empty.column])}.\n${advice}`);
  }

  private hasSpreadsheetError(i: number): boolean {
    const { grid, body } = this.table;
    return this.columns.time.columns.some(({ column }) => grid.cell(body[i], column).startsWith("#"));
  }

  private readOutcome(i: number): RowFault | undefined {
    const { draft, columns } = this;
    const status = this.statusAt?.(i);
    if (columns.status && status?.kind === "refused") return { refusal: status, column: columns.status.column };

    const isOpen = draft.inService || !(draft.time < Infinity);
    const causes = causesOf(this.causeAt?.(i), status, isOpen, columns.labels);
    if (typeof causes !== "number") return { refusal: causes, column: columns.outcomeColumn };
    draft.causes = causes;

    const refusal = settleAges(draft, status?.kind);
    return refusal && { refusal, column: columns.timeColumn };
  }

  private readLevel(i: number): RowFault | undefined {
    const level = this.rowLevels.indexAt(i);
    if (typeof level !== "number") return { refusal: level, column: this.columns.timeColumn };

    this.draft.level = level;
    return undefined;
  }

  private settleCount(i: number): RowFault | undefined {
    const { draft } = this;
    if (Number.isNaN(draft.units)) {
      draft.units = 1;
      this.remarks.emptyCount.add(i);
    }

    const refusal = impossibleCount(draft.units);
    return refusal && { refusal, column: this.columns.count?.columns.at(0)?.column ?? 0 };
  }

  private accept(i: number): void {
    const { rows, table } = this;
    const { time, causes, units, level, after, entry } = this.draft;
    const at = rows.add(time, causes, units, level, after, entry);
    rows.line[at] = table.grid.line(table.body[i]);
    this.failures[i] = Math.min(causes, 1);

    this.causeCounts?.add(i, causes, units);
    // A status tells only failures from survivors, whatever the cause.
    this.statusCounts?.add(i, Math.min(causes, 1), units);
    this.remarkOnOutcome(i);
  }

  private remarkOnOutcome(i: number): void {
    const { draft, remarks } = this;
    const cause = this.causeAt?.(i);
    if (draft.inService) remarks.inService.add(i);
    if (cause?.kind === "censored" && cause.guessed && !this.columns.status) remarks.guessedSurvivor.add(i);
    if (cause?.kind === "empty" && draft.causes > 1) remarks.emptyCause.add(i);
  }
}
