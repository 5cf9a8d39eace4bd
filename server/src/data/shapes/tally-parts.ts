// What the tables that give their failures only indirectly, as shares or as survivors, have in common.
import type { DataBlock } from "../../language/study";
import { statedSizes } from "../asides";
import { bareWords, roleOf } from "../columns/synonyms";
import type { Choice } from "../faults";
import type { Table } from "../formats/table";
import type { Unread } from "../layouts/layout";
import { heads, READOUT_TIMES } from "../layouts/tallies/headers";
import { keptColumn, reshaped, type ReshapedColumn } from "../reshape";

/** A longer table lists units, and not readouts or lots. */
export const MOST_ROWS = 2000;

export function timeColumnOf({ headers }: Table): number {
  return headers.findIndex((header) => roleOf(header) === "time" || READOUT_TIMES.has(bareWords(header)));
}

export function countsFailures({ headers }: Table, block: DataBlock): boolean {
  return block.roles.has("failed") || headers.some((header) => heads("failed", header));
}

/** Whether every row would be read as failures, with no survivors from anywhere else. */
export function hasOnlyFailures({ table, block, hasOtherSurvivors }: Unread): boolean {
  const roles = ["status", "cause", "after"] as const;
  // "Failed (%)" is no status.
  const headers = table.headers.filter((header) => !header.includes("%"));
  const hasRole = roles.some((role) => block.roles.has(role) || headers.some((each) => roleOf(each) === role));
  return !hasRole && !hasOtherSurvivors;
}

/** As in `tested = 77`. */
export function sizeInBlock(block: DataBlock): number | undefined {
  const formula = block.roles.get("tested");
  return formula?.kind === "number" ? formula.value : undefined;
}

/** With the size that a title gives, if it gives only one. */
export function withStatedSize(choice: Choice, table: Table): Choice {
  const sizes = new Set(statedSizes(table).map(({ number }) => number));
  return sizes.size === 1 ? { ...choice, more: [`tested = ${[...sizes][0]}`] } : choice;
}

/** The table with these columns in the place of one. */
export function withColumnReplaced(table: Table, replaced: number, added: readonly ReshapedColumn[]): Table {
  const kept = [...table.headers.keys()].filter((column) => column !== replaced);
  return reshaped(table, table.body, [...kept.map((column) => keptColumn(table, column)), ...added]);
}
