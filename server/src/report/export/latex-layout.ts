// Fits a table to a printed page: its columns to the width, and its rows to the height.
import { keyCount } from "../column-choice";
import { textOf, type Column, type Table } from "../document";
import { layOut, type Grid, type GridRow } from "../table-layout";
import { withPointsAligned } from "./latex-symbols";

/** A size of type, and how many of its digits fill a page 16 cm wide. */
export interface Style {
  commands: string;
  width: number;
}

const USUAL: Style = { commands: "\\small\\setlength{\\tabcolsep}{4.5pt}", width: 98 };
/** Its width counts what the narrower gaps save. */
const COMPACT: Style = { commands: "\\footnotesize\\setlength{\\tabcolsep}{3pt}", width: 118 };

/** Lines of the usual type that leave room for a caption on the page of LaTeX's `article`. */
const PAGE_LINES = 44;
const HEAD_LINES = 4.5;
const SKIP_LINES = 0.5;
const NOTE_CHARACTERS_IN_A_LINE = 90;
/** Long notes take no more of a page than this from the rows. */
const MOST_NOTE_LINES = 20;

const GAP = 2;
/** In print, headings are not bold. */
const HEADING_FACTOR = 1;
/** The widths, in digits, at which a column of text wraps: the first that lets the table fit. */
const TEXT_WIDTHS = [60, 40, 30, 20];

const NARROW = /[ .,()[\]\u2008iljtfr-]/;
const NARROW_WIDTH = 0.65;
const WIDE = /[−%mwA-Z\p{Script=Han}]/u;
const WIDE_WIDTH = 1.55;

/** In digits, roughly. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text.replace(/(\d)e(-?\d)/g, "$1 × 10$2").replace(/(?<=\d) to /, "(, )")) {
    if (NARROW.test(character)) width += NARROW_WIDTH;
    else width += WIDE.test(character) ? WIDE_WIDTH : 1;
  }
  return width;
}

/** The grids on each page. The type is made smaller only where that keeps more columns together. */
export function printedLayout(table: Table): { style: Style; pages: Grid[][] } {
  const printed = aligned(table);
  const [usual, compact] = [USUAL, COMPACT].map(({ width }) => layOut(printed, width, widthOf, HEADING_FACTOR));
  const isCompact = compact.length < usual.length;
  return { style: isCompact ? COMPACT : USUAL, pages: pagesOf(isCompact ? compact : usual, table.notes) };
}

function pagesOf(grids: readonly Grid[], notes: readonly string[]): Grid[][] {
  const noteLines = Math.ceil(notes.join(" ").length / NOTE_CHARACTERS_IN_A_LINE);
  const room = PAGE_LINES - Math.min(noteLines, MOST_NOTE_LINES);

  const pages: Grid[][] = [[]];
  let used = 0;
  for (const piece of grids.flatMap((grid) => piecesOf(grid, room - HEAD_LINES))) {
    const lines = HEAD_LINES + linesOf(piece, piece.rows);
    if (used > 0 && used + lines > room) {
      pages.push([]);
      used = 0;
    }
    pages[pages.length - 1].push(piece);
    used += lines;
  }
  return pages;
}

function aligned({ columns, rows }: Table): Pick<Table, "columns" | "rows"> {
  const byColumn = columns.map(({ kind }, c) => {
    const texts = rows.map((row) => textOf(row[c]));
    return kind === "number" ? withPointsAligned(texts) : texts;
  });
  return {
    columns,
    rows: rows.map((row, r) =>
      row.map((cell, c) => (typeof cell === "string" ? cell : { ...cell, text: byColumn[c][r] })),
    ),
  };
}

/** Whether a row opens a run of rows that share their outer keys, such as one design's. */
export function opensBlock(grid: Grid, row: GridRow): boolean {
  const lastOuterKey = keyCount(grid) - 2;
  if (lastOuterKey < 0) return row.heading !== undefined;
  return row.cells[lastOuterKey] !== "" && grid.rows.some(({ cells }) => cells[lastOuterKey] === "");
}

