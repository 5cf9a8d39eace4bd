// Signs that a table which reads without error has been misunderstood. Each would change the answer, so each is told.
import type { RowFunction } from "../../../language/arithmetic";
import type { Caution } from "../../faults";
import { cellsOf, placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import type { LayoutInput } from "../layout";
import type { UnitColumns } from "./columns";
import { survivorsInRest, type Failures } from "./lost-survivors";
import { overlookedColumns } from "./unused-columns";

/** With fewer rows above it, a time may be their sum by chance. */
const FEWEST_ROWS_IN_TOTAL = 3;
const TOTAL_TOLERANCE = 1e-9;

export function suspicionsOf(input: LayoutInput, columns: UnitColumns, failures: Failures): Caution[] {
  const { table } = input;
  return [
    ...overlookedColumns(input, columns, failures),
    ...survivorsInRest(input, columns, failures),
    ...swallowedRows(table),
    ...unlabelledTotal(table, columns.time.at),
  ];
}

/** A stray quote, or a ditto mark, joins the rows up to the next one into a single cell. */
function swallowedRows({ grid, body, headers }: Table): Caution[] {
  if (grid.delimiter.length !== 1) return [];

  const looksLikeRow = (line: string): boolean =>
    line.split(grid.delimiter).length >= headers.length && /\d/.test(line);
  const holdsRows = (cell: string): boolean => {
    const [, ...laterLines] = cell.split(/\r\n?|\n/);
    return laterLines.some(looksLikeRow);
  };
  const maySpanLines = (row: number): boolean => row + 1 === grid.rows || grid.line(row + 1) > grid.line(row) + 1;

  const suspect = body.find((row) => maySpanLines(row) && cellsOf(grid, row).some(holdsRows));
  if (suspect === undefined) return [];

  const message =
    "A quoted cell that starts here runs over lines that look like data, so those were not read as rows.\n" +
    'If the " is a ditto mark or a slip, remove it.';
  return [{ code: "swallowed-rows", message, at: placeOf(grid, suspect, 0) }];
}

/** A last row with no label, whose time is the sum of the others. */
function unlabelledTotal({ grid, body, headers }: Table, timeAt: RowFunction): Caution[] {
  const last = body.length - 1;
  if (last < FEWEST_ROWS_IN_TOTAL) return [];

  const filledCells = (i: number): number => cellsOf(grid, body[i]).filter((cell) => cell !== "").length;
  const isBare = headers.length === 1 || filledCells(last) < filledCells(0);
  if (!isBare) return [];

  let sum = 0;
  for (let i = 0; i < last; i++) sum += timeAt(i) || 0;
  const isSum = Math.abs(sum - timeAt(last)) < TOTAL_TOLERANCE * sum;
  if (!isSum) return [];

  const message =
    "This time is the sum of all above it, and was read as one more unit.\nIf it is a total, remove the row.";
  return [{ code: "total-row", message, at: placeOf(grid, body[last], 0) }];
}
