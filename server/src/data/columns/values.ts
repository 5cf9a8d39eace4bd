// The numeric roles of a table, each as a function of a row.
import { rowFunction, type RowFunction } from "../../language/arithmetic";
import { print, type Expr, type Named } from "../../language/syntax";
import type { DataBlock } from "../../language/study";
import { dateColumns, dateFrom, holdsDates } from "./dates";
import { placeOf, Unreadable } from "../formats/grid";
import type { Table } from "./header";
import { NOT_A_NUMBER, numberColumns } from "./numbers";
import { findColumn, hasColumn, leavesOf, type Source } from "./roles";

export interface Values {
  /** NaN where a cell is empty. */
  at: RowFunction;
  /** The columns behind it, with their cells as numbers. */
  columns: [number, Float64Array][];
  /** Whether `as_of` stood in for this row's end date. */
  inService?: (i: number) => boolean;
  isPastAsOf?: (i: number) => boolean;
}

function writtenDate({ name, span }: Named, order: DataBlock["dateOrder"]): number {
  const readings = (order ? [order] : (["day_first", "month_first"] as const))
    .map((each) => dateFrom(name, each))
    .filter(Number.isFinite);
  if (readings.length > 0 && readings[0] === readings.at(-1)) return readings[0];
  throw new Unreadable(
    "bad-value",
    `"${name}" ${readings.length > 0 ? "could have the day or the month first" : "is not a date"}.\nWrite it as year-month-day, like "2026-06-30".`,
    span,
  );
}

export function readValues(table: Table, sources: readonly Source[], block: DataBlock): Map<Source, Values> {
  const columnsOf = ({ formula, column }: Source): number[] =>
    column !== undefined
      ? [column]
      : leavesOf(formula)
          .filter(({ name }) => hasColumn(table, name))
          .map((leaf) => findColumn(table, leaf));
  const all = [...new Set(sources.flatMap(columnsOf))];
  const dated = all.filter((column) =>
    holdsDates(
      table,
      column,
      sources.some((source) => leavesOf(source.formula).length > 1 && columnsOf(source).includes(column)),
    ),
  );
  const dates = dateColumns(table, dated, block);
  const cells = new Map([
    ...numberColumns(
      table,
      all.filter((column) => !dated.includes(column)),
      block,
    ),
    ...dates.values,
  ]);
  const asOf = block.asOf && writtenDate(block.asOf, dates.order);
  const cellsOf = (column: number): Float64Array => cells.get(column) as Float64Array;

  const valuesOf = (source: Source): Values => {
    const { formula } = source;
    const columns = columnsOf(source);
    const bind = (read: (column: number) => RowFunction, literal: (days: number) => RowFunction): RowFunction =>
      rowFunction(formula, (name) =>
        hasColumn(table, name)
          ? read(findColumn(table, { name, span: formula.span }))
          : literal(writtenDate({ name, span: formula.span }, dates.order)),
      );
    // Tried on made-up days: an end date is one that adds to the age, and an age does not move when all dates do.
    const probe = (shift: (column: number) => number): number =>
      bind(
        (c) => () => 1e4 + shift(c),
        () => () => 1e4 + shift(-1),
      )(0);
    const ends =
      columns.length + Number(leavesOf(formula).length > columns.length) > 1
        ? columns.filter(
            (end) =>
              probe((c) => (c === end ? 200 : 0)) > probe((c) => (c === end ? 100 : 0)) &&
              (dated.includes(end) || !columns.some((c) => dated.includes(c)) || cellsOf(end).every((v) => !(v < 1e4))),
          )
        : [];
    if (columns.some((c) => dated.includes(c))) {
      requireAge(formula, (by) =>
        probe((c) => (ends.includes(c) ? 100 : 0) + (c < 0 || dated.includes(c) || isSerial(cellsOf(c)) ? by : 0)),
      );
    }
    const standsIn = asOf !== undefined && ends.length > 0;
    const undated = columns.find((c) => ends.length > 0 && !dated.includes(c) && !isSerial(cellsOf(c)));
    if (standsIn && undated !== undefined && !columns.some((c) => dated.includes(c))) {
      throw new Unreadable(
        "bad-value",
        `as_of is a date, but ${table.headers[undated]} does not hold dates that can be read.\nWrite them like 2024-01-31.`,
        formula.span,
      );
    }
    if (ends.length > 0 && columns.every((c) => cellsOf(c).every(looksLikeShortDate))) {
      table.cautions.push({
        code: "dates-as-numbers",
        message:
          "These look like dates without separators, but were subtracted as plain numbers.\nIf they are dates, write them like 2024-01-31.",
        at: placeOf(table.grid, table.body[0] ?? 0, columns[0]),
      });
    }
    const at = bind(
      (column) => {
        const values = cellsOf(column);
        return standsIn && ends.includes(column)
          ? (i) => (Number.isNaN(values[i]) ? asOf : values[i])
          : (i) => values[i];
      },
      (days) => () => days,
    );
    const anyEnd = (test: (days: number) => boolean): Values["inService"] =>
      standsIn ? (i) => ends.some((c) => test(cellsOf(c)[i])) : undefined;
    return {
      at,
      columns: columns.map((c) => [c, cellsOf(c)]),
      inService: anyEnd(Number.isNaN),
      isPastAsOf: anyEnd((days) => days >= Math.floor(asOf ?? 0) + 1),
    };
  };
  return new Map(sources.map((source) => [source, valuesOf(source)]));
}

/** Beside dates, a column that is empty or holds a spreadsheet's day counts is one of dates too. */
const isSerial = (values: Float64Array): boolean =>
  values.every((value) => !(value < 1e4 || value > 8e4) || value === NOT_A_NUMBER);

/** 202401, 2024.01 or 240131. */
const looksLikeShortDate = (value: number): boolean =>
  Number.isNaN(value) ||
  /^(?:(?:19|20)\d\d(?:\.?(?:0[1-9]|1[0-2])|\.1)|\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01]))$/.test(String(value));

function requireAge(formula: Expr, shifted: (days: number) => number): void {
  if (Math.abs(shifted(1000) - shifted(0)) <= 1e-9 * Math.abs(shifted(0)) || Number.isNaN(shifted(0))) return;
  throw new Unreadable(
    "bad-value",
    `${print(formula)} gives a date, not an age.\nSubtract one date from another, as in time = removed - installed.`,
    formula.span,
  );
}
