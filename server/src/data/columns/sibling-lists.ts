// Columns that each list one sample's times under a name, as "Supplier A" and "Supplier B" do.
import type { Table } from "../formats/table";
import { holdsNoTimes } from "../layouts/level-columns/headers";
import { sampledNumbers } from "../layouts/tallies/counts";
import { bareWords, LOOKS_LIKE_TIME, roleOf } from "./synonyms";
import { unitInHeader } from "./time-unit";

/** Lives that are further apart than this are more likely two kinds of measurement. */
const WIDEST_RATIO = 20;
const VARIANT = /^(?:[a-z]|\d+|i{2,3}|old|new)$/;

function middleOf(table: Table, column: number): number {
  const numbers = sampledNumbers(table, column).filter((number) => number > 0);
  return new Set(numbers).size > 2 ? numbers.toSorted((a, b) => a - b)[numbers.length >> 1] : NaN;
}

const stemOf = (header: string): string =>
  bareWords(header)
    .split(" ")
    .map((word) => (VARIANT.test(word) ? "#" : word))
    .join(" ");

/** By their headers, which differ only in a letter or the like. */
export function areSiblings(one: string, other: string): boolean {
  return stemOf(one).includes("#") && stemOf(one) === stemOf(other) && roleOf(one) === undefined;
}

const namesAge = (header: string): boolean =>
  roleOf(header) !== undefined || LOOKS_LIKE_TIME.test(header) || unitInHeader(header) !== undefined;

/** Whether a column could list more times like those in the column `time`. */
export function listsMoreTimes(table: Table, time: number, column: number): boolean {
  const { headers } = table;
  const [first, second] = [headers[time], headers[column]];
  const isUnnamed = second === "" && column > time;
  const areBareNames = !namesAge(first) && !namesAge(second) && Math.abs(column - time) === 1 && headers.length <= 3;
  if (!(isUnnamed || areBareNames || areSiblings(first, second)) || holdsNoTimes(table, column)) return false;

  const ratio = middleOf(table, column) / middleOf(table, time);
  return ratio < WIDEST_RATIO && ratio > 1 / WIDEST_RATIO;
}
