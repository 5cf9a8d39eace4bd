// Times with their status in the same cell: 1200 F and 5000 S.
import type { DataBlock } from "../../language/study";
import { columnName } from "../columns/names";
import { roleOf } from "../columns/synonyms";
import type { Table } from "../formats/table";
import { hasStrayCells, keptColumn, reshaped } from "../reshape";

const LETTERED = /^(\d[\d.,]*) ?\(?([FSC])\)?$/i;

/** S alone may be seconds, and under another header F and C may be degrees. */
function holdsLetteredTimes({ grid, body, headers }: Table, column: number): boolean {
  if (!body.every((row) => LETTERED.test(grid.cell(row, column)))) return false;

  const has = (letter: RegExp): boolean => body.some((row) => letter.test(grid.cell(row, column)));
  return has(/f/i) && (roleOf(headers[column]) === "time" || has(/s/i));
}

export function withLettersSplit(table: Table, block: DataBlock): Table | undefined {
  const { grid, body, headers } = table;
  const hasStatus = block.roles.has("status") || headers.some((header) => roleOf(header) === "status");
  if (hasStatus || (block.layout ?? "units") !== "units") return undefined;

  const lettered = headers.findIndex((_, column) => holdsLetteredTimes(table, column));
  if (lettered < 0 || hasStrayCells(table)) return undefined;

  const partAt = (i: number, part: number): string => LETTERED.exec(grid.cell(body[i], lettered))?.[part] ?? "";
  const columns = headers.map((_, column) => keptColumn(table, column));
  columns[lettered].text = (i) => partAt(i, 1);
  columns.push({ header: "status", from: () => lettered, text: (i) => partAt(i, 2) });
  table.notes.push(`The letter after each number under ${columnName(headers[lettered])} is its status.`);
  return reshaped(table, body, columns);
}
