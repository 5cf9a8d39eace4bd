// Readouts or lots that give the share of their units that failed, or a running total with no size beside it.
import type { DataBlock } from "../../language/study";
import { grouped } from "../../language/wording";
import { columnName, findColumn, isLeaf, leavesOf } from "../columns/names";
import { numberFrom } from "../columns/numbers";
import { roleOf } from "../columns/synonyms";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import type { Resemblance, Unread } from "../layouts/layout";
import { holdsCounts, sampledNumbers } from "../layouts/tallies/counts";
import { coreWords, heads, isCumulative, isPlainCount } from "../layouts/tallies/headers";
import { AS_LOTS, AS_READOUTS } from "../layouts/tallies/looks";
import { hasStrayCells } from "../reshape";
import { arePlottingPositions } from "./plotting-positions";
import {
  countsFailures,
  hasOnlyFailures,
  MOST_ROWS,
  sizeInBlock,
  withColumnReplaced,
  withStatedSize,
} from "./tally-parts";

const PERCENT = /%|\b(?:percent|percentage|pct)\b/i;
const FRACTION = /\b(?:fraction|proportion)\b/i;
const ROUNDING_NOISE = 1e-9;

function headsShare(header: string): boolean {
  const rest = header.replace(PERCENT, " ").replace(FRACTION, " ");
  return rest !== header && heads("failed", coreWords(rest.replace(/[()[\]]/g, " ")));
}

const digitsOf = (cell: string): string => cell.replace(/ ?%$/, "").replace(",", ".");

function numbersUnder({ grid, body }: Table, column: number): number[] {
  return Array.from(body, (row) => numberFrom(digitsOf(grid.cell(row, column)), "point"));
}

function sizeColumnOf(table: Table): number {
  const isSize = (header: string): boolean => heads("tested", header) || isPlainCount(header);
  return table.headers.findIndex((header, column) => isSize(header) && holdsCounts(table, column));
}

export function resemblesFailedShares(unread: Unread): Resemblance | undefined {
  const { table, free } = unread;
  const { headers } = table;
  const isTotal = (header: string): boolean => isCumulative(header) && heads("failed", header);
  const column = free.find((each) => isTotal(headers[each])) ?? free.find((each) => headsShare(headers[each]));
  if (column === undefined || table.body.length > MOST_ROWS || !hasOnlyFailures(unread)) return undefined;

  const shares = numbersUnder(table, column);
  const count = headers.findIndex((header) => roleOf(header) === "count");
  const units = count < 0 ? shares.map(() => 1) : sampledNumbers(table, count);
  const hasSize = sizeColumnOf(table) >= 0;
  if (!shares.every((share) => share >= 0) || arePlottingPositions(shares, units, hasSize)) return undefined;

  const choices = isCumulative(headers[column]) ? [AS_READOUTS, AS_LOTS] : [AS_LOTS, AS_READOUTS];
  return {
    evidence: `${columnName(headers[column])} says how many of a sample had failed`,
    column,
    choices: hasSize ? choices : choices.map((choice) => withStatedSize(choice, table)),
    isSure: false,
  };
}

function sizesOf(table: Table, block: DataBlock): number[] | undefined {
  const stated = sizeInBlock(block);
  if (stated !== undefined) return Array.from(table.body, () => stated);

  const formula = block.roles.get("tested");
  if (formula) return isLeaf(formula) ? sampledNumbers(table, findColumn(table, leavesOf(formula)[0])) : undefined;

  const column = sizeColumnOf(table);
  return column < 0 ? undefined : sampledNumbers(table, column);
}

/** What stands for all the units. Under "% failed", a bare 0.06 may be either 6% or 0.06%. */
function possibleWholes(table: Table, column: number): number[] {
  const { grid, body, headers } = table;
  if (body.some((row) => grid.sheet?.kind(row, column) === "percent")) return [1];
  if (body.some((row) => grid.cell(row, column).endsWith("%"))) return [100];
  if (!PERCENT.test(headers[column])) return [1];
  return numbersUnder(table, column).some((share) => share > 1) ? [100] : [100, 1];
}

/** NaN where no whole number of units rounds to the share as it is written. */
function failuresFrom(table: Table, column: number, sizes: readonly number[], whole: number): number[] {
  const finest = whole === 1 ? 2 : 0;
  return numbersUnder(table, column).map((share, i) => {
    const decimals = digitsOf(table.grid.cell(table.body[i], column)).split(".").at(1)?.length ?? 0;
    const failures = Math.round((share / whole) * sizes[i]);
    const gap = Math.abs((failures / sizes[i]) * whole - share);
    const fits = gap <= 0.5 / 10 ** Math.max(decimals, finest) + ROUNDING_NOISE && (failures > 0 || share === 0);
    return fits ? failures : NaN;
  });
}

function requireFailures(table: Table, column: number, sizes: readonly number[]): number[] {
  const { grid, body } = table;
  const readings = possibleWholes(table, column).map((whole) => failuresFrom(table, column, sizes, whole));
  const sound = readings.filter((failures) => !failures.some(Number.isNaN));
  if (new Set(sound.map(String)).size === 1) return sound[0];

  const i = Math.max(0, readings[0].findIndex(Number.isNaN));
  const message =
    sound.length > 1
      ? "These shares could be percentages or fractions.\nWrite them with %, or add a column that counts the failures."
      : `This share is no whole number of ${grouped(sizes[i])} units.\nAdd a column that counts the failures.`;
  throw new Unreadable("ambiguous", message, placeOf(grid, body[i], column));
}

/** Of the same units, a share may be of those at the start or of those left, and new or a total so far. */
function requirePlainReadouts({ grid, headerRow, headers }: Table, column: number, sizes: readonly number[]): void {
  if (isCumulative(headers[column]) && sizes.every((size) => size === sizes[0])) return;

  const message =
    "Shares are read at readouts only as running totals of one sample's size.\n" +
    'If they are that, put "cumulative" in their header; if not, add a column that counts the failures.';
  throw new Unreadable("ambiguous", message, placeOf(grid, headerRow, column));
}

export function withFailuresFromShares(table: Table, block: DataBlock): Table | undefined {
  const { grid, headerRow, headers, body } = table;
  const column = block.layout === "lots" || block.layout === "readouts" ? headers.findIndex(headsShare) : -1;
  if (column < 0 || countsFailures(table, block) || body.length > MOST_ROWS || hasStrayCells(table)) return undefined;

  const sizes = sizesOf(table, block);
  if (!sizes) {
    const message =
      "These shares do not say of how many units.\nName that column with tested = …, or write tested = 77.";
    throw new Unreadable("no-column", message, placeOf(grid, headerRow, column));
  }
  if (block.layout === "readouts") requirePlainReadouts(table, column, sizes);

  const failures = requireFailures(table, column, sizes);
  const header = block.layout === "readouts" ? "cumulative failed" : "failed";
  table.notes.push(`The failures are ${columnName(headers[column])} of the units tested, to the nearest unit.`);
  return withColumnReplaced(table, column, [{ header, from: () => column, text: (i) => String(failures[i]) }]);
}
