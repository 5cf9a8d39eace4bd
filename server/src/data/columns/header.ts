// Finds the header among title rows, and the rows of data below it.
import { counted, listed, shorten, type Fix } from "../../language/problems";
import { folded } from "../../language/syntax";
import { cellsOf, placeOf, Unreadable, type Grid } from "../formats/grid";

/** Whether a cell is a header that the study names or that fills a role. */
export type Recognise = (cell: string) => boolean;

/** A warning, at a cell. */
export interface Caution {
  code: string;
  message: string;
  at: { line: number; column: number };
  fixes?: Fix[];
}

export interface Table {
  grid: Grid;
  headerRow: number;
  headers: string[];
  /** The grid's rows that hold data. */
  body: Int32Array;
  /** What was passed over, in words. */
  notes: string[];
  cautions: Caution[];
}

const SEARCHED_ROWS = 60;
export const looksNumeric = (cell: string): boolean => /^[-+−]?[.,]?\d[\d.,:/ -]*(?:e[-+]?\d+)?$/i.test(cell);

/** The row with the most known headers; of equal ones, the last before any numbers. With none known, the last row of words. */
export function findHeader(grid: Grid, recognise: Recognise): { row: number; known: number } {
  let best = { row: 0, known: 0 };
  let numbersSince = false;
  for (let row = 0; row < Math.min(grid.rows, SEARCHED_ROWS); row++) {
    const cells = cellsOf(grid, row);
    const numeric = cells.some(looksNumeric);
    // A row of data can hold header words, as in "12, failed, wear".
    const known = new Set(cells.filter(recognise).map(folded)).size - (numeric ? 1.5 : 0);
    const better = known > best.known && !(numeric && best.known > 0);
    if (better || (known === best.known && !numbersSince && !numeric && cells.some((cell) => /\p{L}/u.test(cell)))) {
      [best, numbersSince] = [{ row, known }, false];
    } else numbersSince ||= numeric;
  }
  return best;
}

const UNIT = /^(?:|-|#|[([<][^\d]*[)\]>]|h|hrs?|hours|s|min|days|cycles|km|miles|pcs)$/i;

export const COMMENTED_ROW =
  "This line looks like a row, but it starts with #, so it was read as a comment.\nIf the # is part of a label, put the label in quotes.";

/** R writes row names with no header above them. */
function hasRowNames(grid: Grid, header: number): boolean {
  for (let row = header + 1; row < grid.rows; row++) {
    if (grid.width(row) !== grid.width(header) + 1 || grid.cell(row, 0) !== String(row - header)) return false;
  }
  return grid.rows > header + 2;
}

export function tableOf(grid: Grid, recognise: Recognise): Table {
  if (grid.rows === 0) {
    throw new Unreadable(
      "no-rows",
      "There are no rows here.\nGive a header line, such as time, cause, and a line for each unit.",
    );
  }
  const headerRow = findHeader(grid, recognise).row;
  const headers = [...(hasRowNames(grid, headerRow) ? [""] : []), ...cellsOf(grid, headerRow)];
  if (headers.some(looksNumeric) && !headers.some(recognise)) {
    throw new Unreadable(
      "no-header",
      "The table starts with numbers, so its columns have no names.\nPut a header line first, such as time, cause.",
      placeOf(grid, headerRow, 0),
    );
  }
  const body = new Int32Array(grid.rows);
  const lead = Math.max(
    0,
    headers.findIndex((header) => header !== ""),
  );
  const skipped = { comment: [] as number[], "repeated header": [] as number[], "row of units": [] as number[] };
  const cautions: Caution[] = [];
  let length = 0;
  for (let row = headerRow + 1; row < grid.rows; row++) {
    const first = grid.cell(row, lead);
    const code = first.charCodeAt(0);
    if (
      !(code >= 48 && code <= 57) &&
      (first === "" || first === headers[lead] || row === headerRow + 1 || /^[-=:#+`\ufeff]/.test(first))
    ) {
      const cells = cellsOf(grid, row);
      if (
        cells.every((cell) => /^(?:|:?[-=+]{2,}:?|:-:?|-:|```)$/.test(cell)) ||
        (row === headerRow + 1 && cells.every((cell) => /^-?$/.test(cell)))
      ) {
        continue;
      }
      const kind = cells.every((cell, c) => folded(cell) === folded(headers[c] ?? ""))
        ? "repeated header"
        : row === headerRow + 1 && cells.every((cell) => UNIT.test(cell))
          ? "row of units"
          : first.startsWith("# ") || (/^#(?![A-Z/0]+[!?]|N\/A|NV|#)/.test(first) && !cells.some(looksNumeric))
            ? "comment"
            : undefined;
      if (kind === "comment" && cautions.length === 0 && cells.length === headers.length && cells.some(looksNumeric)) {
        cautions.push({ code: "commented-row", message: COMMENTED_ROW, at: placeOf(grid, row, 0) });
      }
      if (kind) {
        skipped[kind].push(grid.line(row));
        continue;
      }
    }
    body[length++] = row;
  }
  const notes = Object.entries(skipped)
    .filter(([, lines]) => lines.length > 0)
    .map(([kind, lines]) => `Passed over ${counted(lines.length, kind)} (line ${listed(lines.map(String), 5)}).`);
  if (headerRow > 0) {
    notes.unshift(
      `Passed over ${counted(headerRow, "title row")} above the header, starting "${shorten(cellsOf(grid, 0).join(" ").trim(), 40)}".`,
    );
  }
  return { grid, headerRow, headers, body: body.subarray(0, length), notes, cautions };
}
