// The count of a first study, where its header is not a usual one.
import { columnName } from "../../data/columns/names";
import { bareWords, roleOf, words } from "../../data/columns/synonyms";
import type { Table } from "../../data/formats/table";
import { holdsCounts, sampledNumbers } from "../../data/layouts/tallies/counts";
import { guessed } from "../../language/guesses";

const PIECES = words("pcs, pieces, no of pcs, no of pieces, anzahl, stück, stückzahl");

/** Lines for the `data` block. */
export function draftCount(table: Table): string[] {
  const { headers } = table;
  const column = headers.findIndex((header) => PIECES.has(bareWords(header)));
  const hasOther = (role: string): boolean => headers.some((header) => roleOf(header) === role);
  // With no age of its own, the table may measure life in pieces made.
  if (column < 0 || hasOther("count") || !hasOther("time") || !holdsCounts(table, column)) return [];
  if (!sampledNumbers(table, column).includes(1)) return [];

  return [guessed(`count = ${columnName(headers[column])}`, "each row stands for that many units")];
}
