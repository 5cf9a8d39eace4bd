// Numbers as spreadsheets write them in any country.
import { isEmptyMark } from "../formats/grid";

export type DecimalMark = "point" | "comma";

/** In a column of numbers, a cell that is empty is NaN, and one that cannot be read is this. */
export const NOT_A_NUMBER = -Infinity;

const LONGEST_NUMBER = 400;
const PLAIN = /^(?:\d+(?:\.\d*)?|\.\d+)$/;

/** The quick way for most cells: digits with at most one point. NaN for anything else. */
export function plainNumber(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

const INVISIBLE = /[\u200b\u200e\u200f\ufeff]/g;
/** How a spreadsheet is told to keep a number as text: '12, or ="12". */
const KEPT_AS_TEXT = /^(?:'|="(.*)"$)/;
/** 1 200, 1'200 or 1_200. */
const GROUPED_BY_SPACES = /^[-+]?\d{1,3}(?:[ '’_]\d{3})+(?:[.,]\d*)?$/;

function tidied(cell: string): string {
  const text = cell
    .slice(0, LONGEST_NUMBER)
    .normalize("NFKC")
    .replace(INVISIBLE, "")
    .replace(KEPT_AS_TEXT, "$1")
    .replace(/[−–]/g, "-")
    .trim();
  return GROUPED_BY_SPACES.test(text) ? text.replace(/[ '’_]/g, "") : text;
}

/** The other mark may group the digits: 1,234,567.5, India's 12,34,567.5, or 1.234.567,5. */
const FORMS: Record<DecimalMark, RegExp> = {
  point: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i,
  comma: /^[-+]?(?:(?:\d+|[1-9]\d{0,2}(?:\.\d{3})+(?!.*e))(?:,\d*)?|,\d+)(?:e[-+]?\d+)?$/i,
};

export function numberFrom(cell: string, mark: DecimalMark): number {
  const text = tidied(cell);
  if (isEmptyMark(text) || text === "*") return NaN;
  if (/^\+?(inf|infinity|∞)$/i.test(text)) return Infinity;
  if (!FORMS[mark].test(text)) return NOT_A_NUMBER;
  return Number(mark === "point" ? text.replaceAll(",", "") : text.replaceAll(".", "").replace(",", "."));
}

/** A quick reading of a cell with either decimal mark, to judge an unused column by. */
export function eitherNumber(cell: string): number {
  const withPoint = numberFrom(cell, "point");
  return Number.isNaN(withPoint) ? numberFrom(cell, "comma") : withPoint;
}

export const significantDigits = (number: number): number => number.toExponential().replace(/e.*|\./g, "").length;
