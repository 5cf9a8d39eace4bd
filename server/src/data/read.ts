// All of a study's data blocks, read and joined.
import { spread } from "../math/summary";
import { LIMITS, overLimit } from "../language/limits";
import { counted, locator, type Problems, type Span } from "../language/problems";
import type { DataBlock, Study } from "../language/study";
import { folded } from "../language/syntax";
import { decode } from "./formats/decode";
import { textGrid } from "./formats/delimited";
import { rowsFromList } from "./layouts/failure-list";
import { rowsFromTable } from "./layouts/units";
import { Unreadable, type Grid } from "./formats/grid";
import { COMMENTED_ROW, tableOf, type Recognise, type Table } from "./columns/header";
import {
  levelKey,
  levelOf,
  levelValue,
  RowProblems,
  type BlockRows,
  type Context,
  type Glance,
  type Place,
} from "./reading";
import { leavesOf } from "./columns/roles";
import { Rows, type Level } from "./rows";
import { roleOf } from "./columns/synonyms";
import { workbookGrid } from "./formats/workbook";
import type { Reading } from "../api/results";

/** Gives a data file by the name that the study uses, or says why not. Giving the same `bytes` again means that it has not changed. */
export type ReadFile = (name: string) => { bytes: Uint8Array } | { refusal: string };

export interface Sample {
  rows: Rows;
  levels: Level[];
  readings: Reading[];
  /** For each data block that is a table. */
  glances: (Glance | undefined)[];
}

function recogniser(block: Partial<DataBlock>, context?: Context): { words: string[]; recognise: Recognise } {
  const columns = [
    ...[...(block.roles?.values() ?? [])].flatMap(leavesOf),
    ...(block.keep ?? []).map(({ column }) => column),
    ...(context?.variables ?? []),
  ].map(({ name }) => name);
  const labels = [
    ...(block.codes ?? []).flatMap((code) => code.labels),
    ...(block.keep ?? []).flatMap(({ values }) => values),
  ].map(({ name }) => name);
  const wanted = new Set(columns.map(folded));
  const known = new Map<string, boolean>();
  const recognise = (cell: string): boolean => {
    if (cell.length > 200) return false;
    if (!known.has(cell)) known.set(cell, wanted.has(folded(cell)) || roleOf(cell) !== undefined);
    return known.get(cell) === true;
  };
  return { words: [...columns, ...labels, ...(context?.causes ?? [])], recognise };
}

function countBytes(bytes: Uint8Array, byte: number, most: number): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0 && count <= most; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}

export function tableFromBytes(bytes: Uint8Array, block: Partial<DataBlock> = {}, context?: Context): Table {
  const { words, recognise } = recogniser(block, context);
  const start = Buffer.from(bytes.subarray(0, 4)).toString("hex");
  if (bytes.length > LIMITS.fileBytes.most) throw new Unreadable("limit", overLimit("fileBytes"));
  if (start === "d0cf11e0") {
    throw new Unreadable(
      "bad-file",
      "This is an old .xls workbook, or one with a password.\nSave it as .xlsx without a password, or as CSV.",
    );
  }
  if (start.startsWith("1f8b")) throw new Unreadable("bad-file", "This file is compressed.\nUnpack it first.");
  let grid: Grid;
  let note: string | undefined;
  if (start === "504b0304") {
    const book = workbookGrid(bytes, block.sheet, recognise);
    [grid, note] = [book.grid, `The sheet is "${book.sheet}".`];
  } else {
    // Counted before decoding, which would double the memory of a file that is about to be refused.
    if (bytes.length > 50e6 && countBytes(bytes, 10, LIMITS.rows.most + 100) > LIMITS.rows.most + 100) {
      throw new Unreadable("limit", overLimit("rows"));
    }
    const { text, encoding } = decode(bytes, words, block.encoding);
    [grid, note] = [textGrid(text, recognise), encoding === "utf-8" ? undefined : `The encoding is ${encoding}.`];
  }
  const table = tableOf(grid, recognise);
  if (note) table.notes.unshift(note);
  return table;
}

function glanceAt({ grid, body, headers }: Table): Glance {
  const labels = headers
    .slice(0, 50)
    .map((_, c) =>
      [...new Set(spread(body.length, 500).map((i) => grid.cell(body[i], c)))].filter((label) => label !== ""),
    );
  return { headers, labels: labels.map((each) => (each.length <= 30 && each.length < body.length ? each : [])) };
}

/** The last clean reading of each file, so that a keystroke elsewhere in the study does not read a large file again. */
const lastRead = new WeakMap<Uint8Array, { key: string; read: BlockRows }>();
const withoutPlaces = (key: string, value: unknown): unknown =>
  /^(span|nameSpan|open|end)$/.test(key) ? undefined : value instanceof Map ? [...value] : value;

class BlockReader {
  glance?: Glance;
  private readonly place: ReturnType<typeof locator>;

  constructor(
    private readonly block: DataBlock,
    private readonly context: Context,
    private readonly text: string,
    private readonly problems: Problems,
  ) {
    this.place = locator(text);
  }

  read(readFile: ReadFile): BlockRows | undefined {
    const { block, context, problems } = this;
    if (block.failures) {
      return rowsFromList(block, block.failures, context, (offset) => this.place(offset).line, problems);
    }
    if (!block.file) return this.pasted();
    const file = readFile(block.file.name);
    const source = block.file.name;
    if ("refusal" in file) return problems.error("bad-file", block.file.span, file.refusal);
    const key = JSON.stringify([block, context], withoutPlaces);
    const last = lastRead.get(file.bytes);
    const before = problems.list.length;
    const read =
      last?.key === key
        ? last.read
        : this.guarded(source, new RowProblems(problems, block, { file: source }), () =>
            tableFromBytes(file.bytes, block, context),
          );
    if (read && problems.list.length === before) lastRead.set(file.bytes, { key, read });
    return read;
  }

