// Signs that a table which reads without error has been misunderstood. Each would change the answer, so each is told.
import type { RowFunction } from "../../../language/arithmetic";
import { columnName } from "../../columns/names";
import { FAILED_WORDS } from "../../columns/other-languages";
import { ignoring, roleChoice } from "../../columns/role-choices";
import { bareWords } from "../../columns/synonyms";
import { fixesAdding, type Caution } from "../../faults";
import { cellsOf, placeOf } from "../../formats/grid";
import type { Table } from "../../formats/table";
import type { LayoutInput } from "../layout";
import { summedTimes } from "../summed-times";
import { heads } from "../tallies/headers";
import type { UnitColumns } from "./columns";
import { survivorsInRest, type Failures } from "./lost-survivors";
import { tellingPatterns } from "./patterns";
import { pooledEndOfTest } from "./pooled-end";
import { sideColumns } from "./side-columns";
import { overlookedColumns } from "./unused-columns";

/** With fewer rows above it, a time may be their sum by chance. */
const FEWEST_ROWS_IN_TOTAL = 3;
const TOTAL_TOLERANCE = 1e-9;
/** So many like units seldom fail all at once, on every row that has a failure. */
const FEWEST_IN_A_LOT = 10;

export function suspicionsOf(input: LayoutInput, columns: UnitColumns, failures: Failures): Caution[] {
  const { table } = input;
  const { time, count, after, roles } = columns;
  const mayBeLog = !after && !count && !failures.subarray(0, -1).includes(0);
  const size = count && { at: count.at, role: "count" as const, column: roles.sources.get("count")?.column };
  const ofColumns = [
    ...summedTimes(input, { time, size, unused: roles.unused, mayBeLog }),
    ...overlookedColumns(input, columns, failures),
    ...sideColumns(input, columns, failures),
  ];
  return [
    // A pattern may only echo what a header or a word has shown.
    ...(ofColumns.length > 0 ? ofColumns : tellingPatterns(input, columns, failures)),
    ...survivorsInRest(input, columns, failures),
    ...pooledEndOfTest(input, columns, failures),
    ...swallowedRows(table),
    ...lotsAsCounts(input, columns, failures),
    ...sizeAsCount(input, columns),
    ...onlyReturns(input, columns, failures),
    ...unlabelledTotal(table, columns.time.at),
  ];
}

/** "n = 77, failed = 1" is 77 failures to a table of units, and one to a table of lots. */
function lotsAsCounts(
  { table, block }: LayoutInput,
  { count, status, after }: UnitColumns,
  failures: Failures,
): Caution[] {
  if (block.layout || block.roles.has("count") || after || !count || !status) return [];

  const header = table.headers[status.column];
  const headsFailures = heads("failed", header) || FAILED_WORDS.has(bareWords(header));
  const isCounting = headsFailures && status.labels.every((label) => /^[01]$/.test(label));
  const first = failures.indexOf(1);
  if (!isCounting || first < 0 || failures.some((failed, i) => failed === 1 && count.at(i) < FEWEST_IN_A_LOT)) {
    return [];
  }

  const choices = [
    { setting: "layout = lots", effect: "a 1 is one failure among the row's units" },
    { setting: "layout = units", effect: "a 1 still means that all the row's units failed" },
  ];
  const message =
    `The 1 under ${columnName(header)} was read to mean that all ${count.at(first)} units on this row failed.\n` +
    `If just one did, add ${choices[0].setting}; if all, confirm with ${choices[1].setting}.`;
  const at = placeOf(table.grid, table.body[first], status.column);
  return [{ code: "no-layout", message, at, fixes: fixesAdding(choices, block) }];
}

/** A sheet for plotting by hand repeats the sample's size, n, on each unit's row. */
function sizeAsCount({ table, block }: LayoutInput, { count, roles }: UnitColumns): Caution[] {
  const { grid, headerRow, headers, body } = table;
  const column = roles.sources.get("count")?.column;
  if (!count || column === undefined || block.roles.has("count") || body.length < FEWEST_ROWS_IN_TOTAL) return [];
  if (!/^n$/i.test(headers[column]) || body.some((_, i) => count.at(i) !== count.at(0))) return [];

  const isRanked = headers.some((header) => /\b(?:rank|order)\b/i.test(header));
  if (count.at(0) < body.length || (count.at(0) > body.length && !isRanked)) return [];

  const choices = [ignoring(headers[column], "each row is one unit"), roleChoice("count", headers[column])];
  const message =
    `Each row was read as ${count.at(0)} units, but that may be the size of the whole sample.\n` +
    `If it is, add ${choices[0].setting}, and list any survivors; if not, confirm with ${choices[1].setting}.`;
  return [{ code: "size-as-count", message, at: placeOf(grid, headerRow, column), fixes: fixesAdding(choices, block) }];
}

/** A list of warranty claims leaves out the units that never came back. */
function onlyReturns({ table, block, context }: LayoutInput, { time }: UnitColumns, failures: Failures): Caution[] {
  const end = time.columns.find(({ column }) => /\b(?:return|claim|rma)/.test(bareWords(table.headers[column])));
  if (!end || block.layout || context.hasOtherSurvivors || !failures.every((failed) => failed === 1)) return [];

  const choice = { setting: "layout = units", effect: "there are no survivors" };
  const message =
    "Every unit here came back. If others are still in service, life will look far too short.\n" +
    `Add them as survivors, in rows or in a second data block; if there are none, confirm with ${choice.setting}.`;
  const at = placeOf(table.grid, table.headerRow, end.column);
  return [{ code: "unlisted-survivors", message, at, fixes: fixesAdding([choice], block) }];
}

/** A stray quote, or a ditto mark, joins the rows up to the next one into a single cell. */
function swallowedRows({ grid, body, headers }: Table): Caution[] {
  if (grid.delimiter.length !== 1 || body.length === 0) return [];

  const looksLikeRow = (line: string): boolean =>
    line.split(grid.delimiter).length >= headers.length && /\d/.test(line);
  const holdsRows = (cell: string): boolean => {
    const [, ...laterLines] = cell.split(/\r\n?|\n/);
    return laterLines.some(looksLikeRow);
  };
  const maySpanLines = (row: number): boolean => row + 1 === grid.rows || grid.line(row + 1) > grid.line(row) + 1;

  // Most tables have one line for each row, and then only the last row can run on.
  const skipsNoLine = grid.line(grid.rows - 1) - grid.line(body[0]) === grid.rows - 1 - body[0];
  const suspect = body
    .subarray(skipsNoLine ? -1 : 0)
    .find((row) => maySpanLines(row) && cellsOf(grid, row).some(holdsRows));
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
