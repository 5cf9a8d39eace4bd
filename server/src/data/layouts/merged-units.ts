// A cell merged down several rows holds for each. That suits a label, but would count the same units more than once.
import type { NumericColumn } from "../columns/differences";
import { columnName } from "../columns/names";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";

/** A row stands for units of its own if it has its own count or, failing a count, its own time. */
export function requireOwnUnits(table: Table, times: readonly NumericColumn[], counts: readonly NumericColumn[]): void {
  const { grid, body, headers } = table;
  const { sheet } = grid;
  if (!sheet) return;

  for (const row of body) {
    const hasCount = counts.some(({ column }) => sheet.kind(row, column) !== "empty");
    const deciding = hasCount ? counts : times;
    if (deciding.length === 0 || !deciding.every(({ column }) => sheet.isMergedFromAbove(row, column))) continue;

    const [{ column }] = deciding;
    throw new Unreadable(
      "ambiguous",
      `The cell under ${columnName(headers[column])} is merged with the one above, ` +
        "so this row could be more units, or more about the same ones.\n" +
        "Unmerge it. Then fill it in if the row is more units, and remove the row if not.",
      placeOf(grid, row, column),
    );
  }
}
