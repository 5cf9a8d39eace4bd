// Estimates that assume no family: Kaplan–Meier, Aalen–Johansen, Turnbull and median ranks.
import { countBelow, range, sortOrder } from "../../math/summary";
import { isOneCause, onlyCause, type Rows } from "../../data/rows";

/** Kaplan–Meier and Aalen–Johansen, one distinct failure time after another. Nothing is stored, so a million rows cost no memory. */
export class ProductLimit {
  /** At the present step: its time, and the estimates just after it. */
  at = 0;
  survival = 1;
  /** Greenwood's sum: the variance of log survival. */
  greenwood = 0;
  /** By cause, from the failures whose cause is known. */
  readonly incidence: number[];
  /** The first entry, the last time seen, and the units. */
  readonly first: number;
  readonly last: number;
  readonly units: number;
  /** Absent where the rows are in order already. */
  private readonly order?: Int32Array;
  private readonly late: number[] = [];
  private place = 0;
  private entered = 0;
  private atRisk = 0;

  /** `times` and `entries` may be any rising function of the ages; `level` picks one level's rows. */
  constructor(
    private readonly rows: Rows,
    causes: number,
    private readonly level?: number,
    private readonly times = rows.time,
    private readonly entries = rows.entry,
  ) {
    let sorted = true;
    let units = 0;
    let atStart = 0;
    let last = 0;
    for (let i = 0; i < rows.length; i++) {
      if (!this.counts(i)) continue;
      if (times[i] < last) sorted = false;
      else last = times[i];
      units += rows.count[i];
      if (rows.entry[i] === 0) atStart += rows.count[i];
      else this.late.push(i);
    }
    this.late.sort((a, b) => entries[a] - entries[b]);
    this.order = sorted ? undefined : sortOrder(times, rows.length);
    this.incidence = range(causes).map(() => 0);
    this.first = atStart > 0 || units === 0 ? 0 : entries[this.late[0]];
    this.last = last;
    this.units = units;
    this.atRisk = atStart;
  }

  private counts(i: number): boolean {
    return this.rows.time[i] > this.rows.entry[i] && (this.level === undefined || this.rows.level[i] === this.level);
  }

  /** Moves to the next failure time; false after the last. */
  next(): boolean {
    const {
      rows: { count, causes, length },
      order,
      times,
      late,
      incidence,
    } = this;
    let failed = 0;
    let left = 0;
    let time = NaN;
    for (; this.place < length; this.place++) {
      const i = order ? order[this.place] : this.place;
      if (!this.counts(i)) continue;
      if (times[i] !== time) {
        if (failed > 0) break;
        this.atRisk -= left;
        left = 0;
        time = times[i];
        for (; this.entered < late.length && this.entries[late[this.entered]] < time; this.entered++) {
          this.atRisk += count[late[this.entered]];
        }
      }
      left += count[i];
      if (causes[i] !== 0) failed += count[i];
      if (incidence.length > 0 && isOneCause(causes[i])) {
        incidence[onlyCause(causes[i])] += (this.survival * count[i]) / this.atRisk;
      }
    }
    if (failed === 0) return false;
    this.at = time;
    this.survival *= Math.max(0, 1 - failed / this.atRisk);
    this.greenwood += failed / (this.atRisk * (this.atRisk - failed));
    this.atRisk -= left;
    return true;
  }
}

export interface Step {
  at: number;
  se: number;
  /** Each as [before the step, after it]. */
  survival: [number, number];
  incidence: [number, number][];
}

/** The steps that `choose` picks, given how many there are. */
export function chosenSteps(
  rows: Rows,
  causes: number,
  level: number,
  choose: (length: number) => number[],
): { steps: Step[]; first: number; last: number } {
  let length = 0;
  for (const counter = new ProductLimit(rows, 0, level); counter.next();) length++;
  const table = new ProductLimit(rows, causes, level);
  let passed = 0;
  const steps = choose(length).map((k): Step => {
    for (; passed < k; passed++) table.next();
    const survival = table.survival;
    const incidence = [...table.incidence];
    passed += Number(table.next());
    return {
      at: table.at,
      se: table.survival * Math.sqrt(table.greenwood) || 0,
      survival: [survival, table.survival],
      incidence: incidence.map((before, j) => [before, table.incidence[j]]),
    };
  });
  return { steps, first: table.first, last: table.last };
}

