// Fewer rows for the same likelihood, or nearly the same.
import { sortOrder } from "../../math/summary";
import { Rows } from "../../data/rows";

/** The rows in order of time, failures before survivors at a tie, with equal ones merged. Their order in the file then changes nothing. */
export function compacted(rows: Rows): Rows {
  const { time, causes, level, after, entry, count, length } = rows;
  const sorted = new Rows(length);
  const order = sortOrder(time, length, [sorted.time.buffer, sorted.count.buffer]);
  const compare = (a: number, b: number): number =>
    (causes[a] || Infinity) - (causes[b] || Infinity) ||
    level[a] - level[b] ||
    after[a] - after[b] ||
    entry[a] - entry[b];
  const times = sorted.time;
  const counts = sorted.count;
  gather(time, order, times, length);
  const single = isUniform(count, length);
  if (single) counts.fill(count[0]);
  else gather(count, order, counts, length);
  let kept = 0;
  for (let from = 0, to = 1; from < length; from = to++) {
    while (to < length && times[to] === times[from]) to++;
    if (to - from === 2 && compare(order[from], order[from + 1]) > 0) {
      [order[from], order[from + 1]] = [order[from + 1], order[from]];
    } else if (to - from > 2) order.subarray(from, to).sort((a, b) => compare(a, b) || a - b);
    for (let k = from; k < to; k++) {
      const i = order[k];
      const units = to - from > 1 && !single ? count[i] : counts[k];
      if (k > from && compare(order[kept - 1], i) === 0) counts[kept - 1] += units;
      else {
        order[kept] = i;
        times[kept] = times[k];
        counts[kept++] = units;
      }
    }
  }
  // On a million rows each column is a million jumps through memory, so one with a single value is shared as it is.
  if (after !== time) gather(after, order, (sorted.after = new Float64Array(length)), kept);
  for (const name of ["entry", "causes", "level", "line", "block"] as const) {
    if (isUniform(rows[name], length)) Object.assign(sorted, { [name]: rows[name] });
    else gather(rows[name], order, sorted[name], kept);
  }
  sorted.length = kept;
  return sorted;
}

type Column = Float64Array | Int32Array | Uint8Array;

function gather(from: Column, order: Int32Array, to: Column, length: number): void {
  for (let k = 0; k < length; k++) to[k] = from[order[k]];
}

function isUniform({ buffer, byteOffset, BYTES_PER_ELEMENT: size }: Column, length: number): boolean {
  const bytes = new Uint8Array(buffer, byteOffset, length * size);
  return Buffer.compare(bytes.subarray(size), bytes.subarray(0, -size)) === 0;
}

const MOST_KINDS = 2 ** 16;

/**
 * About `most` rows of each kind, each standing for its neighbours in time: enough to find where the peaks are.
 * Rare kinds are kept whole, since a few failures among many survivors carry most of the information.
 */
export function thinned(rows: Rows, levels: number, most: number): Rows {
  const strata = levels <= 20 ? levels : 1;
  const kinds: (number | undefined)[] = [];
  const kindOf = new Uint16Array(rows.length);
  const runs: { size: number; stride: number; seen: number; units: number; at: number }[] = [];
  const thin = new Rows();
  const { causes, after, time, level, count, length } = rows;
  for (let i = 0; i < length; i++) {
    const key = (2 * causes[i] + (after[i] < time[i] ? 1 : 0)) * strata + (strata > 1 ? level[i] : 0);
    let kind = kinds[key];
    if (kind === undefined && runs.length === MOST_KINDS) return rows;
    kind ??= kinds[key] = runs.push({ size: 0, stride: 0, seen: 0, units: 0, at: -1 }) - 1;
    runs[(kindOf[i] = kind)].size++;
  }
  for (const run of runs) run.stride = Math.ceil(run.size / Math.max(40, most / strata));
  for (let i = 0; i < length; i++) {
    const run = runs[kindOf[i]];
    run.units += count[i];
    if (run.seen === run.stride >> 1) run.at = thin.copy(rows, i, 0);
    if (++run.seen < run.stride) continue;
    thin.count[run.at] += run.units;
    run.units = run.seen = 0;
  }
  for (const { at, units } of runs) thin.count[at] += units;
  return thin;
}
