// The numbers behind a figure.
import { valueLabel } from "./axes";
import type { Axis, Cell, Figure, Table } from "./document";

export function figureTable({ id, title, x, y, series }: Figure): Table {
  const banded = series.some(({ upper }) => upper);
  const cell = (axis: Axis, value: number): Cell =>
    axis.categories ? valueLabel(axis, value) : { text: valueLabel(axis, value), values: [value] };
  const column = (axis: Axis, label = axis.label): Table["columns"][number] => ({
    label,
    kind: axis.categories ? "text" : "number",
  });
  return {
    id,
    title,
    notes: [],
    columns: [
      { label: "Series", kind: "text" },
      { label: "Drawn as", kind: "text" },
      column(x),
      column(y),
      ...(banded ? [column(y, "Up to")] : []),
    ],
    rows: series.flatMap((each) =>
      each.x.flatMap((at, i) =>
        Number.isFinite(at) && Number.isFinite(each.y[i])
          ? [
              [
                each.label,
                each.kind,
                cell(x, at),
                cell(y, each.y[i]),
                ...(banded ? [each.upper ? cell(y, each.upper[i] ?? NaN) : ""] : []),
              ],
            ]
          : [],
      ),
    ),
  };
}
