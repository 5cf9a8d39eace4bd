// A date of failure that only the failures have, beside the date on which each unit was last seen working.
import type { DataBlock } from "../../language/study";
import { folded } from "../../language/syntax";
import { holdsDates } from "../columns/dates";
import { columnName, leavesOf } from "../columns/names";
import { bareWords, headsLastSeen, roleOf } from "../columns/synonyms";
import type { Table } from "../formats/table";
import { hasStrayCells, isFilled, keptColumn, reshaped } from "../reshape";

const FAILURE_DATE = /^(?:fail(?:ed|ure)?(?: date| on)|date (?:of )?fail(?:ed|ure))$/;

/** Whether the study or the table has its own way to tell the survivors, or to end their ages. */
function isSettled({ headers }: Table, block: DataBlock, failure: number, seen: number): boolean {
  const spokenOf = [...[...block.roles.values()].flatMap(leavesOf), ...block.ignore].map(({ name }) => folded(name));
  const roles = ["status", "cause", "after"] as const;
  const hasRole = roles.some((role) => block.roles.has(role) || headers.some((header) => roleOf(header) === role));
  const hasOtherAges = block.roles.has("time")
    ? !spokenOf.includes(folded(headers[failure]))
    : headers.some((header) => roleOf(header) === "time");
  return hasRole || hasOtherAges || block.asOf !== undefined || spokenOf.includes(folded(headers[seen]));
}

/** The column of failure dates, filled up with the survivors' last dates, and a status in the place of those. */
export function lastSeenMerged(table: Table, block: DataBlock): Table | undefined {
  const { body, headers } = table;
  const failure = headers.findIndex((header) => FAILURE_DATE.test(bareWords(header)));
  const seen = headers.findIndex(headsLastSeen);
  if (failure < 0 || seen < 0 || (block.layout ?? "units") !== "units") return undefined;
  if (isSettled(table, block, failure, seen) || !holdsDates(table, seen, false)) return undefined;

  const open = body.filter((row) => !isFilled(table, row, failure));
  if (open.length === 0 || !open.every((row) => isFilled(table, row, seen)) || hasStrayCells(table)) return undefined;

  const hasFailed = (i: number): boolean => isFilled(table, body[i], failure);
  const from = (i: number): number => (hasFailed(i) ? failure : seen);
  const columns = headers.map((_, column) => keptColumn(table, column));
  columns[failure].from = from;
  columns[seen] = { header: "status", from, text: (i) => (hasFailed(i) ? "failed" : "survived") };

  const [first, second] = [failure, seen].map((column) => columnName(headers[column]));
  table.notes.push(`A unit with nothing under ${first} survived to its ${second}.`);
  return reshaped(table, body, columns);
}

/** Until the study subtracts its dates, messages must list the file's own columns. */
export function withLastSeenMerged(table: Table, block: DataBlock): Table | undefined {
  return block.roles.has("time") ? lastSeenMerged(table, block) : undefined;
}
