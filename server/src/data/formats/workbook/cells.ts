// A cell as a sheet's XML has it, to one kind and one number; and from those to its text.
import type { CellKind } from "../grid";
import { isoDate } from "../serial-days";
import type { Book } from "./book";
import { tidyText } from "./texts";
import { isTrue } from "./xml";
import { damagedWorkbook } from "./zip";

export interface StoredCell {
  type: string;
  style: number;
  /** Undefined where the cell has no value, which is not the same as an empty one. */
  value?: string;
  inlineText: string;
}

export interface Cell {
  kind: CellKind;
  /** For a text or an error, its index among the book's texts. For a date or a duration, days. */
  number: number;
}

const EMPTY: Cell = { kind: "empty", number: 0 };

const DAYS_FROM_1900_TO_1904 = 1462;
/** The serial numbers of 1900-03-01 and 10000-01-01. Below the first, Excel counts a 29 February that never was. */
const FIRST_TRUE_DAY = 61;
const END_OF_DATES = 2_958_466;
/** Later dates are placeholders, which are known by their whole text. */
const YEAR_2099 = 72_686;
const HOURS_IN_DAY = 24;
const MINUTES_IN_DAY = 1440;
/** What a spreadsheet keeps. The digits after them are the noise of turning hours into days and back. */
const DIGITS = 15;

/** Some writers put both a value and inline text in a cell. Its type says which counts. */
export function cellOf({ type, style, value = "", inlineText }: StoredCell, book: Book): Cell {
  const stored = value.trim();
  if (stored === "" || (type === "inlineStr" && inlineText !== "")) return textCell(inlineText, book);

  if (type === "n") return numberCell(stored, style, book);
  if (type === "s") return sharedCell(Number(stored), book);
  if (type === "b") return textCell(isTrue(stored.toLowerCase()) ? "TRUE" : "FALSE", book);
  // #N/A is the spreadsheets' own mark for a missing value.
  if (type === "e" && stored !== "#N/A") return { kind: "error", number: book.texts.indexOf(stored) };
  return textCell(tidyText(stored), book);
}

function textCell(text: string, { texts }: Book): Cell {
  return text === "" ? EMPTY : { kind: "text", number: texts.indexOf(text) };
}

function sharedCell(index: number, { texts, sharedTextCount }: Book): Cell {
  if (!Number.isInteger(index) || index < 0 || index >= sharedTextCount) throw damagedWorkbook();
  return texts.isEmpty(index) ? EMPTY : { kind: "text", number: index };
}

function numberCell(stored: string, style: number, book: Book): Cell {
  const number = Number(stored);
  if (!Number.isFinite(number)) return textCell(stored, book);

  const kind = book.numberKinds[style] ?? "number";
  if (kind === "above") return textCell(`${number}+`, book);
  if (kind === "below") return textCell(`<${number}`, book);
  return { kind: kind === "month" && !(number >= FIRST_TRUE_DAY && number < YEAR_2099) ? "date" : kind, number };
}

/** A spreadsheet stores a month that was typed alone as its first day. */
export const isFirstOfMonth = (serial: number, book: Book): boolean => /-01$/.test(dateText(serial, book));

export function cellText(kind: CellKind, number: number, book: Book): string {
  switch (kind) {
    case "empty":
      return "";
    case "text":
    case "error":
      return book.texts.at(number);
    case "uncalculated":
      return "#FORMULA?";
    case "date":
      return dateText(number, book);
    case "month":
      return dateText(number, book).slice(0, "2025-03".length);
    case "clock":
      return clockText(number);
    case "duration":
      return String(Number((number * HOURS_IN_DAY).toPrecision(DIGITS)));
    default:
      return String(number);
  }
}

function dateText(serial: number, { countsFrom1904 }: Book): string {
  // A formula that copies an empty cell gives day 0, which must not pass for a real date.
  if (Math.floor(serial) === 0) return "1900-01-00";

  const days = countsFrom1904 ? serial + DAYS_FROM_1900_TO_1904 : serial;
  if (Math.abs(days) >= END_OF_DATES) return "#####";
  return isoDate(days > 0 && days < FIRST_TRUE_DAY ? days + 1 : days);
}

/** It may be a time of day or a duration. As text it is refused, so that neither is taken for the other. */
function clockText(days: number): string {
  const minutes = Math.round(days * MINUTES_IN_DAY);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}
