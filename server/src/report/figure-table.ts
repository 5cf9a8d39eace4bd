// The numbers behind a figure, as a table with a row for each point.
import { valueLabel } from "./axes";
import { number, text } from "./columns";
import type { Axis, Cell, Column, Figure, Series, Table } from "./document";

export function figureTable(figure: Figure): Table {
  const { id, title, x, y, series } = figure;
  const hasBand = series.some(({ upper }) => upper);

  const columns = [text("Series"), text("Drawn as"), axisColumn(x, x.label), axisColumn(y, y.label)];
  if (hasBand) columns.push(axisColumn(y, "Up to"));

  const rows = series.flatMap((each) => seriesRows(figure, each, hasBand));
  return { id, title, notes: [], columns, rows };
}

const axisColumn = (axis: Axis, label: string): Column => (axis.categories ? text(label) : number(label));

function axisCell(axis: Axis, value: number): Cell {
  const label = valueLabel(axis, value);
  return axis.categories ? label : { text: label, values: [value] };
}

function seriesRows(figure: Figure, { label, kind, x, y, upper }: Series, hasBand: boolean): Cell[][] {
  const rows: Cell[][] = [];
  for (let i = 0; i < x.length; i++) {
    const hasHeight = Number.isFinite(y[i]);
    if (!Number.isFinite(x[i]) || !(hasHeight || kind === "ticks")) continue;

    const row = [label, kind, axisCell(figure.x, x[i]), hasHeight ? axisCell(figure.y, y[i]) : ""];
    if (hasBand) row.push(upper ? axisCell(figure.y, upper[i] ?? NaN) : "");
    rows.push(row);
  }
  return rows;
}
