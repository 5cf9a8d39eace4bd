// An .xlsx workbook to a grid: the values as last calculated, with dates as ISO text.
import { countBelow } from "../../math/summary";
import { LIMITS, overLimit } from "../../language/limits";
import { listed } from "../../language/problems";
import { folded, quoted, type Named } from "../../language/syntax";
import { isoDate } from "../columns/dates";
import { Unreadable, type Grid } from "./grid";
import { findHeader, type Recognise } from "../columns/header";
import { damagedWorkbook, openZip } from "./zip";

const ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

function unescaped(text: string): string {
  return text.replace(
    /&(?:#x([\da-f]{1,5})|#(\d{1,6})|(\w{2,4}));|_x([\da-f]{4})_/gi,
    (whole, hex?: string, decimal?: string, name?: string, unit?: string) =>
      name
        ? (ENTITIES.get(name) ?? whole)
        : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex ?? unit ?? "", 16)),
  );
}

/** Calls `visit` at each tag, with its name (no namespace; "/name" for a closing one), the tag itself, and the text that follows it. */
function scan(xml: string, visit: (name: string, tag: string, text: () => string) => void): void {
  let close = 0;
  let next = xml.indexOf("<");
  const text = (): string => xml.slice(close + 1, next < 0 ? undefined : next);
  for (let open = next; open >= 0 && (close = xml.indexOf(">", open)) >= 0; open = next) {
    next = xml.indexOf("<", close);
    const closing = xml.charCodeAt(open + 1) === 47;
    let start = open + 1 + Number(closing);
    let end = start;
    for (let code; end < close && (code = xml.charCodeAt(end)) > 32 && code !== 47; end++) {
      if (code === 58) start = end + 1;
    }
    visit(closing ? `/${xml.slice(start, end)}` : xml.slice(start, end), xml.slice(open, close), text);
  }
}

const patterns = new Map<string, RegExp>();

function attribute(tag: string, name: string): string | undefined {
  if (!patterns.has(name)) patterns.set(name, new RegExp(`[\\s:]${name}=(?:"([^"]*)"|'([^']*)')`));
  const match = patterns.get(name)?.exec(tag);
  return match?.[1] ?? match?.[2];
}

function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let phonetic = false;
  scan(xml, (name, _, text) => {
    if (name === "si") strings.push("");
    else if (name === "rPh" || name === "/rPh") phonetic = name === "rPh";
    else if (name === "t" && !phonetic) strings[strings.length - 1] += unescaped(text());
  });
  return strings;
}

type Look = "number" | "date" | "clock";

