// A column of labels, coded so that each distinct label is worked on once, however many rows have it.
import type { Table } from "../formats/table";
import { requireValues } from "./workbook-cells";

export interface LabelColumn {
  column: number;
  /** Distinct, in the order of their first rows. */
  labels: string[];
  /** For each row of the body, its label's index. */
  indices: Int32Array;
}

/** Comparing with this many labels is quicker than hashing. */
const FEW_LABELS = 6;

export function labelColumn(table: Table, column: number): LabelColumn {
  requireValues(table, column);

  const { grid, body } = table;
  const labels: string[] = [];
  const indexByLabel = new Map<string, number>();
  const repeats = grid.repeats?.(body, column);
  // Each repeat is read before its place is written over.
  const indices = repeats ?? new Int32Array(body.length);

  for (let i = 0; i < body.length; i++) {
    if (repeats && repeats[i] < i) {
      indices[i] = indices[repeats[i]];
      continue;
    }

    const label = grid.cell(body[i], column);
    let index = labels.length <= FEW_LABELS ? labels.indexOf(label) : (indexByLabel.get(label) ?? -1);
    if (index < 0) {
      index = labels.length;
      labels.push(label);
      indexByLabel.set(label, index);
    }
    indices[i] = index;
  }
  return { column, labels, indices };
}

/** The meaning of each row's label, which is worked out when the label is first met. */
export function meaningsByRow<T>({ labels, indices }: LabelColumn, meaningOf: (label: string) => T): (i: number) => T {
  const meanings = new Array<T | undefined>(labels.length).fill(undefined);
  return (i) => {
    const index = indices[i];
    meanings[index] ??= meaningOf(labels[index]);
    return meanings[index];
  };
}
