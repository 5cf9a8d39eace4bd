// The column that names each row's lot.
import { labelColumn } from "../../columns/label-column";
import { labelKey } from "../../columns/labels";
import type { Table } from "../../formats/table";
import { heads } from "./headers";

/** For each row of the body. A lot is often named on its first row alone. */
export function lotLabels(table: Table, column: number): string[] {
  const { labels, indices } = labelColumn(table, column);
  let latest = "";
  return Array.from(indices, (index) => {
    if (labels[index] !== "") latest = labelKey(labels[index]);
    return latest;
  });
}

/** A column that gives every row another label only numbers the rows. */
export function lotColumnAmong(table: Table, columns: readonly number[]): number | undefined {
  const repeats = (column: number): boolean => new Set(lotLabels(table, column)).size < table.body.length;
  return columns.find((column) => heads("lot", table.headers[column]) && repeats(column));
}
