// Fewer rows for the same likelihood.
import { Rows } from "../../data/rows";
import { ownColumn, type Allocate } from "../../math/crew";
import type { Column } from "../../math/crew/chore";
import { gather, sortInto } from "../../math/large-sort";
import { sortRun } from "../../math/sorting";

/**
 * The rows in order of time, failures before survivors at a tie, with equal ones merged.
 * Their order in the file then changes nothing.
 */
export function compacted(rows: Rows, allocate: Allocate = ownColumn): Rows {
  const { length } = rows;
  const sorted = new Rows(length, allocate);
  const order = sortInto(rows.time.subarray(0, length), sorted.time);

  const sameCounts = isUniform(rows.count, length);
  if (sameCounts) sorted.count.fill(rows.count[0]);
  else gather(rows.count, order, sorted.count);
  sorted.length = mergeTies(rows, order, sorted, sameCounts);
  const kept = order.subarray(0, sorted.length);

  if (rows.after !== rows.time) {
    sorted.after = allocate(Float64Array, length);
    gather(rows.after, kept, sorted.after);
  }

  // On a million rows each column is a million jumps through memory, so one with a single value is shared as it is.
  const reordered = <Kind extends Column>(from: Kind, to: Kind): Kind => {
    if (isUniform(from, length)) return from;
    gather(from, kept, to);
    return to;
  };
  sorted.entry = reordered(rows.entry, sorted.entry);
  sorted.causes = reordered(rows.causes, sorted.causes);
  sorted.weight = rows.weight && reordered(rows.weight, new Float64Array(length));
  sorted.level = reordered(rows.level, sorted.level);
  sorted.line = reordered(rows.line, sorted.line);
  sorted.block = reordered(rows.block, sorted.block);
  sorted.endedByClock = rows.endedByClock;
  return sorted;
}

/** The order of two rows with one time; 0 where they can be merged. Survivors come last. */
function tieBreaker({ causes, level, after, entry, weight }: Rows): (a: number, b: number) => number {
  return (a, b) =>
    (causes[a] || Infinity) - (causes[b] || Infinity) ||
    level[a] - level[b] ||
    after[a] - after[b] ||
    entry[a] - entry[b] ||
    (weight ? weight[a] - weight[b] : 0);
}

/** Orders and merges the rows at each time, closing up `order` and the sorted times and counts. Gives the rows kept. */
function mergeTies(rows: Rows, order: Int32Array, { time: times, count: counts }: Rows, sameCounts: boolean): number {
  const { length, count } = rows;
  const compare = tieBreaker(rows);
  let kept = 0;
  let to = 0;
  while (to < length) {
    const from = to++;
    while (to < length && times[to] === times[from]) to++;
    const tied = to - from > 1;
    if (tied) sortRun(order, from, to, compare);

    for (let k = from; k < to; k++) {
      const i = order[k];
      // Sorting a run leaves its gathered counts behind.
      const units = tied && !sameCounts ? count[i] : counts[k];
      if (k > from && compare(order[kept - 1], i) === 0) {
        counts[kept - 1] += units;
        continue;
      }
      order[kept] = i;
      times[kept] = times[k];
      counts[kept] = units;
      kept++;
    }
  }
  return kept;
}

/** A column has one value just when it equals itself moved by one place, which memory can be asked at once. */
function isUniform({ buffer, byteOffset, BYTES_PER_ELEMENT: size }: Column, length: number): boolean {
  const bytes = new Uint8Array(buffer, byteOffset, length * size);
  return Buffer.compare(bytes.subarray(size), bytes.subarray(0, -size)) === 0;
}
