// A Nevada chart with the numbers shipped along a row. Its lots could run either way, so it is refused.
import type { DataBlock } from "../../language/study";
import { Unreadable } from "../faults";
import { looksNumeric, placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { NUMBERED_PERIODS } from "../layouts/nevada/calendars";
import { returnHeaders } from "../layouts/nevada/return-headers";
import { heads } from "../layouts/tallies/headers";
import { MOST_ROWS } from "./tally-parts";

export function refuseTurnedChart({ grid, body, headers }: Table, block: DataBlock): void {
  if ((block.layout ?? "nevada") !== "nevada" || block.roles.size > 0 || body.length > MOST_ROWS) return;

  const rows = body.filter((row) => heads("shipped", grid.cell(row, 0)) && looksNumeric(grid.cell(row, 1)));
  const periods = rows.length === 1 ? returnHeaders(headers, block.dateOrder) : undefined;
  if (periods?.columns[0] !== 1 || periods.calendar === NUMBERED_PERIODS) return;

  const message =
    "The numbers shipped run along this row, but a Nevada chart is read with a row for each period of shipping.\n" +
    "If each column is a lot, turn the table (Paste Special, Transpose); if not, move these numbers to a column.";
  throw new Unreadable("no-column", message, placeOf(grid, rows[0], 0));
}
