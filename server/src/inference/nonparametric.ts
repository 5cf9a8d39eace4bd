// Estimates that assume no family: Kaplan–Meier, Aalen–Johansen, Turnbull and median ranks.
import { countBelow, range, sortOrder } from "../math/summary";
import { isOneCause, onlyCause, type Rows } from "../data/rows";

/** The estimates just after each distinct failure time. */
export interface ProductLimit {
  length: number;
  at: Float64Array;
  survival: Float64Array;
  /** Greenwood's sum: the variance of log survival. */
  greenwood: Float64Array;
  /** By cause, from the failures whose cause is known. */
  incidence: Float64Array[];
  /** The first entry, the last time seen, and the units. */
  first: number;
  last: number;
  units: number;
}

/** The rows that were ever at risk, in order of time; and of those, the ones that entered late, in order of entry. */
function riskOrder(rows: Rows, level: number | undefined, times: Float64Array, entries: Float64Array): { order: Int32Array; late: number[]; units: number; atStart: number; failures: number } {
  const { time, entry, count, causes } = rows, order = sortOrder(times, rows.length), late: number[] = [];
  let kept = 0, units = 0, atStart = 0, failures = 0;
  for (let k = 0; k < order.length; k++) {
    const i = order[k];
    if (!(time[i] > entry[i]) || (level !== undefined && rows.level[i] !== level)) continue;
    order[kept++] = i;
    units += count[i];
    if (entry[i] === 0) atStart += count[i];
    else late.push(i);
    if (causes[i] !== 0) failures++;
  }
  return { order: order.subarray(0, kept), late: late.sort((a, b) => entries[a] - entries[b]), units, atStart, failures };
}

/** `times` and `entries` may be any rising function of the ages; `level` picks one level's rows. */
export function productLimit(rows: Rows, causes: number, level?: number, times = rows.time, entries = rows.entry): ProductLimit {
  const { order, late, units, atStart, failures } = riskOrder(rows, level, times, entries), { count, causes: sets } = rows, n = order.length;
  const store = new Float64Array((3 + causes) * failures), part = (k: number): Float64Array => store.subarray(k * failures, (k + 1) * failures);
  let length = 0, survival = 1, greenwood = 0, entered = 0, atRisk = atStart;
  for (let k = 0; k < n; ) {
    const time = times[order[k]];
    for (; entered < late.length && entries[late[entered]] < time; entered++) atRisk += count[late[entered]];
    let failed = 0, left = 0;
    do {
      const i = order[k], set = sets[i];
      left += count[i];
      if (set === 0) continue;
      if (failed === 0 && length > 0) for (let j = 3; j < 3 + causes; j++) store[j * failures + length] = store[j * failures + length - 1];
      failed += count[i];
      if (causes > 0 && isOneCause(set)) store[(3 + onlyCause(set)) * failures + length] += (survival * count[i]) / atRisk;
    } while (++k < n && times[order[k]] === time);
    if (failed > 0) {
      store[length] = time;
      store[failures + length] = survival *= Math.max(0, 1 - failed / atRisk);
      store[2 * failures + length++] = greenwood += failed / (atRisk * (atRisk - failed));
    }
    atRisk -= left;
  }
  const first = atStart > 0 || late.length === 0 ? 0 : entries[late[0]], last = n > 0 ? times[order[n - 1]] : 0;
  return { length, at: part(0), survival: part(1), greenwood: part(2), incidence: range(causes).map((j) => part(3 + j)), first, last, units };
}

/** Rows visited over all turns of the iteration, which is slow to settle. */
const TURNBULL_WORK = 3e7;

