// Life data, by column.
import { ownColumn, type Allocate } from "../math/crew";

const COLUMNS = ["time", "after", "entry", "count", "causes", "level", "line", "block"] as const;
const FIRST_CAPACITY = 64;

/** Rows as the likelihood takes them. Simulation fills the same one again and again, so it can grow and be emptied. */
export class Rows {
  length = 0;
  time: Float64Array;
  /** Below `time` where the failure is only known to lie between the two; else equal to it. */
  after: Float64Array;
  entry: Float64Array;
  count: Float64Array;
  /** Multiplies each row's log-likelihood, and counts no units. Absent until a row has a weight other than 1. */
  weight?: Float64Array;
  /** A bit for each cause that it may have failed from; 0 for a survivor. */
  causes: Int32Array;
  level: Int32Array;
  /** The line of its file or study, and the index of its data block. Line 0 is a row that a plan supplied. */
  line: Int32Array;
  block: Uint8Array;
  /** A plan says that the test ran to a set time. The rows cannot show that where a failure falls on that time. */
  endedByClock = false;

  /**
   * Memory costs time when it is first written to. So `after` is `time` itself until a row needs more, and zeros are
   * not written over zeros.
   */
  constructor(capacity = FIRST_CAPACITY, allocate: Allocate = ownColumn) {
    this.time = allocate(Float64Array, capacity);
    this.after = this.time;
    this.entry = allocate(Float64Array, capacity);
    this.count = allocate(Float64Array, capacity);
    this.causes = allocate(Int32Array, capacity);
    this.level = allocate(Int32Array, capacity);
    this.line = allocate(Int32Array, capacity);
    this.block = allocate(Uint8Array, capacity);
  }

  /**
   * Rows lose their methods on the way to another thread. A large table's are shared and not copied, so no thread may
   * write to them until the batch has ended.
   */
  static revive(sent: Rows): Rows {
    return Object.assign(new Rows(0), sent);
  }

  /** Gives the new row's index. */
  add(time: number, causes: number, count: number, level: number, after = time, entry = 0): number {
    if (this.length === this.time.length) this.grow();

    const i = this.length++;
    this.time[i] = time;
    if (after !== time && this.after === this.time) this.after = this.time.slice();
    this.after[i] = after;
    if (this.entry[i] !== entry) this.entry[i] = entry;
    this.count[i] = count;
    if (this.weight) this.weight[i] = 1;
    this.causes[i] = causes;
    if (this.level[i] !== level) this.level[i] = level;
    return i;
  }

  copy(from: Rows, i: number, count = from.count[i]): number {
    const at = this.add(from.time[i], from.causes[i], count, from.level[i], from.after[i], from.entry[i]);
    this.line[at] = from.line[i];
    this.block[at] = from.block[i];
    if (from.weight) this.weigh(at, from.weight[i]);
    return at;
  }

  weigh(i: number, weight: number): void {
    if (weight === 1) return;
    this.weight ??= new Float64Array(this.time.length).fill(1);
    this.weight[i] = weight;
  }

  filter(keep: (i: number) => boolean): Rows {
    const kept = new Rows();
    for (let i = 0; i < this.length; i++) {
      if (keep(i)) kept.copy(this, i);
    }
    return kept;
  }

  private grow(): void {
    const larger = new Rows(2 * this.length + FIRST_CAPACITY);
    if (this.after !== this.time) larger.after = larger.time.slice();
    for (const name of COLUMNS) larger[name].set(this[name]);
    if (this.weight) {
      larger.weight = new Float64Array(larger.time.length);
      larger.weight.set(this.weight);
    }

    this.time = larger.time;
    this.after = larger.after;
    this.entry = larger.entry;
    this.count = larger.count;
    this.weight = larger.weight;
    this.causes = larger.causes;
    this.level = larger.level;
    this.line = larger.line;
    this.block = larger.block;
  }
}

/** False for a unit that left as it entered. One that failed at age 0 was at risk just then. */
export function wasAtRisk({ time, entry, causes }: Pick<Rows, "time" | "entry" | "causes">, i: number): boolean {
  return time[i] > entry[i] || (time[i] === 0 && causes[i] !== 0);
}

/** The same rows for a likelihood or an estimator, with each weight folded into its count. */
export function weighted(rows: Rows): Rows {
  const { weight } = rows;
  if (!weight) return rows;

  const count = rows.count.map((units, i) => units * weight[i]);
  return Object.assign(new Rows(0), rows, { count, weight: undefined });
}

// A set of causes has bit j on for cause j.
export const everyCause = (causes: number): number => 2 ** causes - 1;
export const isOneCause = (set: number): boolean => set !== 0 && (set & (set - 1)) === 0;
/** The index of the cause in a set of one. */
export const onlyCause = (set: number): number => 31 - Math.clz32(set);

export function membersOf(set: number): number[] {
  const members: number[] = [];
  for (let cause = 0; set >> cause !== 0; cause++) {
    if ((set >> cause) & 1) members.push(cause);
  }
  return members;
}

export interface Tally {
  units: number;
  /** By cause, where the cause is known. */
  failures: number[];
  unknown: number;
  censored: number;
  /** Whether any failure is known only to lie in an interval. */
  inspected: boolean;
  /** Whether any unit entered late. */
  truncated: boolean;
  /** Whether rows have weights. No sample like them can then be simulated, and their units have no ranks. */
  weighted: boolean;
}

export function tally(rows: Rows, causes: number): Tally {
  const counts: Tally = {
    units: 0,
    failures: new Array<number>(causes).fill(0),
    unknown: 0,
    censored: 0,
    inspected: false,
    truncated: false,
    weighted: rows.weight !== undefined,
  };

  for (let i = 0; i < rows.length; i++) {
    const set = rows.causes[i];
    const count = rows.count[i];
    counts.units += count;
    if (set === 0) counts.censored += count;
    else if (isOneCause(set)) counts.failures[onlyCause(set)] += count;
    else counts.unknown += count;

    if (rows.after[i] < rows.time[i]) counts.inspected = true;
    if (rows.entry[i] > 0) counts.truncated = true;
  }
  return counts;
}

/** The indices of each level's rows. */
export function rowsByLevel(rows: Rows, levels: number): number[][] {
  const groups = Array.from({ length: levels }, (): number[] => []);
  for (let i = 0; i < rows.length; i++) groups[rows.level[i]].push(i);
  return groups;
}

/** One combination of stresses, in one group. A study with neither has one level, with no values. */
export interface Level {
  label: string;
  /** Each stress in turn, or in its place the name of the schedule that sets it. With groups, the group comes last. */
  values: (number | string)[];
  group?: string;
}
