// Formulas such as `removed - installed`. Any arithmetic is allowed, so they are understood by trying made-up days.
import type { RowFunction } from "../../language/arithmetic";
import { print, type Expr } from "../../language/syntax";
import { Unreadable, type Caution } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { leavesOf } from "./names";
import { NOT_A_NUMBER } from "./numbers";

export interface NumericColumn {
  column: number;
  /** For each row of the table's body: a number, or a date's day count. */
  values: Float64Array;
  isDated: boolean;
  /** Where the cells themselves settle it, whatever the header says. */
  unit?: string;
  /** For each row, the `MARK` in its cell, if any cell has one. */
  marks?: Uint8Array;
}

export interface Formula {
  expr: Expr;
  /** One for each mention. */
  columns: NumericColumn[];
  /** The formula as a function of a row, given what to take for each column and for each date written in it. */
  bind(readColumn: (column: NumericColumn) => RowFunction, readDate: (days: number) => number): RowFunction;
}

/** The spreadsheets' day counts for 1927 and 2119. */
export const FIRST_SERIAL = 1e4;
export const LAST_SERIAL = 8e4;

const TRIAL_DAY = 1e4;
const TRIAL_AGE = 100;
const TRIAL_SHIFT = 1000;
const TOLERANCE = 1e-9;

/** 202401, 2024.01 or 240131. */
const DATE_WITHOUT_SEPARATORS =
  /^(?:(?:19|20)\d\d(?:\.?(?:0[1-9]|1[0-2])|\.1)|\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01]))$/;

const hasDates = ({ columns }: Formula): boolean => columns.some(({ isDated }) => isDated);

/** Beside dates, a column that is empty or holds a spreadsheet's day counts is one of dates too. */
function mayHoldDates({ isDated, values }: NumericColumn): boolean {
  const isNoSerial = (value: number): boolean =>
    value !== NOT_A_NUMBER && (value < FIRST_SERIAL || value > LAST_SERIAL);
  return isDated || !values.some(isNoSerial);
}

/** The formula's value when each column, and each written date, is so many days after the trial day. */
function valueOnTrial({ bind }: Formula, daysLater: (column: NumericColumn) => number, datesLater = 0): number {
  const readColumn =
    (column: NumericColumn): RowFunction =>
    () =>
      TRIAL_DAY + daysLater(column);
  return bind(readColumn, () => TRIAL_DAY + datesLater)(0);
}

/** The columns that end an age: the later they are, the greater it is. */
export function endColumns(formula: Formula): NumericColumn[] {
  if (leavesOf(formula.expr).length < 2) return [];

  const addsToAge = (end: NumericColumn): boolean => {
    const ageAfter = (days: number): number => valueOnTrial(formula, (column) => (column === end ? days : 0));
    return ageAfter(2 * TRIAL_AGE) > ageAfter(TRIAL_AGE);
  };
  // In `removed - installed + days_before`, the last adds to the age but does not end it.
  const isAmountBesideDates = ({ isDated, values }: NumericColumn): boolean =>
    !isDated && hasDates(formula) && values.some((value) => value < FIRST_SERIAL);

  return formula.columns.filter((column) => addsToAge(column) && !isAmountBesideDates(column));
}

/** An age does not move when all its dates do. */
export function requireAge(formula: Formula, ends: readonly NumericColumn[]): void {
  if (!hasDates(formula)) return;

  const dates = formula.columns.filter(mayHoldDates);
  const ageAfter = (shift: number): number => {
    const daysLater = (column: NumericColumn): number =>
      (ends.includes(column) ? TRIAL_AGE : 0) + (dates.includes(column) ? shift : 0);
    return valueOnTrial(formula, daysLater, shift);
  };

  const age = ageAfter(0);
  if (Number.isNaN(age) || Math.abs(ageAfter(TRIAL_SHIFT) - age) <= TOLERANCE * Math.abs(age)) return;
  throw new Unreadable(
    "bad-value",
    `${print(formula.expr)} gives a date, not an age.\n` +
      "Subtract one date from another, as in time = removed - installed.",
    formula.expr.span,
  );
}

/** `as_of` can stand in for an end only among dates. */
export function requireDates(formula: Formula, { headers }: Table): void {
  if (hasDates(formula)) return;

  const undated = formula.columns.find((column) => !mayHoldDates(column));
  if (!undated) return;
  throw new Unreadable(
    "bad-value",
    `as_of is a date, but ${headers[undated.column]} does not hold dates that can be read.\n` +
      "Write them like 2024-01-31.",
    formula.expr.span,
  );
}

/** 202501 − 202412 is one month, not 89. */
export function datesAsNumbers({ columns }: Formula, { grid, body }: Table): Caution[] {
  const looksLikeDate = (value: number): boolean => Number.isNaN(value) || DATE_WITHOUT_SEPARATORS.test(String(value));
  if (!columns.every(({ values }) => values.every(looksLikeDate))) return [];

  const message =
    "These look like dates without separators, but were subtracted as plain numbers.\n" +
    "If they are dates, write them like 2024-01-31.";
  return [{ code: "dates-as-numbers", message, at: placeOf(grid, body[0] ?? 0, columns[0].column) }];
}
