// The quick way through a table of units. A row with a plain time means what an earlier one with its labels meant.
import type { RowLevels } from "../../columns/stresses";
import type { Table } from "../../formats/table";
import type { Rows } from "../../rows";
import type { LabelCounts } from "../label-counts";
import type { Observation } from "../observation";
import { impossibleCount, type RowChecks } from "../row-checks";
import type { UnitColumns } from "./columns";
import type { Failures } from "./lost-survivors";

/** What the reader of single rows works with, and where it writes. */
export interface RowLedger {
  readonly table: Table;
  readonly checks: RowChecks;
  readonly rowLevels: RowLevels;
  readonly rows: Rows;
  readonly failures: Failures;
  readonly causeCounts?: LabelCounts;
  readonly statusCounts?: LabelCounts;
}

const UNKNOWN = -1;
const MOST_PAIRS_OF_LABELS = 2 ** 16;

const isPlainTime = (time: number): boolean => time > 0 && time < Infinity;
const pairsOfLabels = ({ cause, status }: UnitColumns): number =>
  (cause?.labels.length ?? 1) * (status?.labels.length ?? 1);

/** Nothing where more than a row's labels can bear on its outcome. */
export function likeRowsOf(columns: UnitColumns, ledger: RowLedger): LikeRows | undefined {
  const { time, after, entry, weight, marks } = columns;
  const hasMore = [after, entry, weight, marks, time.inService, time.isPastAsOf].some((each) => each !== undefined);
  return hasMore || pairsOfLabels(columns) > MOST_PAIRS_OF_LABELS ? undefined : new LikeRows(columns, ledger);
}

export class LikeRows {
  /** The set of causes for each pair of a cause's label and a status's. */
  private readonly causesOfLabels: Int32Array;

  constructor(
    private readonly columns: UnitColumns,
    private readonly ledger: RowLedger,
  ) {
    this.causesOfLabels = new Int32Array(pairsOfLabels(columns)).fill(UNKNOWN);
  }

  /** Takes note of a row that was accepted with no remark on its outcome, unless its status made an interval of it. */
  learn(i: number, { causes, time, after }: Observation): void {
    if (after === time && isPlainTime(this.columns.time.at(i))) this.causesOfLabels[this.labelsAt(i)] = causes;
  }

  /** Adds rows from this one on, and gives the first that needs a closer look. */
  readFrom(first: number): number {
    const { table, checks, rowLevels } = this.ledger;
    const { time, count } = this.columns;
    const { length } = table.body;
    for (let i = first; i < length; i++) {
      const causes = this.causesOfLabels[this.labelsAt(i)];
      const age = time.at(i);
      const units = count ? count.at(i) : 1;
      const isPlain = causes !== UNKNOWN && isPlainTime(age) && units > 0 && !impossibleCount(units);
      if (!isPlain || checks.faultAt(i)) return i;

      const level = rowLevels.indexAt(i);
      if (typeof level !== "number") return i;
      noteRow(this.ledger, i, this.ledger.rows.add(age, causes, units, level));
    }
    return length;
  }

  private labelsAt(i: number): number {
    const { cause, status } = this.columns;
    const ofCause = cause ? cause.indices[i] : 0;
    return status ? ofCause * status.labels.length + status.indices[i] : ofCause;
  }
}

/** Keeps the accounts of the body's row `i`, which has just become the row `at`. */
export function noteRow({ table, rows, failures, causeCounts, statusCounts }: RowLedger, i: number, at: number): void {
  const causes = rows.causes[at];
  const units = rows.count[at];
  // A status tells only failures from survivors, whatever the cause.
  const failed = Math.min(causes, 1);
  rows.line[at] = table.grid.line(table.body[i]);
  failures[i] = failed;
  causeCounts?.add(i, causes, units);
  statusCounts?.add(i, failed, units);
}
