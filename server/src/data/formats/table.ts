// A grid to a table: its headers, and the rows below them that hold data.
import { folded, type Named } from "../../language/syntax";
import { counted, listed, shorten } from "../../language/wording";
import { allocatorFor } from "../../math/crew";
import { Unreadable, type Caution } from "../faults";
import { cellsOf, looksNumeric, placeOf, type Annotation, type Grid } from "./grid";
import { findHeader, type Recognise } from "./header";
import { joinedLevels, joinedTiers } from "./header-tiers";
import { requireOneHeader } from "./second-header";
import { isDigit } from "./text/characters";

export interface Table {
  grid: Grid;
  headerRow: number;
  headers: string[];
  /** The grid's rows that hold data. Throughout the reader, `row` is an index of the grid, and `i` one of the body. */
  body: Int32Array;
  /** Rows with nothing but formulas that were never calculated. They are blank unless one is in a used column. */
  uncalculatedRows: number[];
  /** What was passed over or decided, in words. Each step of the reading adds its own, as it does to `cautions`. */
  notes: string[];
  cautions: Caution[];
  /** Words that come with the table but stand in no row: the comments in its block, or the names of other sheets. */
  outerTexts?: string[];
  annotations?: Annotation[];
  /** The names under `ignore` that stand for a note or a sign, and not for a column. */
  confirmations?: Named[];
}

type Heading = Pick<Table, "grid" | "headerRow" | "headers">;

export const COMMENTED_ROW =
  "This line looks like a row, but it starts with #, so it was read as a comment.\n" +
  "If the # is part of a label, put the label in quotes.";

/** Rows that are passed over with a note, in the order of their notes. */
const NOTED_KINDS = ["comment", "repeated header", "row of units", "summary row"] as const;
type RowKind = "data" | "rule" | "uncalculated" | (typeof NOTED_KINDS)[number];
type PassedOver = Record<Exclude<RowKind, "data">, number[]>;

/** A cell of a line drawn across the table, as in Markdown and in printed output. */
const RULE = /^(?:|:?[-=+]{2,}:?|:-:?|-:|```)$/;
const UNIT_OF_MEASURE = /^(?:|-|#|[([<][^\d]*[)\]>]|h|hrs?|hours|s|min|days|cycles|km|miles|pcs)$/i;
/** How a rule, a comment or a second file's byte-order mark starts. */
const UNUSUAL_START = /^[-=:#+`\ufeff]/;
/** A # that does not start a spreadsheet's error, such as #DIV/0!, #N/A or ####. */
const COMMENT_START = /^#(?![A-Z/0]+[!?]|N\/A|NV|#)/;
const NUMBERED = /^#\S*\d\S*$/;

export function tableOf(grid: Grid, recognise: Recognise): Table {
  const found = headingOf(grid, recognise);
  const above = found.headerRow - 1;
  const isLowerTier = above >= 0 && (joinedLevels(grid, above) ?? joinedTiers(grid, above)) !== undefined;
  const upper = isLowerTier ? { ...found, headerRow: above } : found;
  const joined = joinedTiers(grid, upper.headerRow) ?? joinedLevels(grid, upper.headerRow);
  const heading = joined ? { grid, headerRow: upper.headerRow + 1, headers: joined } : upper;
  const { body, passedOver } = sortRows(heading);

  const notes = [...(grid.notes ?? [])];
  if (upper.headerRow > 0) notes.push(titleNote(upper));
  for (const kind of NOTED_KINDS) {
    const lines = passedOver[kind].map((row) => String(grid.line(row)));
    if (lines.length > 0) notes.push(`Passed over ${counted(lines.length, kind)} (line ${listed(lines, 5)}).`);
  }
  const cautions = commentedRow(heading, passedOver.comment);
  const table = { ...heading, body, uncalculatedRows: passedOver.uncalculated, notes, cautions };
  requireOneHeader(table, recognise);
  return table;
}

function headingOf(grid: Grid, recognise: Recognise): Heading {
  if (grid.rows === 0) {
    const message = "There are no rows here.\nGive a header line, such as time, cause, and a line for each unit.";
    throw new Unreadable("no-rows", message);
  }

  const { row: headerRow, isByShape } = findHeader(grid, recognise);
  const headers = cellsOf(grid, headerRow);
  if (hasRowNames(grid, headerRow)) headers.unshift("");
  if (grid.sheet) headers.push(...unnamedColumnsBeside(grid, headerRow, headers.length));

  if (!isByShape && headers.some(looksNumeric) && !headers.some(recognise)) {
    throw new Unreadable(
      "no-header",
      "The table starts with numbers, so its columns have no names.\nPut a header line first, such as time, cause. " +
        "If the numbers are stress levels, each over its list of times, add layout = columns.",
      placeOf(grid, headerRow, 0),
    );
  }
  return { grid, headerRow, headers };
}

/** In a workbook, the column next to the last header may hold a status that no one named. */
function unnamedColumnsBeside(grid: Grid, headerRow: number, width: number): string[] {
  for (let row = headerRow + 1; row < grid.rows; row++) {
    if (grid.width(row) > width && grid.cell(row, width) !== "") return [""];
  }
  return [];
}

