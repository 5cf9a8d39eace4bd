// A quick look at a table, for the editor's suggestions.
import { spread } from "../math/sequences";
import type { Table } from "./formats/table";

export interface Glance {
  headers: string[];
  /** For each column, its labels if it has only a few. */
  labels: string[][];
}

const MOST_COLUMNS = 50;
const MOST_LABELS = 30;
const SAMPLED_ROWS = 500;

function fewLabels({ grid, body }: Table, column: number): string[] {
  const cells = spread(body.length, SAMPLED_ROWS).map((i) => grid.cell(body[i], column));
  const labels = [...new Set(cells)].filter((label) => label !== "");
  return labels.length <= MOST_LABELS && labels.length < body.length ? labels : [];
}

export function glanceAt(table: Table): Glance {
  const { headers } = table;
  return { headers, labels: headers.slice(0, MOST_COLUMNS).map((_, column) => fewLabels(table, column)) };
}
