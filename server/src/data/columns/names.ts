// Columns by the names that a study calls them.
import { replace } from "../../language/fixes";
import { closest } from "../../language/spelling";
import { folded, labelOf, partsOf, quoted, written, type Expr, type Named } from "../../language/syntax";
import { listed } from "../../language/wording";
import { Unreadable } from "../faults";
import { placeOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { bareWords } from "./synonyms";

export const isLeaf = ({ kind }: Expr): boolean => kind === "name" || kind === "string";

/** The names in a formula: its columns, and any dates written in it. */
export function leavesOf(formula: Expr): Named[] {
  const leaves = partsOf(formula).filter(isLeaf);
  return leaves.map((leaf) => ({ name: labelOf(leaf) ?? "", span: leaf.span }));
}

/** A header as a study must write it. */
export const columnName = (header: string): string => (/^\d/.test(header) ? quoted(header) : written(header));

export function columnList({ headers }: Table): string {
  return listed(headers.filter((header) => header !== "").map(columnName), 15);
}

/** Its header, or for a column with none its place, as in "column 2". */
export const nameOfColumn = ({ headers }: Table, column: number): string => headers[column] || `column ${column + 1}`;

function columnsCalled(table: Table, name: string): number[] {
  const called = (nameOf: (column: number) => string): number[] =>
    [...table.headers.keys()].filter((column) => folded(nameOf(column)) === folded(name));

  const byHeader = called((column) => table.headers[column]);
  return byHeader.length > 0 ? byHeader : called((column) => nameOfColumn(table, column));
}

export const hasColumn = (table: Table, name: string): boolean => columnsCalled(table, name).length > 0;

export function findColumn(table: Table, wanted: Named): number {
  const found = columnsCalled(table, wanted.name);
  if (found.length === 0) throw unknownColumn(table, wanted);
  if (found.length > 1) throw repeatedHeader(table, wanted.name);
  return found[0];
}

export function repeatedHeader(table: Table, name: string): Unreadable {
  const message =
    `Two columns are called ${columnName(name)}.\n` +
    "Rename one; or, if they are two tables side by side, put one under the other.";
  const second = placeOf(table.grid, table.headerRow, columnsCalled(table, name)[1]);
  return new Unreadable("ambiguous", message, second);
}

function unknownColumn(table: Table, { name, span }: Named): Unreadable {
  const problem = `There is no column called ${columnName(name)}.`;
  const guess = closest(name, table.headers) ?? table.headers.find((header) => bareWords(header) === bareWords(name));
  if (guess === undefined) {
    return new Unreadable("unknown-name", `${problem}\nThe columns are ${columnList(table)}.`, span);
  }

  const meant = columnName(guess);
  const fix = replace(`Change to ${meant}`, span, meant);
  return new Unreadable("unknown-name", `${problem}\nDid you mean ${meant}?`, span, [fix]);
}