  /** Read as a file in which the study's other lines are blank, so that its line numbers are the study's own. */
  private pasted(): BlockRows | undefined {
    const { block, text } = this;
    const lines: Span[] = [];
    if (block.table.length === 0) return undefined;
    let line = 0;
    let end = -9;
    let table = "";
    for (const row of block.table) {
      const next = row.start - end <= 2 ? line + 1 : this.place(row.start).line;
      table += "\n".repeat(next - Math.max(line, 1)) + text.slice(row.start, row.end);
      [line, end, lines[next]] = [next, row.end, row];
    }
    const spanAt = (at: Place): Span => {
      const row = lines[at.line] ?? block.span;
      return { start: Math.min(row.start + at.column - 1, Math.max(row.start, row.end - 1)), end: row.end };
    };
    const { recognise } = recogniser(block, this.context);
    const blank = /^\n*/.exec(table)?.[0].length ?? 0;
    return this.guarded("the table in the study", new RowProblems(this.problems, block, { spanAt }), () => {
      const read = tableOf(textGrid(table.slice(blank), recognise, blank), recognise);
      const start = block.table[0].start;
      const comments = [...text.slice(start, block.end).matchAll(/^[ \t]*#(.*)/gm)];
      const serial = comments.find(
        ([, rest]) => /^\d/.test(rest) && rest.split(read.grid.delimiter).length >= read.headers.length,
      );
      if (comments.length > 0) read.notes.push(`Passed over ${counted(comments.length, "comment")}.`);
      if (serial) {
        this.problems.warn(
          "commented-row",
          { start: start + serial.index, end: start + serial.index + serial[0].length },
          COMMENTED_ROW,
        );
      }
      return read;
    });
  }

  private guarded(source: string, problems: RowProblems, open: () => Table): BlockRows | undefined {
    try {
      const table = open();
      this.glance = glanceAt(table);
      const read = rowsFromTable(table, this.block, this.context, problems);
      return { ...read, glance: this.glance, reading: { ...read.reading, source } };
    } catch (fault) {
      if (!(fault instanceof Unreadable)) throw fault;
      problems.report("error", fault.code, fault.message, fault.at, fault.fixes);
      return undefined;
    }
  }
}

function byValues(a: Level, b: Level): number {
  for (const [i, value] of a.values.entries()) {
    const other = b.values[i];
    if (value !== other) {
      return typeof value === "number" && typeof other === "number"
        ? value - other
        : Number(typeof value === "string") - Number(typeof other === "string");
    }
  }
  return 0;
}

export function readSample(study: Study, text: string, readFile: ReadFile, problems: Problems): Sample {
  const { stress, schemes, data } = study;
  const levelled =
    schemes.some(({ level }) => level !== undefined) ||
    data.some(({ level, roles }) => level !== undefined || roles.has("stress"));
  const context: Context = {
    causes: study.distribution.causes.map(({ name }) => name),
    hasStress: stress !== undefined,
    wordLevels: !stress?.terms.length,
    variables: stress?.variables ?? (levelled ? [{ name: "stress", span: study.distribution.span }] : []),
  };
  const readers = data.map((block) => new BlockReader(block, context, text, problems));
  const blocks = readers.map((reader, b) => {
    const before = problems.errors;
    const read = reader.read(readFile);
    if (read?.rows.length === 0 && problems.errors === before) {
      problems.error(
        "no-rows",
        data[b].file?.span ?? data[b].span,
        "There are no units below the header.\nAdd a row for each.",
      );
    }
    return read;
  });
  // With no data, the plans name the levels.
  const planned = schemes.map(({ level }) =>
    levelOf(
      level === undefined ? [] : context.variables.length > 1 ? level.split("/").map(levelValue) : [levelValue(level)],
    ),
  );
  const found =
    data.length > 0
      ? blocks.flatMap((read) => read?.levels ?? [])
      : planned.filter(({ values }) => values.length > 0 || !levelled);
  const levels = [...new Map(found.reverse().map((level) => [levelKey(level.label), level])).values()]
    .reverse()
    .sort(byValues);
  const index = new Map(levels.map(({ label }, i) => [levelKey(label), i]));
  const length = blocks.reduce((sum, read) => sum + (read?.rows.length ?? 0), 0);
  let rows = blocks.length === 1 && levels.length === 1 ? blocks[0]?.rows : undefined;
  if (!rows) {
    const joined = (rows = new Rows(problems.within("rows", length, study.distribution.span) ? length : 0));
    blocks.forEach((read, b) => {
      const renumbered = read?.levels.map(({ label }) => index.get(levelKey(label)) ?? 0) ?? [];
      for (let i = 0; read && length <= LIMITS.rows.most && i < read.rows.length; i++) {
        const at = joined.copy(read.rows, i);
        joined.level[at] = renumbered[read.rows.level[i]];
        joined.block[at] = b;
      }
    });
  }
  return {
    rows,
    levels: levels.length > 0 ? levels : [levelOf([])],
    readings: blocks.flatMap((read) => read?.reading ?? []),
    glances: readers.map(({ glance }, b) => blocks[b]?.glance ?? glance),
  };
}
