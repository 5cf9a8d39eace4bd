// What is written around a table: titles, comments, notes beside it, text boxes and the names of other sheets.
import type { Place } from "./faults";
import { cellsOf, placeOf } from "./formats/grid";
import type { Table } from "./formats/table";

export interface Aside {
  text: string;
  /** Absent where it stands in no row. */
  at?: Place;
}

export interface StatedNumber extends Aside {
  number: number;
}

const ROWS_SEARCHED_AT_EACH_END = 100;
const LONGEST_ASIDE = 300;

const WHOLE = String.raw`(?<![\w.,/-])(\d{1,3}(?:,\d{3})+|\d+)(?![\w%°/]|[.,]\d)`;
const THINGS = "(?:units|samples|specimens|devices|parts|pieces|pcs|items|duts)";
const NOT_THINGS = "(?!h\\b|hours|hrs|days|weeks|months|years|cycles|km|miles|[a-z]{1,2}\\b)";
const ON_TEST = "(?:were |are )?(?:put |placed )?(?:on|under|in) (?:life )?test";
const TESTED = `(?:${ON_TEST}|(?:were )?tested|were (?:run|cycled|installed|fielded|stressed))`;
const SIZES = [
  `(?:sample size|\\bss|(?:${THINGS}|number|no\\.?|qty) ${TESTED}|(?:number of|no\\.? of|total) ${THINGS})` +
    `(?: is| of| was)?[ :=]*${WHOLE}`,
  `(?<![\\w/] ?[/·*-]|\\w)n ?[=:] ?${WHOLE}(?! ?(?:rpm|/?min|hz|cycles))`,
  `${WHOLE} (?:${NOT_THINGS}[a-z]+ ){0,2}${TESTED}`,
  `^(?:n|count|qty|quantity|population|lot size|fleet size|${THINGS})[ :=]+${WHOLE}(?: ${THINGS})?$`,
  `${WHOLE} ${THINGS}\\b(?! (?:failed|per|each|a |at each))`,
  `\\b\\d+ (?:out )?of ${WHOLE} (?:[a-z]+ )?failed`,
].map((pattern) => new RegExp(pattern, "i"));

function rowsOutsideBody({ grid, body, headerRow }: Table): number[] {
  const ends = Math.min(grid.rows, ROWS_SEARCHED_AT_EACH_END);
  const rows = Array.from({ length: ends }, (_, k) => [k, grid.rows - 1 - k]).flat();
  const data = new Set([...body.subarray(0, ends), ...body.subarray(-ends)]);
  return [...new Set(rows)].filter((row) => row !== headerRow && !data.has(row)).sort((a, b) => a - b);
}

/** A header over nothing is a note, and so is a workbook's cell to the right of the table. */
function besideTable({ grid, body, headers, headerRow }: Table): Aside[] {
  const rows = Array.from(body.subarray(0, ROWS_SEARCHED_AT_EACH_END));
  const overNothing = [...headers.keys()]
    .filter((column) => rows.length === body.length && rows.every((row) => grid.cell(row, column) === ""))
    .filter((column) => /[ =:]/.test(headers[column]))
    .map((column) => ({ text: headers[column], at: placeOf(grid, headerRow, column) }));

  const width = headers.findLastIndex((_, column) => headers[column] !== "") + 1;
  const toTheRight = rows
    .filter((row) => grid.sheet && grid.cell(row, width) === "" && grid.width(row) > width)
    .map((row) => ({ text: cellsOf(grid, row).slice(width).join(" "), at: placeOf(grid, row, width) }));
  return [...overNothing, ...toTheRight];
}

/** A note on a row of data is about that row alone. */
function outerAnnotations({ grid, headerRow, annotations = [] }: Table): Aside[] {
  return annotations.filter(({ at }) => !at || at.line <= grid.line(headerRow) || at.line > grid.line(grid.rows - 1));
}

/** For a table that `keep` has not narrowed. */
export function asidesOf(table: Table): Aside[] {
  const { grid, outerTexts = [] } = table;
  const inRows = rowsOutsideBody(table).map((row) => ({
    text: cellsOf(grid, row).join(" "),
    at: placeOf(grid, row, 0),
  }));
  const outside = [...outerAnnotations(table), ...outerTexts.map((text) => ({ text }))];
  return [...inRows, ...besideTable(table), ...outside].map((aside) => ({
    ...aside,
    text: aside.text
      .slice(0, LONGEST_ASIDE)
      .replace(/\s+/g, " ")
      .replace(/^[# ]+| $/g, ""),
  }));
}

/** The first group of each pattern is the number. */
export function statedNumbers(asides: readonly Aside[], patterns: readonly RegExp[]): StatedNumber[] {
  return asides.flatMap((aside) => {
    const digits = patterns.map((pattern) => pattern.exec(aside.text)?.[1]).find((found) => found !== undefined);
    return digits === undefined ? [] : { ...aside, number: Number(digits.replaceAll(",", "")) };
  });
}

/** As in "20 units on test" or "n = 20", around the table or in the brackets of a header. */
export function statedSizes(table: Table): StatedNumber[] {
  const { grid, headerRow, headers } = table;
  const inHeaders = [...headers.keys()]
    .filter((column) => headers[column].length <= LONGEST_ASIDE && /\bn ?= ?\d/i.test(headers[column]))
    .map((column) => ({ text: headers[column], at: placeOf(grid, headerRow, column) }));
  return statedNumbers([...asidesOf(table), ...inHeaders], SIZES);
}
