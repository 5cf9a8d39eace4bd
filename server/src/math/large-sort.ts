// Sorts a long column on several threads. Its values are dealt into buckets by size, and each bucket is sorted alone.
import { allocatorLike, doChore } from "./crew";
import { byRows, countsToPlaces, PART_ROWS, partsOf, type Chore, type Column } from "./crew/chore";
import { sortOrder } from "./sorting";

interface Sorting {
  columns: {
    values: Float64Array;
    bucketOf: Uint8Array;
    /** By part, and then by bucket: first how many values it has for that bucket, and later where they go. */
    places: Int32Array;
    order: Int32Array;
    sorted: Float64Array;
  };
  /** The values at which buckets part, as a binary tree whose root is at 1. */
  splitters: Float64Array;
}

interface Buckets extends Pick<Sorting, "columns"> {
  /** Where each starts, and then where the last one ends. */
  bounds: Int32Array;
}

interface Gathering {
  columns: { source: Column; order: Int32Array; target: Column };
}

const DEPTH = 7;
const BUCKETS = 2 ** DEPTH;
const SAMPLED_PER_BUCKET = 8;

export const dealing: Chore<Sorting> = {
  name: "dealing values into buckets",
  prepare: (input) => byRows(input.columns.values.length, (from, to, part) => deal(input, from, to, part)),
};

export const placing: Chore<Sorting> = {
  name: "moving values to their buckets",
  prepare: (input) => byRows(input.columns.values.length, (from, to, part) => place(input, from, to, part)),
};

export const sortingBuckets: Chore<Buckets> = {
  name: "sorting buckets",
  prepare({ columns: { order, sorted }, bounds }) {
    const sortBucket = bucketSorter(Math.max(...bounds.subarray(1).map((end, k) => end - bounds[k])));
    return (k) => sortBucket(sorted.subarray(bounds[k], bounds[k + 1]), order.subarray(bounds[k], bounds[k + 1]));
  },
};

export const gathering: Chore<Gathering> = {
  name: "putting a column in order",
  prepare: ({ columns: { source, order, target } }) =>
    byRows(order.length, (from, to) => gatherRange(source, order, target, from, to)),
};

/** Writes the values in order to `sorted`, and gives where each came from. Ties stay as they came. */
export function sortInto(values: Float64Array, sorted: Float64Array): Int32Array {
  const { length } = values;
  if (length < 2 * PART_ROWS) {
    const order = sortOrder(values);
    gatherRange(values, order, sorted, 0, length);
    return order;
  }

  const allocate = allocatorLike(values);
  const parts = partsOf(length);
  const places = allocate(Int32Array, parts * BUCKETS);
  const columns = {
    values,
    sorted,
    places,
    bucketOf: allocate(Uint8Array, length),
    order: allocate(Int32Array, length),
  };
  const input = { columns, splitters: splittersOf(values) };

  doChore(dealing, input, parts);
  const bounds = new Int32Array(BUCKETS + 1);
  countsToPlaces(places, bounds);
  doChore(placing, input, parts);
  doChore(sortingBuckets, { columns, bounds }, BUCKETS);
  return columns.order;
}

/** Writes the source's entries to the target in this order. */
export function gather(source: Column, order: Int32Array, target: Column): void {
  doChore(gathering, { columns: { source, order, target } }, partsOf(order.length));
}

function gatherRange(source: Column, order: Int32Array, target: Column, from: number, to: number): void {
  for (let k = from; k < to; k++) target[k] = source[order[k]];
}

/** Quantiles of an even sample, so that the buckets are about equally full. */
function splittersOf(values: Float64Array): Float64Array {
  const size = BUCKETS * SAMPLED_PER_BUCKET;
  const sample = Float64Array.from({ length: size }, (_, k) => values[Math.floor((k * values.length) / size)]).sort();

  const tree = new Float64Array(BUCKETS);
  const plant = (node: number, from: number, to: number): void => {
    if (node >= BUCKETS) return;
    const middle = (from + to) / 2;
    tree[node] = sample[middle];
    plant(2 * node, from, middle);
    plant(2 * node + 1, middle, to);
  };
  plant(1, 0, size);
  return tree;
}

function deal(
  { columns: { values, bucketOf, places }, splitters }: Sorting,
  from: number,
  to: number,
  part: number,
): void {
  const counts = places.subarray(part * BUCKETS);
  for (let i = from; i < to; i++) {
    const value = values[i];
    let node = 1;
    // The processor could not guess which way a branch would go here, so there is none.
    for (let level = 0; level < DEPTH; level++) node = 2 * node + +(value > splitters[node]);
    bucketOf[i] = node - BUCKETS;
    counts[node - BUCKETS]++;
  }
}

function place({ columns }: Sorting, from: number, to: number, part: number): void {
  const { values, bucketOf, places, order, sorted } = columns;
  const next = places.subarray(part * BUCKETS);
  for (let i = from; i < to; i++) {
    const at = next[bucketOf[i]]++;
    sorted[at] = values[i];
    order[at] = i;
  }
}

/** Gives a function that sorts values in place, and their indices with them. Its memory serves every bucket. */
function bucketSorter(longest: number): (values: Float64Array, indices: Int32Array) => void {
  const spareValues = new Float64Array(longest);
  const spareIndices = new Int32Array(longest);
  return (values, indices) => {
    const order = sortOrder(values, values.length, [spareValues.buffer, spareIndices.buffer]);
    spareValues.set(values);
    spareIndices.set(indices);
    for (let k = 0; k < order.length; k++) {
      values[k] = spareValues[order[k]];
      indices[k] = spareIndices[order[k]];
    }
  };
}