function cellLooks(xml: string): Look[] {
  const custom = new Map<number, string>();
  const looks: Look[] = [];
  let inCellStyles = false;
  scan(xml, (name, tag) => {
    const id = Number(attribute(tag, "numFmtId"));
    if (name === "numFmt") {
      custom.set(
        id,
        unescaped(attribute(tag, "formatCode") ?? "")
          .slice(0, 255)
          .replace(/"[^"]*"|\\.|\[[^\]hms][^\]]*\]|\[magenta\]|general/gi, ""),
      );
    } else if (name === "cellXfs" || name === "/cellXfs") inCellStyles = name === "cellXfs";
    else if (name === "xf" && inCellStyles) {
      const code = custom.get(id);
      const date =
        code === undefined
          ? (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
          : /[dy]/i.test(code);
      const clock = code === undefined ? (id >= 18 && id <= 21) || (id >= 45 && id <= 47) : /[hs]/i.test(code);
      looks.push(date ? "date" : clock ? "clock" : "number");
    }
  });
  return looks;
}

interface Book {
  strings: string[];
  looks: Look[];
  /** Days from the 1900 date system's zero to this workbook's. */
  epoch: number;
}

function cellValue(tag: string, raw: string, book: Book): string | number {
  const type = attribute(tag, "t") ?? "n";
  if (type === "s") return book.strings[Number(raw)]?.trim() ?? "";
  if (type === "b") return raw === "1" ? "TRUE" : "FALSE";
  if (type !== "n" || raw === "") return unescaped(raw).trim();
  const value = Number(raw);
  const look = book.looks.length > 1 ? book.looks[Number(attribute(tag, "s") ?? 0)] : "number";
  if (look === "date" && Math.abs(value) < 2.9e6) return isoDate(value + book.epoch);
  // A duration is stored in days and shown in hours. As text it is refused, where either number might be taken for the other.
  if (look === "clock") {
    return `${Math.floor(Math.round(value * 1440) / 60)}:${String(Math.round(value * 1440) % 60).padStart(2, "0")}`;
  }
  return Number.isFinite(value) ? value : raw;
}

const columnOf = (letters: string): number =>
  [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;

function sheetGrid(xml: string, book: Book): Grid {
  const values: (string | number)[] = [];
  const firstCell = [0];
  const lines: number[] = [];
  const merges: string[] = [];
  let line = 0;
  let column = 0;
  let cell = "";
  let raw = "";
  let formula = false;
  scan(xml, (name, tag, text) => {
    if (name === "row") [line, column] = [Number(attribute(tag, "r") ?? line + 1) || line + 1, -1];
    else if (name === "c") {
      const letters = /^[A-Z]{1,3}/.exec(attribute(tag, "r") ?? "")?.[0];
      column = letters ? columnOf(letters) : column + 1;
      [cell, raw, formula] = [tag, "", false];
    } else if (name === "v" || name === "t") raw += text();
    else if (name === "f") formula = true;
    else if (name === "mergeCell") merges.push(attribute(tag, "ref") ?? "");
    else if (name === "/c") {
      if (formula && raw === "" && attribute(cell, "t") !== "str") {
        throw new Unreadable(
          "bad-file",
          "This cell has a formula that was never calculated.\nOpen the workbook in a spreadsheet and save it, so that it holds the values.",
          { line, column: column + 1 },
        );
      }
      const value = cellValue(cell, raw, book);
      if (value === "") return;
      if (column >= LIMITS.columns.most || values.length > LIMITS.cells.most / 2) {
        throw new Unreadable("limit", overLimit(column >= LIMITS.columns.most ? "columns" : "cells"));
      }
      const at = firstCell[lines.length] + column;
      while (values.length < at) values.push("");
      values[at] = value;
    } else if (name === "/row" && values.length > firstCell[lines.length]) firstCell[lines.push(line)] = values.length;
  });
  const width = (row: number): number => firstCell[row + 1] - firstCell[row];
  const merged = new Map<number, string | number>();
  const at = (row: number, c: number): string | number =>
    merged.get(row * LIMITS.columns.most + c) ?? (c < width(row) ? values[firstCell[row] + c] : "");
  // A cell merged down a column holds for each of its rows.
  let budget: number = LIMITS.rows.most;
  let widest = 0;
  for (const [, letters, from, to] of merges.flatMap((range) =>
    [/^([A-Z]{1,2})(\d+):\1(\d+)$/.exec(range)].filter((match) => match !== null),
  )) {
    const top = countBelow(lines, Number(from));
    const c = columnOf(letters);
    for (let row = top + 1; lines[top] === Number(from) && lines[row] <= Number(to) && budget-- > 0; row++) {
      merged.set(row * LIMITS.columns.most + c, at(top, c));
    }
    widest = Math.max(widest, c + 1);
  }
  return {
    rows: lines.length,
    delimiter: "",
    width: (row) => Math.max(widest, width(row)),
    cell: (row, c) => String(at(row, c)),
    isNumber: (row, c) => typeof at(row, c) === "number",
    line: (row) => lines[row],
    position: (_, c) => c + 1,
  };
}

export function workbookGrid(
  bytes: Uint8Array,
  chosen: Named | undefined,
  recognise: Recognise,
): { grid: Grid; sheet: string } {
  const part = openZip(bytes);
  const targets = new Map<string | undefined, string>();
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  const book: Book = {
    strings: sharedStrings(part("xl/sharedStrings.xml")),
    looks: cellLooks(part("xl/styles.xml")),
    epoch: 0,
  };
  scan(part("xl/_rels/workbook.xml.rels"), (_, tag) =>
    targets.set(attribute(tag, "Id"), attribute(tag, "Target") ?? ""),
  );
  scan(part("xl/workbook.xml"), (name, tag) => {
    if (name === "workbookPr" && /^(1|true)$/.test(attribute(tag, "date1904") ?? "")) book.epoch = 1462;
    if (name !== "sheet") return;
    const target = targets.get(attribute(tag, "id")) ?? "";
    const hidden = /hidden/i.test(attribute(tag, "state") ?? "");
    sheets.push({
      name: unescaped(attribute(tag, "name") ?? ""),
      path: target.startsWith("/") ? target.slice(1) : `xl/${target}`,
      hidden,
    });
  });
  if (sheets.length === 0) throw damagedWorkbook();
  const read = ({ name, path }: (typeof sheets)[number]): { grid: Grid; sheet: string } => ({
    grid: sheetGrid(part(path), book),
    sheet: name,
  });
  const names = (of: string[]): string => listed(of.map(quoted), 12);
  if (chosen) {
    const sheet = sheets.find(({ name }) => folded(name) === folded(chosen.name)) ?? sheets[Number(chosen.name) - 1];
    if (sheet) return read(sheet);
    throw new Unreadable(
      "unknown-name",
      `The workbook has no sheet called ${quoted(chosen.name)}.\nIts sheets are ${names(sheets.map(({ name }) => name))}.`,
      chosen.span,
    );
  }
  const filled = sheets
    .filter(({ hidden }) => !hidden)
    .map(read)
    .filter(({ grid }) => grid.rows > 0);
  const tables = filled.filter(({ grid }) => findHeader(grid, recognise).known > 0);
  const candidates = tables.length > 0 ? tables : filled;
  if (candidates.length < 2) return candidates[0] ?? read(sheets[0]);
  throw new Unreadable(
    "ambiguous",
    `The sheets ${names(candidates.map(({ sheet }) => sheet))} could each be the data.\nChoose one: sheet = ${quoted(candidates[0].sheet)}.`,
  );
}
