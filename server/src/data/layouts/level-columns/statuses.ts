// A list of times may have its own status, in the column to its right.
import { MARK } from "../../columns/cell-parts";
import type { NumericColumn } from "../../columns/differences";
import { bareWords, STATUS_WORDS } from "../../columns/synonyms";
import type { LayoutInput } from "../layout";
import { isIgnored } from "../overlooked";

/** Marks the list's survivors, if every time has a plain word beside it. Gives the column that it used. */
export function markByStatus(input: LayoutInput, list: NumericColumn): number[] {
  const { grid, body, headers } = input.table;
  const column = list.column + 1;
  if (list.marks || column >= headers.length || isIgnored(input, column)) return [];

  const marks = new Uint8Array(body.length);
  for (const [i, row] of body.entries()) {
    if (Number.isNaN(list.values[i])) continue;

    const word = bareWords(grid.cell(row, column));
    if (STATUS_WORDS.censored.has(word)) marks[i] = MARK.survivedTo;
    else if (!STATUS_WORDS.failed.has(word)) return [];
  }
  list.marks = marks;
  return [column];
}
