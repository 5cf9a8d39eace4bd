// Fewer rows for the same likelihood, or nearly the same.
import { sortOrder } from "../math/summary";
import { Rows } from "../data/rows";

/** The rows in order of time, failures before survivors at a tie, with equal ones merged. Their order in the file then changes nothing. */
export function compacted(rows: Rows): Rows {
  const { time, causes, level, after, entry, count } = rows, order = sortOrder(time, rows.length), merged = new Rows(rows.length);
  const compare = (a: number, b: number): number =>
    Number(causes[a] === 0) - Number(causes[b] === 0) || causes[a] - causes[b] || level[a] - level[b] || after[a] - after[b] || entry[a] - entry[b];
  for (let from = 0, to = 1; from < rows.length; from = to++) {
    while (to < rows.length && time[order[to]] === time[order[from]]) to++;
    if (to - from === 1) {
      merged.copy(rows, order[from]);
      continue;
    }
    const tied = Array.from(order.subarray(from, to)).sort(compare);
    tied.forEach((i, k) => {
      if (k > 0 && compare(tied[k - 1], i) === 0) merged.count[merged.length - 1] += count[i];
      else merged.copy(rows, i);
    });
  }
  return merged;
}

/**
 * About `most` rows of each kind, each standing for its neighbours in time: enough to find where the peaks are.
 * Rare kinds are kept whole, since a few failures among many survivors carry most of the information.
 */
export function thinned(rows: Rows, levels: number, most: number): Rows {
  const strata = levels <= 20 ? levels : 1, sizes = new Map<number, number>();
  const kindOf = (i: number): number => (2 * rows.causes[i] + Number(rows.after[i] < rows.time[i])) * strata + (rows.level[i] % strata);
  const kinds = new Float64Array(rows.length), runs = new Map<number, { stride: number; seen: number; units: number; at: number }>();
  for (let i = 0; i < rows.length; i++) sizes.set((kinds[i] = kindOf(i)), (sizes.get(kinds[i]) ?? 0) + 1);
  for (const [kind, size] of sizes) runs.set(kind, { stride: Math.ceil(size / Math.max(40, most / strata)), seen: 0, units: 0, at: -1 });
  const thin = new Rows();
  for (let i = 0; i < rows.length; i++) {
    const run = runs.get(kinds[i]) as { stride: number; seen: number; units: number; at: number };
    run.units += rows.count[i];
    if (run.seen === run.stride >> 1) run.at = thin.copy(rows, i, 0);
    if (run.seen >= run.stride >> 1) {
      thin.count[run.at] += run.units;
      run.units = 0;
    }
    if (++run.seen === run.stride) run.seen = 0;
  }
  for (const { at, units } of runs.values()) thin.count[at] += units;
  return thin;
}
