// Fits a table to a width, as a journal does: settings become subheadings, and what is too wide is continued below.
import { grouped } from "../language/wording";
import { keyCount } from "./column-choice";
import type { Cell, Column, Table } from "./document";

export interface GridRow {
  /** Stands over this row and those after it. */
  heading?: string;
  cells: string[];
}

/** A table, or some of its columns. */
export interface Grid {
  columns: Column[];
  rows: GridRow[];
}

/** The width of a text, in digits. */
export type Measure = (text: string) => number;

/** Between two columns. */
const GAP = 2;
/** A longer text wraps. */
export const WIDEST_TEXT = 20;
/** On a screen, headings are bold. */
const HEADING_FACTOR = 1.15;
/** Columns that name the rows may take this share of a table that has to be continued. */
const MOST_SHARE_OF_KEYS = 0.3;
/** On a screen narrower than any printed page, a table of text wraps before it is folded. */
const NARROW_ROOM = 56;
/** The whole part of a number, where it has four digits or more. */
const LONG_WHOLE_PART = /(?<![\d.,e-])\d{4,}/g;

/** One grid if it fits in `room`, and otherwise several that each start with the columns that name the rows. */
export function layOut(
  table: Pick<Table, "columns" | "rows">,
  room: number,
  measure: Measure,
  headingFactor = HEADING_FACTOR,
): Grid[] {
  const rows = table.rows.map((row) => ({ cells: row.map(shownText) }));
  const whole = withoutEmptyColumns({ columns: table.columns, rows });
  const widths = widthsOf(whole, measure, headingFactor);
  const keys = keyCount(whole);
  const mayWrap = room < NARROW_ROOM && keys >= whole.columns.length - 1;
  const needed = mayWrap ? widthsOf(whole, (text) => widestWord(text, measure), headingFactor) : widths;
  if (sum(needed) <= room) return [withoutRepeats(whole)];

  const fitsFolded = sum(widths.slice(keys - 1)) <= room;
  const hasSettings = keys > 1 && whole.columns[0].kind === "text";
  const shouldFold = hasSettings && (fitsFolded || sum(widths.slice(0, keys)) > MOST_SHARE_OF_KEYS * room);
  if (shouldFold) return split(folded(whole, keys - 1), widths.slice(keys - 1), room);
  return split(withoutRepeats(whole), widths, room);
}

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

const shownText = (cell: Cell): string =>
  typeof cell === "string" ? cell : cell.text.replace(LONG_WHOLE_PART, (digits) => grouped(Number(digits)));

const widestWord = (text: string, measure: Measure): number => Math.max(...text.split(" ").map(measure));

/** Headings wrap between words. */
function widthsOf({ columns, rows }: Grid, measure: Measure, headingFactor: number): number[] {
  return columns.map(({ label, kind }, c) => {
    const widest = rows.reduce((most, { cells }) => Math.max(most, measure(cells[c])), 0);
    const ofCells = kind === "text" ? Math.min(widest, WIDEST_TEXT) : widest;
    const ofHeading = Math.min(widestWord(label, measure), WIDEST_TEXT);
    return GAP + Math.max(ofCells, headingFactor * ofHeading);
  });
}

function withoutEmptyColumns(grid: Grid): Grid {
  const filled = grid.columns.map((_, c) => c).filter((c) => grid.rows.some(({ cells }) => cells[c] !== ""));
  return filled.length > 0 ? withColumns(grid, filled) : grid;
}

/** Blanks a row's outer keys where they are those of the row above. */
function withoutRepeats(grid: Grid): Grid {
  const outerKeys = keyCount(grid) - 1;
  const rows = grid.rows.map(({ cells }, r) => {
    const firstChange =
      r === 0 ? 0 : cells.findIndex((text, c) => c >= outerKeys || text !== grid.rows[r - 1].cells[c]);
    return { cells: cells.map((text, c) => (c < firstChange ? "" : text)) };
  });
  return { ...grid, rows };
}

/** A setting reads "n = 40", and a word such as Quantity "Quantity: eta". */
function keyText({ label }: Column, value: string): string {
  return /^\p{Lu}\p{Ll}{2}/u.test(label) ? `${label}: ${value}` : `${label} = ${value}`;
}

/** Turns the first `count` columns into subheadings. */
function folded({ columns, rows }: Grid, count: number): Grid {
  const headings = rows.map(({ cells }) =>
    columns
      .slice(0, count)
      .map((column, c) => keyText(column, cells[c]))
      .join("; "),
  );
  return {
    columns: columns.slice(count),
    rows: rows.map(({ cells }, r) => ({
      heading: headings[r] === headings[r - 1] ? undefined : headings[r],
      cells: cells.slice(count),
    })),
  };
}

function split(grid: Grid, widths: readonly number[], room: number): Grid[] {
  const keys = keyCount(grid);
  const all = grid.columns.map((_, c) => c);
  const left = room - sum(widths.slice(0, keys));
  const widthOf = (run: readonly number[]): number => sum(run.map((c) => widths[c]));

  // A group stays together unless it is too wide by itself.
  const blocks = groupRuns(grid.columns, keys).flatMap((run) => (widthOf(run) <= left ? [run] : run.map((c) => [c])));
  const parts: number[][] = [[]];
  for (const block of blocks) {
    const last = parts[parts.length - 1];
    if (last.length === 0 || widthOf([...last, ...block]) <= left) last.push(...block);
    else parts.push([...block]);
  }
  return parts.map((part) => withColumns(grid, [...all.slice(0, keys), ...part]));
}

/** The columns from `first` on, those under one heading together. */
function groupRuns(columns: readonly Column[], first: number): number[][] {
  const runs: number[][] = [];
  for (let c = first; c < columns.length; c++) {
    const { group } = columns[c];
    if (c > first && group && group === columns[c - 1].group) runs[runs.length - 1].push(c);
    else runs.push([c]);
  }
  return runs;
}

function withColumns({ columns, rows }: Grid, chosen: readonly number[]): Grid {
  return {
    columns: chosen.map((c) => columns[c]),
    rows: rows.map(({ heading, cells }) => ({ heading, cells: chosen.map((c) => cells[c]) })),
  };
}