function linesOf(grid: Grid, rows: readonly GridRow[]): number {
  const headings = rows.filter(({ heading }) => heading !== undefined).length;
  return rows.length + headings + SKIP_LINES * rows.filter((row) => opensBlock(grid, row)).length;
}

/** Pieces of about the same length, each of which fits in `room` lines. They end with a block where they can. */
function piecesOf(grid: Grid, room: number): Grid[] {
  const opens = grid.rows.map((row) => opensBlock(grid, row));
  const lines = grid.rows.map(({ heading }, r) => (heading === undefined ? 1 : 2) + (opens[r] ? SKIP_LINES : 0));
  const total = lines.reduce((a, b) => a + b, 0);
  const even = total / Math.ceil(total / room);

  const pieces: Grid[] = [];
  for (let from = 0; from < grid.rows.length;) {
    const to = endOfPiece(lines, opens, from, even, room);
    pieces.push({ ...grid, rows: [restated(grid, from), ...grid.rows.slice(from + 1, to)] });
    from = to;
  }
  return pieces;
}

function endOfPiece(lines: number[], opens: boolean[], from: number, even: number, room: number): number {
  const hasBlocks = opens.includes(true);
  let lastOpening: number | undefined;
  let used = lines[from];
  for (let r = from + 1; r < lines.length; r++) {
    if (opens[r] || !hasBlocks) lastOpening = r;
    if (lastOpening === r && used >= even) return r;
    used += lines[r];
    if (used > room) return lastOpening ?? r;
  }
  return lines.length;
}

/** A row at the top of a page, with the heading and the keys that it took from the rows above. */
function restated(grid: Grid, r: number): GridRow {
  const upTo = grid.rows.slice(0, r + 1);
  const outerKeys = keyCount(grid) - 1;
  const keyAt = (c: number): string => upTo.findLast(({ cells }) => cells[c] !== "")?.cells[c] ?? "";
  return {
    heading: upTo.findLast(({ heading }) => heading !== undefined)?.heading,
    cells: grid.rows[r].cells.map((text, c) => (c < outerKeys ? keyAt(c) : text)),
  };
}

/** How a column is set. */
export interface Setting {
  column: Column;
  /** The lines of its heading. */
  heading: string[];
  /** In digits, for a column of text that must wrap. */
  wrapsAt?: number;
}

/** Headings and text wrap only where the grid would be too wide without. */
export function settingsOf({ columns, rows }: Grid, style: Style): Setting[] {
  const widths = columns.map((_, c) => rows.reduce((most, { cells }) => Math.max(most, widthOf(cells[c])), 0));
  const words = columns.map((_, c) => rows.reduce((most, { cells }) => Math.max(most, widestWord(cells[c])), 0));
  const settingsAt = (textWidth: number, wrapsHeadings: boolean): Setting[] =>
    columns.map((column, c) => ({
      column,
      heading: wrapsHeadings && widthOf(column.label) > widths[c] ? inTwoLines(column.label) : [column.label],
      wrapsAt:
        column.kind === "text" && widths[c] > Math.max(textWidth, words[c]) ? Math.max(textWidth, words[c]) : undefined,
    }));
  const fits = (settings: readonly Setting[]): boolean => {
    const each = settings.map(({ heading, wrapsAt }, c) => Math.max(wrapsAt ?? widths[c], ...heading.map(widthOf)));
    return each.reduce((sum, width) => sum + GAP + width) <= style.width;
  };

  const tries = [settingsAt(TEXT_WIDTHS[0], false), ...TEXT_WIDTHS.map((width) => settingsAt(width, true))];
  return tries.find(fits) ?? tries[tries.length - 1];
}

/** A column that wraps must still hold it, or it would run into the next. */
const widestWord = (text: string): number => Math.ceil(Math.max(...text.split(" ").map(widthOf)));

/** Broken at the space nearest its middle. */
function inTwoLines(label: string): string[] {
  const fromMiddle = (at: number): number => Math.abs(at - label.length / 2);
  const spaces = [...label.matchAll(/ /g)].map(({ index }) => index);
  const at = spaces.toSorted((a, b) => fromMiddle(a) - fromMiddle(b)).at(0);
  return at === undefined ? [label] : [label.slice(0, at), label.slice(at + 1)];
}
