// Numbers as spreadsheets write them in any country. The decimal mark is settled once for a whole table.
import type { DataBlock } from "../../language/study";
import { insertLines } from "../../language/problems";
import { isEmptyMark, placeOf, Unreadable } from "../formats/grid";
import type { Table } from "./header";

type Mark = "point" | "comma";

/** In a column of numbers, a cell that is empty is NaN, and one that cannot be read is this. */
export const NOT_A_NUMBER = -Infinity;

const TENS = Array.from({ length: 16 }, (_, k) => Number(`1e${k}`));

/** Digits with at most one point, read exactly; NaN for anything else. */
function plainNumber(text: string): number {
  let digits = 0;
  let point = -1;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === -2 && point < 0 && text.length > 1) point = i;
    else return NaN;
  }
  if (text.length > 15) return Number(text);
  return text.length === 0 ? NaN : point < 0 ? digits : digits / TENS[text.length - 1 - point];
}

function tidied(cell: string): string {
  const text = cell
    .slice(0, 400)
    .normalize("NFKC")
    .replace(/[\u200b\u200e\u200f\ufeff]/g, "")
    .replace(/^(?:'|="(.*)"$)/, "$1")
    .replace(/[−–]/g, "-")
    .trim();
  return /^[-+]?\d{1,3}(?:[ '’_]\d{3})+(?:[.,]\d*)?$/.test(text) ? text.replace(/[ '’_]/g, "") : text;
}

const FORMS: Record<Mark, RegExp> = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  comma: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+(?!.*e))(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

function numberFrom(cell: string, mark: Mark): number {
  const text = tidied(cell);
  if (isEmptyMark(text) || text === "*") return NaN;
  if (/^\+?(inf|infinity|∞)$/i.test(text)) return Infinity;
  if (!FORMS[mark].test(text)) return NOT_A_NUMBER;
  return Number(mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."));
}

interface Cell {
  row: number;
  column: number;
}

interface Evidence {
  /** The first cell that only this mark can read. */
  only: Partial<Record<Mark, Cell>>;
  /** The first cell, such as 1,234, that the two read differently. */
  doubt?: Cell;
  /** Whether a column with such a cell also has whole numbers below 1,000, and none above: what thousands separators look like. */
  looksGrouped: boolean;
}

function chooseMark({ only, doubt, looksGrouped }: Evidence, { grid, notes }: Table, block: DataBlock): Mark {
  const show = ({ row, column }: Cell): string => grid.cell(row, column);
  if (only.point && only.comma) {
    const [first, second] = [only.point, only.comma].sort((a, b) => a.row - b.row);
    throw new Unreadable(
      "ambiguous",
      `${show(second)} here and ${show(first)} on line ${grid.line(first.row)} have different decimal marks.\nUse one mark in the whole table.`,
      placeOf(grid, second.row, second.column),
    );
  }
  if (only.comma || only.point || !doubt) return only.comma ? "comma" : "point";
  const hasComma = show(doubt).includes(",");
  const { delimiter } = grid;
  if (!hasComma && delimiter !== ";" && !(looksGrouped && delimiter === "\t")) return "point";
  if (hasComma && delimiter === ";" && !looksGrouped) return "comma";
  if (hasComma && delimiter === "," && looksGrouped) {
    notes.push(`Commas in numbers such as ${show(doubt)} separate thousands.`);
    return "point";
  }
  const lines = ["decimal = point", "decimal = comma"];
  throw new Unreadable(
    "ambiguous",
    `${show(doubt)} could be ${numberFrom(show(doubt), "point")} or ${numberFrom(show(doubt), "comma")}, and no other number settles it.\nAdd ${lines.join(" or ")} to the data block.`,
    placeOf(grid, doubt.row, doubt.column),
    lines.map((line) => insertLines(`Add ${line}`, block.open, [line])),
  );
}

/** The values of these columns, for each row of the table's body. */
export function numberColumns(table: Table, columns: readonly number[], block: DataBlock): Map<number, Float64Array> {
  const { grid, body } = table;
  const evidence: Evidence = { only: {}, looksGrouped: false };
  const { only } = evidence;
  const read = columns.map((column) => {
    const values = new Float64Array(body.length);
    let doubted = false;
    let small = false;
    let large = false;
    for (let i = 0; i < body.length; i++) {
      const row = body[i];
      const cell = grid.cell(row, column);
      const value = (values[i] = grid.isNumber?.(row, column) ? Number(cell) : plainNumber(cell));
      if (cell === "" || (value === value && only.point) || grid.isNumber?.(row, column)) continue;
      if (value === value && !cell.includes(".")) {
        if (value < 1000) small = true;
        else large = true;
        continue;
      }
      const asPoint = numberFrom(cell, "point");
      const asComma = numberFrom(cell, "comma");
      if (Object.is(asPoint, asComma)) continue;
      if (asPoint === NOT_A_NUMBER || asComma === NOT_A_NUMBER) {
        only[asPoint === NOT_A_NUMBER ? "comma" : "point"] ??= { row, column };
      } else [evidence.doubt, doubted] = [evidence.doubt ?? { row, column }, true];
    }
    evidence.looksGrouped ||= doubted && small && !large;
    return values;
  });
  const mark = block.decimal ?? chooseMark(evidence, table, block);
  if (mark === "comma") table.notes.push("Numbers have a decimal comma.");
  return new Map(
    columns.map((column, c) => {
      const values = read[c];
      for (let i = 0; i < body.length; i++) {
        if ((mark === "comma" || Number.isNaN(values[i])) && !grid.isNumber?.(body[i], column)) {
          values[i] = numberFrom(grid.cell(body[i], column), mark);
        }
      }
      return [column, values];
    }),
  );
}
