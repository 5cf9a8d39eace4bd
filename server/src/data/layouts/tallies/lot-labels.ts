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

/** "Test" and "Group" name the samples only where no column says "lot" or "batch". */
export function columnsOfLots({ headers }: Table, columns: readonly number[]): number[] {
  const named = columns.filter((column) => heads("lot", headers[column]));
  const plain = named.filter((column) => /lot|batch/i.test(headers[column]));
  return plain.length > 0 ? plain : named;
}

/** A column that gives every row another label only numbers the rows. */
export function lotColumnAmong(table: Table, columns: readonly number[]): number | undefined {
  const repeats = (column: number): boolean => new Set(lotLabels(table, column)).size < table.body.length;
  return columnsOfLots(table, columns).find(repeats);
}
