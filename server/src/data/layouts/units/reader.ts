// Reads a table of units, a row at a time. Nothing is allocated for a good row, since there may be millions.
import { plain } from "../../../language/wording";
import { allocatorFor } from "../../../math/crew";
import { MARK } from "../../columns/cell-parts";
import { meaningsByRow } from "../../columns/label-column";
import { labelKey, type CauseMeaning } from "../../columns/labels";
import { StatusLabels, type StatusMeaning } from "../../columns/status";
import { RowLevels } from "../../columns/stresses";
import type { Values } from "../../columns/values";
import { badRow, type Refusal } from "../../faults";
import { placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import { Rows, type Level } from "../../rows";
import { describeCauses, LabelCounts, type LabelLine } from "../label-counts";
import type { LayoutInput } from "../layout";
import { causesOf, settleAges, type Observation } from "../observation";
import { impossibleCount, RowChecks, type RowFault } from "../row-checks";
import type { UnitColumns } from "./columns";
import { likeRowsOf, noteRow, type LikeRows, type RowLedger } from "./like-rows";
import type { Failures } from "./lost-survivors";
import { statusWithMark } from "./marks";
import { missingTime } from "./missing-time";
import { Remarks } from "./remarks";
import { EmptyStarts } from "./starts";
import { zeroBesideTime } from "./zero-times";

/** All that is known so far of the row being read. */
interface Draft extends Observation {
  units: number;
  level: number;
  /** Whether `as_of` stood in for its end date. */
  inService: boolean;
}

export class UnitReader implements RowLedger {
  readonly rows: Rows;
  readonly failures: Failures;
  readonly remarks = new Remarks();
  private readonly draft: Draft = { causes: 0, time: 0, after: 0, entry: 0, units: 0, level: 0, inService: false };
  readonly table: Table;
  readonly checks: RowChecks;
  readonly rowLevels: RowLevels;
  private readonly causeAt?: (i: number) => CauseMeaning;
  private readonly statusAt?: (i: number) => StatusMeaning;
  readonly causeCounts?: LabelCounts;
  readonly statusCounts?: LabelCounts;
  private readonly likeRows?: LikeRows;
  private emptyStarts?: EmptyStarts;

  constructor(
    private readonly input: LayoutInput,
    private readonly columns: UnitColumns,
  ) {
    const { table } = input;
    const { cause, status, labels } = columns;
    this.table = table;
    this.rows = new Rows(table.body.length, allocatorFor(table.body.length));
    this.failures = new Uint8Array(table.body.length);
    this.checks = new RowChecks(table, columns.numeric, columns.roles.unused);
    this.rowLevels = new RowLevels(columns.stresses, input);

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
    this.likeRows = likeRowsOf(columns, this);
  }

  /** Adds each row of the body to `rows`, or says why not. */
  readAll(): void {
    const { likeRows, table } = this;
    const firstUnlike = (from: number): number => likeRows?.readFrom(from) ?? from;
    for (let i = firstUnlike(0); i < table.body.length; i = firstUnlike(i + 1)) {
      const fault = this.checks.faultAt(i) ?? this.readUnits(i);
      if (fault) this.refuse(i, fault);
    }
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

    const fault =
      this.readAges(i) ?? this.readOutcome(i) ?? this.readLevel(i) ?? this.settleCount(i) ?? this.weightFault(i);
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
    if (after) this.readEmptyStart(i, after);

    const refusal = this.unusableTime(i);
    if (refusal) return { refusal, column: columns.timeColumn };

    if (draft.inService && this.hasSpreadsheetError(i)) this.remarks.failedLookup.add(i);
    return undefined;
  }

  private readEmptyStart(i: number, after: Values): void {
    const { draft, columns, remarks } = this;
    const hasOnlyEnd = Number.isNaN(draft.after) && draft.time < Infinity;
    if (!hasOnlyEnd || this.isSurvivor(i) || draft.inService) return;

    const status = this.statusOf(i)?.kind;
    if (status === "exact" || status === "left") return;

    this.emptyStarts ??= new EmptyStarts(this.table, after, columns.time, (row) => this.isSurvivor(row));
    const meaning = this.emptyStarts.meaningAt(i);
    if (meaning === "exact") {
      remarks[columns.foreignStart !== undefined && !columns.status ? "emptyStart" : "exactStart"].add(i);
    } else {
      draft.after = 0;
      remarks.openStart.add(i);
    }
  }

  private statusOf(i: number): StatusMeaning | undefined {
    const status = this.statusAt?.(i);
    const mark = this.columns.marks?.[i];
    return mark ? statusWithMark(mark, status, this.causeAt?.(i)) : status;
  }

  private isSurvivor(i: number): boolean {
    return this.statusOf(i)?.kind === "censored" || this.causeAt?.(i).kind === "censored";
  }

  private unusableTime(i: number): Refusal | undefined {
    const { draft } = this;
    const { time, after } = this.columns;
    if (!(draft.time < Infinity) && !draft.inService && !after) {
      return missingTime(this.input, time, i, this.isSurvivor(i));
    }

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

  private hasSpreadsheetError(i: number): boolean {
    const { grid, body } = this.table;
    return this.columns.time.columns.some(({ column }) => grid.cell(body[i], column).startsWith("#"));
  }

  private readOutcome(i: number): RowFault | undefined {
    const { draft, columns } = this;
    const status = this.statusOf(i);
    if (status?.kind === "refused") return { refusal: status, column: columns.status?.column ?? columns.timeColumn };

    const isOpen = draft.inService || !(draft.time < Infinity);
    const causes = causesOf(this.causeAt?.(i), status, isOpen, columns.labels);
    if (typeof causes !== "number") return { refusal: causes, column: columns.outcomeColumn };
    draft.causes = causes;

    const refusal = settleAges(draft, status?.kind, this.input.context);
    if (!refusal) return undefined;

    const ofZero = draft.time === 0 ? zeroBesideTime(this.input, columns, i) : undefined;
    return { refusal: ofZero ?? refusal, column: columns.timeColumn };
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

  private weightFault(i: number): RowFault | undefined {
    const { weight } = this.columns;
    if (!weight || (weight.at(i) > 0 && weight.at(i) < Infinity)) return undefined;

    const refusal = badRow("This row's weight is not a positive number.\nGive it one, or remove the row.");
    return { refusal, column: weight.columns.at(0)?.column ?? 0 };
  }

  private accept(i: number): void {
    const { rows } = this;
    const { time, causes, units, level, after, entry } = this.draft;
    const at = rows.add(time, causes, units, level, after, entry);
    if (this.columns.weight) rows.weigh(at, this.columns.weight.at(i));
    noteRow(this, i, at);

    if (this.draft.inService) this.remarks.inService.add(i);
    const remark = this.remarkOnCause(i);
    if (remark) this.remarks[remark].add(i);
    else this.likeRows?.learn(i, this.draft);
    if (this.columns.marks) this.remarkOnMark(i, this.columns.marks[i]);
  }

  private remarkOnMark(i: number, mark: number): void {
    if (mark === MARK.survivedTo) this.remarks.markedSurvivor.add(i);
    if (mark === MARK.failedBy) this.remarks.markedFailedBy.add(i);
  }

  private remarkOnCause(i: number): keyof Remarks | undefined {
    const cause = this.causeAt?.(i);
    if (cause?.kind === "censored" && cause.guessed && !this.columns.status) return "guessedSurvivor";
    return cause?.kind === "empty" && this.draft.causes > 1 ? "emptyCause" : undefined;
  }
}
