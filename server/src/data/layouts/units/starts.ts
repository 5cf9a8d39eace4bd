// What it means when a failure's interval has no start. Minitab, JMP and R mean "by the end"; a table of exact times
// with a few intervals means "at the end".
import type { Values } from "../../columns/values";
import type { Table } from "../../formats/table";

/** How Minitab and R write a value that is missing. */
const OPEN_START = /^(?:\*|na|<na>)$/i;

export class EmptyStarts {
  /** Whether the table writes a survivor with no end, or an exact time twice. */
  private hasStartAndEnd = false;
  /** Whether a mark stands for "does not apply", as it does beside a survivor's own time. */
  private marksSurvivors = false;

  constructor(
    private readonly table: Table,
    private readonly after: Values,
    time: Values,
    isSurvivor: (i: number) => boolean,
  ) {
    for (let i = 0; i < table.body.length && !this.hasStartAndEnd; i++) {
      const start = after.at(i);
      const end = time.at(i);
      if (Number.isNaN(start)) this.marksSurvivors ||= end < Infinity && isSurvivor(i) && this.isMarked(i);
      else this.hasStartAndEnd = !(end < Infinity) || (start === end && !isSurvivor(i));
    }
  }

  /** For a row that has an end and no start. */
  meaningAt(i: number): "from 0" | "exact" {
    return this.hasStartAndEnd || (!this.marksSurvivors && this.isMarked(i)) ? "from 0" : "exact";
  }

  private isMarked(i: number): boolean {
    const { grid, body } = this.table;
    return this.after.columns.some(({ column }) => OPEN_START.test(grid.cell(body[i], column)));
  }
}