/** Rows visited over all turns of the iteration, which is slow to settle. */
const TURNBULL_WORK = 3e7;

/** Turnbull's (1976) self-consistent estimate, with late entry: the survival at the end of each interval that can hold mass. */
export function turnbull(rows: Rows, level?: number): { at: number[]; survival: number[] } {
  const indices = range(rows.length).filter(
    (i) => (level === undefined || rows.level[i] === level) && rows.time[i] > rows.entry[i],
  );
  const lower = (i: number): number =>
    rows.causes[i] === 0 ? rows.time[i] : Math.min(rows.after[i], rows.time[i] * (1 - 1e-15));
  const upper = (i: number): number => (rows.causes[i] === 0 ? Infinity : rows.time[i]);
  const starts = Float64Array.from(indices, lower).sort();
  const limits = Float64Array.from(new Set([...indices.map(upper), ...indices.map((i) => rows.entry[i])])).sort();
  // Mass can lie only where an interval's start is directly followed by an end, or by an entry.
  const ends = limits.filter((end, k) => countBelow(starts, end) > (k > 0 ? countBelow(starts, limits[k - 1]) : 0));
  const above = (value: number): number =>
    value === Infinity ? ends.length : countBelow(ends, value) + Number(ends[countBelow(ends, value)] === value);
  const [from, to, entered] = [lower, upper, (i: number) => rows.entry[i]].map((pick) =>
    Int32Array.from(indices, (i) => above(pick(i))),
  );
  const mass = new Float64Array(ends.length).fill(1 / ends.length);
  const below = new Float64Array(ends.length + 1);
  const weight = new Float64Array(ends.length + 1);
  for (
    let turn = 0, change = 1;
    change > 1e-10 && turn < Math.max(20, Math.min(20_000, TURNBULL_WORK / indices.length));
    turn++
  ) {
    mass.forEach((p, k) => (below[k + 1] = below[k] + p));
    weight.fill(0);
    indices.forEach((i, r) => {
      const share = rows.count[i] / Math.max(1e-300, below[to[r]] - below[from[r]]);
      const unseen = entered[r] > 0 ? rows.count[i] / Math.max(1e-12, 1 - below[entered[r]]) : 0;
      weight[from[r]] += share;
      weight[to[r]] -= share;
      weight[0] += unseen;
      weight[entered[r]] -= unseen;
    });
    let running = 0;
    let total = 0;
    mass.forEach((p, k) => (total += weight[k] = p * Math.max(0, (running += weight[k]))));
    change = 0;
    mass.forEach((p, k) => (change = Math.max(change, Math.abs((mass[k] = weight[k] / total) - p))));
  }
  let survival = 1;
  const steps = Array.from(ends, (end, k) => [end, Math.max(0, (survival -= mass[k]))]).filter(
    ([end], k) => end < Infinity && mass[k] > 1e-7,
  );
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
  const here = (i: number): boolean => level === undefined || rows.level[i] === level;
  const fails = (i: number): boolean => rows.causes[i] !== 0 && (rows.causes[i] & ~set) === 0;
  const points: RankedFailure[] = [];
  let n = 0;
  let rank = 0;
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
      const step = (n + 1 - rank) / (left + 1);
      const pieces = Math.min(units, MOST_POINTS_IN_A_ROW);
      for (let k = 0; k < pieces; k++) {
        points.push({
          row: to,
          time: rows.time[to],
          position: (rank + step * (((k + 0.5) * units) / pieces + 0.5) - 0.3) / (n + 0.4),
          units: units / pieces,
        });
      }
      rank += step * units;
      left -= units;
    }
    left -= others;
  }
  return points;
}
