// What the numbers kept from one replicate are. Shards and journals store them, so the order is part of their format.
import type { Range } from "../jobs";
import type { Cell } from "./simulation-cells";

/**
 * A record holds, in order:
 * - 1 if the replicate is usable, else 0; the test's duration; the failures from each cause;
 * - for each level, the index in `stops` of what ended it;
 * - for each of `blocks`, 1 if its sampler did not converge;
 * - for each quantity its points, and then for each interval its length and a 1 if it covers the truth.
 *
 * NaN marks a method that gave nothing.
 */
export interface RecordLayout {
  causes: string[];
  stops: string[];
  levels: number;
  blocks: string[];
  quantities: { name: string; truth: number }[];
  points: string[];
  intervals: string[];
}

export interface CellRecords {
  design: Cell["design"];
  layout: RecordLayout;
  /** Of the replicates in `range`. */
  records: Float64Array;
  range: Range;
}

export function headWidth({ causes, levels, blocks }: RecordLayout): number {
  return 2 + causes.length + levels + blocks.length;
}

export function quantityWidth({ points, intervals }: Pick<RecordLayout, "points" | "intervals">): number {
  return points.length + 2 * intervals.length;
}

export function widthOf(layout: RecordLayout): number {
  return headWidth(layout) + layout.quantities.length * quantityWidth(layout);
}
