// A data frame as R or pandas prints it: aligned by spaces, with a label before each row that has no header above it.
import { LIMITS, overLimit } from "../../../language/limits";
import { Unreadable } from "../../faults";
import type { Grid } from "../grid";
import { cutPrint, IN_PARTS, refuseCutCells, refuseCutPrint, refuseMissingRows } from "./cut-prints";
import type { Extent } from "./text-grid";

interface Line {
  text: string;
  /** From 1. */
  number: number;
}

/** Where each cell of a line is, the row's label first. */
type Cutter = (text: string, isHeader: boolean) => Extent[];

const NOTE = "The table is a print from R or pandas, which may have rounded its numbers.";
const SAMPLED_CHARACTERS = 20_000;
const LINES_SEARCHED_FOR_HEADER = 5;
/** A comment, a console's prompt, or pandas' closing count. */
const BESIDE_PRINT = /^\s*(?:$|#(?!\w)|>(?!\d)|(?:In|Out) ?\[\d+\]|\[\d+ rows x \d+ columns\])/;
/** The line under a tibble's header, as in <dbl> <chr>. */
const COLUMN_TYPES = /^\s*(?:<[a-z][^<>]{0,20}>\s*)+$/i;
/** A tibble puts a name with spaces between backticks. */
const WORD = /`[^`]*`|\S+/g;

/** Undefined for any other text. */
export function printedGrid(text: string, linesAbove: number): Grid | undefined {
  const sample = linesOf(text.slice(0, SAMPLED_CHARACTERS), linesAbove);
  if (text.length > SAMPLED_CHARACTERS) sample.pop();
  const start = startOfPrint(sample);
  if (start < 0) return undefined;

  refuseCutPrint(text, linesAbove);
  const lines = linesOf(text, linesAbove).slice(start);
  const grid = gridOf(lines);
  if (!grid) return refuseUnevenPrint(lines);

  refuseCutCells(grid);
  refuseMissingRows(text, grid);
  return grid;
}

/** A title may come first, but no aligned line: that would be the header of a table with an empty cell below it. */
function startOfPrint(lines: readonly Line[]): number {
  for (const [k, { text }] of lines.slice(0, LINES_SEARCHED_FOR_HEADER).entries()) {
    if (startsPrint(lines.slice(k))) return k;
    if (text.includes("  ")) break;
  }
  return -1;
}

function linesOf(text: string, linesAbove: number): Line[] {
  const lines = text.split(/\r\n?|\n/, LIMITS.rows.most + 1);
  if (lines.length > LIMITS.rows.most) throw new Unreadable("limit", overLimit("rows"));

  const numbered = lines.map((line, k) => ({ text: line.trimEnd(), number: linesAbove + k + 1 }));
  return numbered.filter((line) => !BESIDE_PRINT.test(line.text));
}

function wordsOf(text: string): Extent[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({ start: index, end: index + word.length }));
}

const hasTypes = (lines: readonly Line[]): boolean => lines.length > 2 && COLUMN_TYPES.test(lines[1].text);
const isBlankAt = (text: string, at: number): boolean => at >= text.length || text[at] === " ";

/** By a header and two labelled rows. A line of types, or the name of the labels, may come between. */
function startsPrint(lines: readonly Line[]): boolean {
  const head = lines.slice(0, 4);
  if (head.length < 3 || head.some(({ text }) => text.includes("\t")) || /[,;|"]/.test(head[0].text)) return false;
  if (hasTypes(head)) return /^\s*\d+:? /.test(head[2].text);
  if (/(?:^| )-?\d[\d.]*(?: |$)/.test(head[0].text)) return false;

  const header = head[0].text.replace(/ +\\$/, "");
  const rows = rowsOf(head).slice(0, 2);
  return cutterByRightEdges(header, rows) !== undefined || countsFromZero(head);
}

/** pandas gives the name of its labels a line of its own. */
const namesLabels = ([header, next]: readonly Line[]): boolean =>
  /^ *\p{L}/u.test(next.text) && next.text.length < header.text.search(/\S/);

const rowsOf = (lines: readonly Line[]): Line[] => lines.slice(hasTypes(lines) || namesLabels(lines) ? 2 : 1);

/** A header that has lost its indent in the pasting is still known by pandas' numbering. */
function countsFromZero([header, ...rows]: readonly Line[]): boolean {
  const width = wordsOf(header.text).length + 1;
  const isNumbered = ({ text }: Line, k: number): boolean =>
    text.trimStart().startsWith(`${k} `) && wordsOf(text).length === width;
  return rows.length > 2 && rows.every(isNumbered);
}

function gridOf(lines: readonly Line[]): Grid | undefined {
  const [header, types] = lines;
  const rows = rowsOf(lines);
  const byEdges = cutterByRightEdges(header.text, rows);
  const cut = hasTypes(lines)
    ? (cutterByGutters(types.text, [header, ...rows]) ?? byEdges ?? cutterByWords(header, rows))
    : (byEdges ?? (countsFromZero(lines) ? cutterByWords(header, rows) : undefined));
  if (!cut) return undefined;

  const labelName = namesLabels(lines) ? lines[1].text : "";
  return new PrintedGrid([header, ...rows], cut, labelName);
}

function cutterAt(edges: readonly number[]): Cutter {
  const extents = edges.map((end, k) => ({ start: edges[k - 1] ?? 0, end }));
  return () => extents;
}

/** pandas and R's data frames end each cell where its header ends. A header or a cell may hold spaces. */
function cutterByRightEdges(header: string, rows: readonly Line[]): Cutter | undefined {
  const words = wordsOf(header);
  const labelEnd = rows.reduce((end, { text }) => Math.max(end, /^\s*\S+/.exec(text)?.[0].length ?? 0), 0);
  if (labelEnd >= words[0].start) return undefined;
  if (!rows.every(({ text }) => isBlankAt(text, labelEnd) && text.length <= header.length)) return undefined;

  const endsColumn = ({ end }: Extent): boolean => {
    const endsCell = ({ text }: Line): boolean => !isBlankAt(text, end - 1);
    const isBeforeGap = isBlankAt(header, end + 1);
    return rows.every(({ text }) => isBlankAt(text, end)) && (isBeforeGap ? rows.some(endsCell) : rows.every(endsCell));
  };
  const edges = words.filter(endsColumn).map(({ end }) => end);
  return edges.at(-1) === header.length ? cutterAt([labelEnd, ...edges]) : undefined;
}

/** A tibble sets text to the left and numbers to the right, so a column starts at the last gutter before its type. */
function cutterByGutters(types: string, lines: readonly Line[]): Cutter | undefined {
  const [header, ...rows] = lines;
  const isDataTable = /^\s*\d+:/.test(rows[0].text);
  if (isDataTable) return undefined;

  const names = wordsOf(header.text);
  const tags = Array.from(types.matchAll(/<[^>]*>/g), ({ index }) => index);
  if (names.length !== tags.length) return undefined;

  const edges: number[] = [];
  for (const [k, tag] of tags.entries()) {
    const limit = k === 0 ? 1 : names[k - 1].end;
    let edge = Math.min(tag, names[k].start) - 1;
    while (edge >= limit && !rows.every(({ text }) => isBlankAt(text, edge))) edge--;
    if (edge < limit) return undefined;
    edges.push(edge);
  }
  return cutterAt([...edges, Infinity]);
}

/** For a print that has lost its alignment, and has one word in each cell. */
function cutterByWords(header: Line, rows: readonly Line[]): Cutter | undefined {
  const width = wordsOf(header.text).length + 1;
  if (!rows.every(({ text }) => wordsOf(text).length === width)) return undefined;
  return (text, isHeader) => (isHeader ? [{ start: 0, end: 0 }, ...wordsOf(text)] : wordsOf(text));
}

/** R prints a wide frame in parts, each of which starts again at the first row. Other text is left to other readers. */
function refuseUnevenPrint(lines: readonly Line[]): undefined {
  const rows = rowsOf(lines);
  const firstLabel = rows[0].text.slice(0, wordsOf(rows[0].text)[0].end + 1);
  const isHeader = ({ text }: Line, k: number): boolean =>
    text.search(/\S/) >= firstLabel.length && rows.at(k + 1)?.text.startsWith(firstLabel) === true;

  const secondHeader = rows.find(isHeader);
  if (secondHeader) throw cutPrint(IN_PARTS, secondHeader.number);
  return undefined;
}

class PrintedGrid implements Grid {
  readonly rows: number;
  readonly delimiter = " ";
  readonly notes = [NOTE];

  constructor(
    private readonly lines: readonly Line[],
    private readonly cut: Cutter,
    private readonly labelName: string,
  ) {
    this.rows = lines.length;
    if (this.width(0) > LIMITS.columns.most) throw new Unreadable("limit", overLimit("columns"));
  }

  width(row: number): number {
    return this.extents(row).length;
  }

  cell(row: number, column: number): string {
    if (row === 0 && column === 0) return this.labelName;

    const extent = this.extents(row)[column] as Extent | undefined;
    const text = extent ? this.lines[row].text.slice(extent.start, extent.end).trim() : "";
    return text.replace(/^([`"])(.*)\1$/, "$2");
  }

  line(row: number): number {
    return this.lines[row].number;
  }

  position(row: number, column: number): number {
    const start = this.extents(row).at(column)?.start ?? 0;
    return start + Math.max(0, this.lines[row].text.slice(start).search(/\S/)) + 1;
  }

  private extents(row: number): Extent[] {
    return row < this.rows ? this.cut(this.lines[row].text, row === 0) : [];
  }
}