/** Turnbull's (1976) self-consistent estimate, with late entry: the survival at the end of each interval that can hold mass. */
export function turnbull(rows: Rows, level?: number): { at: number[]; survival: number[] } {
  const indices = range(rows.length).filter((i) => (level === undefined || rows.level[i] === level) && rows.time[i] > rows.entry[i]);
  const lower = (i: number): number => (rows.causes[i] === 0 ? rows.time[i] : Math.min(rows.after[i], rows.time[i] * (1 - 1e-15)));
  const upper = (i: number): number => (rows.causes[i] === 0 ? Infinity : rows.time[i]);
  const starts = Float64Array.from(indices, lower).sort(), limits = Float64Array.from(new Set([...indices.map(upper), ...indices.map((i) => rows.entry[i])])).sort();
  // Mass can lie only where an interval's start is directly followed by an end, or by an entry.
  const ends = limits.filter((end, k) => countBelow(starts, end) > (k > 0 ? countBelow(starts, limits[k - 1]) : 0));
  const above = (value: number): number => (value === Infinity ? ends.length : countBelow(ends, value) + Number(ends[countBelow(ends, value)] === value));
  const [from, to, entered] = [lower, upper, (i: number) => rows.entry[i]].map((pick) => Int32Array.from(indices, (i) => above(pick(i))));
  const mass = new Float64Array(ends.length).fill(1 / ends.length), below = new Float64Array(ends.length + 1), weight = new Float64Array(ends.length + 1);
  for (let turn = 0, change = 1; change > 1e-10 && turn < Math.max(20, Math.min(20_000, TURNBULL_WORK / indices.length)); turn++) {
    mass.forEach((p, k) => (below[k + 1] = below[k] + p));
    weight.fill(0);
    indices.forEach((i, r) => {
      const share = rows.count[i] / Math.max(1e-300, below[to[r]] - below[from[r]]), unseen = entered[r] > 0 ? rows.count[i] / Math.max(1e-12, 1 - below[entered[r]]) : 0;
      weight[from[r]] += share;
      weight[to[r]] -= share;
      weight[0] += unseen;
      weight[entered[r]] -= unseen;
    });
    let running = 0, total = 0;
    mass.forEach((p, k) => (total += weight[k] = p * Math.max(0, (running += weight[k]))));
    change = 0;
    mass.forEach((p, k) => (change = Math.max(change, Math.abs((mass[k] = weight[k] / total) - p))));
  }
  let survival = 1;
  const steps = Array.from(ends, (end, k) => [end, Math.max(0, (survival -= mass[k]))]).filter(([end], k) => end < Infinity && mass[k] > 1e-7);
  return { at: steps.map(([end]) => end), survival: steps.map(([, value]) => value) };
}

export interface RankedFailure {
  row: number;
  time: number;
  /** The plotting position: an estimate of the CDF. */
  position: number;
  units: number;
}

/** A row of more units than this is drawn and regressed as this many points. */
const MOST_POINTS_IN_A_ROW = 50;

/** Benard's median ranks with Johnson's adjustment, for failures from `set`. The rows are in order of time, with exact times and no late entry. */
export function medianRanks(rows: Rows, set: number, level?: number): RankedFailure[] {
  const here = (i: number): boolean => level === undefined || rows.level[i] === level, fails = (i: number): boolean => rows.causes[i] !== 0 && (rows.causes[i] & ~set) === 0;
  const points: RankedFailure[] = [];
  let n = 0, rank = 0;
  for (let i = 0; i < rows.length; i++) if (here(i)) n += rows.count[i];
  for (let from = 0, to = 0, left = n; from < rows.length; from = to) {
    // At a tie the failures of interest come first, and other causes count as survivors.
    let others = 0;
    for (; to < rows.length && rows.time[to] === rows.time[from]; to++) {
      const units = here(to) ? rows.count[to] : 0;
      if (!fails(to) || units === 0) {
        others += units;
        continue;
      }
      const step = (n + 1 - rank) / (left + 1), pieces = Math.min(units, MOST_POINTS_IN_A_ROW);
      for (let k = 0; k < pieces; k++) points.push({ row: to, time: rows.time[to], position: (rank + step * (((k + 0.5) * units) / pieces + 0.5) - 0.3) / (n + 0.4), units: units / pieces });
      rank += step * units;
      left -= units;
    }
    left -= others;
  }
  return points;
}