/** R writes row names, 1, 2, 3…, with no header above them. */
function hasRowNames(grid: Grid, headerRow: number): boolean {
  for (let row = headerRow + 1; row < grid.rows; row++) {
    if (grid.width(row) !== grid.width(headerRow) + 1 || grid.cell(row, 0) !== String(row - headerRow)) return false;
  }
  return grid.rows > headerRow + 2;
}

function sortRows(heading: Heading): { body: Int32Array; passedOver: PassedOver } {
  const { grid, headerRow, headers } = heading;
  const firstNamed = headers.findIndex((header) => header !== "");
  const leadColumn = Math.max(0, firstNamed);

  const passedOver: PassedOver = {
    rule: [],
    uncalculated: [],
    "summary row": [],
    comment: [],
    "repeated header": [],
    "row of units": [],
  };
  const body = allocatorFor(grid.rows)(Int32Array, grid.rows);
  let length = 0;
  for (let row = headerRow + 1; row < grid.rows; row++) {
    const kind = grid.startsWithDigit?.(row, leadColumn) ? "data" : kindOf(heading, row, leadColumn);
    if (kind === "data") body[length++] = row;
    else passedOver[kind].push(row);
  }
  const data = body.subarray(0, length);
  if (!areNumberedUnits(heading, leadColumn, data, passedOver.comment)) return { body: data, passedOver };
  return { body: Int32Array.from([...data, ...passedOver.comment]).sort(), passedOver: { ...passedOver, comment: [] } };
}

/** Where every row starts like "#7", that is how the units are named, and none was made a comment. */
function areNumberedUnits({ grid }: Heading, column: number, data: Int32Array, comments: readonly number[]): boolean {
  const isNumbered = (row: number): boolean => NUMBERED.test(grid.cell(row, column)) && grid.width(row) > column + 1;
  return comments.length > 0 && comments.every(isNumbered) && data.every(isNumbered);
}

/** A summary's formula may also stand beside the table, in a row that holds a unit. That row has other numbers. */
function kindByFormulas(grid: Grid, row: number): RowKind | undefined {
  const { sheet } = grid;
  if (!sheet) return undefined;

  let hasSummary = false;
  let hasText = false;
  for (let column = 0; column < grid.width(row); column++) {
    const kind = sheet.kind(row, column);
    if (sheet.isSummary(row, column)) hasSummary = true;
    else if (kind === "text" || kind === "error") hasText = true;
    else if (kind !== "empty" && kind !== "uncalculated") return undefined;
  }
  if (!hasSummary) return hasText ? undefined : "uncalculated";

  const isOtherNumber = (cell: string, column: number): boolean =>
    /^[<>]?\d/.test(cell) && !sheet.isSummary(row, column);
  return cellsOf(grid, row).some(isOtherNumber) ? undefined : "summary row";
}

/** Judged by the leading cell alone, which spares nearly every row a look at the others. */
function isPlainlyData(lead: string, leadHeader: string, isUnderHeader: boolean): boolean {
  if (isDigit(lead.charCodeAt(0))) return true;
  return lead !== "" && lead !== leadHeader && !isUnderHeader && !UNUSUAL_START.test(lead);
}

function kindOf(heading: Heading, row: number, leadColumn: number): RowKind {
  const { grid, headerRow, headers } = heading;
  const lead = grid.cell(row, leadColumn);
  const isPlain = isPlainlyData(lead, headers[leadColumn], row === headerRow + 1);
  return kindByFormulas(grid, row) ?? (isPlain ? "data" : kindByCells(heading, row, lead));
}

function kindByCells({ grid, headerRow, headers }: Heading, row: number, lead: string): RowKind {
  const cells = cellsOf(grid, row);
  const isUnderHeader = row === headerRow + 1;

  if (cells.every((cell) => RULE.test(cell))) return "rule";
  if (isUnderHeader && cells.every((cell) => cell === "" || cell === "-")) return "rule";
  if (cells.every((cell, column) => folded(cell) === folded(headers[column] ?? ""))) return "repeated header";
  if (isUnderHeader && cells.every((cell) => UNIT_OF_MEASURE.test(cell))) return "row of units";
  if (lead.startsWith("# ") || (COMMENT_START.test(lead) && !cells.some(looksNumeric))) return "comment";
  return "data";
}

function titleNote({ grid, headerRow }: Heading): string {
  const start = shorten(cellsOf(grid, 0).join(" ").trim(), 40);
  return `Passed over ${counted(headerRow, "title row")} above the header, starting "${start}".`;
}

/** Warns at the first comment that has the shape of a row. */
function commentedRow({ grid, headers }: Heading, comments: readonly number[]): Caution[] {
  const hasValues = (cells: readonly string[]): boolean =>
    cells.some(looksNumeric) || (NUMBERED.test(cells[0]) && cells.some((cell) => /^[<>]?\d/.test(cell)));
  const row = comments.find((each) => grid.width(each) === headers.length && hasValues(cellsOf(grid, each)));
  return row === undefined ? [] : [{ code: "commented-row", message: COMMENTED_ROW, at: placeOf(grid, row, 0) }];
}
