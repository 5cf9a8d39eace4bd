// Turnbull's (1976) self-consistent estimate of survival, for inspection data with late entry.
import { wasAtRisk, weighted, type Rows } from "../../data/rows";
import { range } from "../../math/sequences";
import { countBelow } from "../../math/sorting";

/** Rows visited over all turns of the iteration, which is slow to settle. */
const MOST_WORK = 3e7;
const FEWEST_TURNS = 20;
const MOST_TURNS = 20_000;
/** The iteration has settled when no mass moves by more than this. */
const TOLERANCE = 1e-10;
/** A mass below this is on its way to 0, and makes no step. */
const LEAST_MASS = 1e-7;
/** An exact failure is taken to lie in the interval from this share of its time to all of it. */
const JUST_BELOW = 1 - 1e-15;

/** The intervals that can hold mass, and where each row lies among them. */
interface Support {
  /** The upper end of each interval. */
  ends: Float64Array;
  /** For each row: its units failed in one of the intervals `from` to `to - 1`. */
  from: Int32Array;
  to: Int32Array;
  /** For each row: how many intervals ended before it was watched. */
  beforeEntry: Int32Array;
  units: Float64Array;
}

function supportOf(rows: Rows, indices: readonly number[]): Support {
  const survived = (i: number): boolean => rows.causes[i] === 0;
  const justBefore = (age: number): number => (age > 0 ? age * JUST_BELOW : -1);
  const lowers = indices.map((i) => (survived(i) ? rows.time[i] : Math.min(rows.after[i], justBefore(rows.time[i]))));
  const uppers = indices.map((i) => (survived(i) ? Infinity : rows.time[i]));
  // A unit that was watched from the start could be seen to fail at age 0 too.
  const entries = indices.map((i) => rows.entry[i] || -Infinity);

  // Mass can lie only where an interval's start is directly followed by an end, or by an entry.
  const starts = Float64Array.from(lowers).sort();
  const limits = Float64Array.from(new Set([...uppers, ...entries])).sort();
  const ends = limits.filter((limit, k) => {
    const startsBeforePrevious = k > 0 ? countBelow(starts, limits[k - 1]) : 0;
    return countBelow(starts, limit) > startsBeforePrevious;
  });

  const endsUpTo = (age: number): number => {
    if (age === Infinity) return ends.length;
    const below = countBelow(ends, age);
    return ends[below] === age ? below + 1 : below;
  };
  return {
    ends,
    from: Int32Array.from(lowers, endsUpTo),
    to: Int32Array.from(uppers, endsUpTo),
    beforeEntry: Int32Array.from(entries, endsUpTo),
    units: Float64Array.from(indices, (i) => rows.count[i]),
  };
}

/**
 * Writes the failures expected in each interval, given the mass `below` each, and gives their sum. A row adds the same
 * factor to a run of intervals, so `expected` first holds only the changes in that factor.
 */
function expectFailures(support: Support, mass: Float64Array, below: Float64Array, expected: Float64Array): number {
  const { from, to, beforeEntry, units } = support;
  expected.fill(0);
  for (let r = 0; r < units.length; r++) {
    const seen = units[r] / Math.max(1e-300, below[to[r]] - below[from[r]]);
    expected[from[r]] += seen;
    expected[to[r]] -= seen;

    // A unit that entered late stands for others, which failed before they could enter.
    const unseen = beforeEntry[r] > 0 ? units[r] / Math.max(1e-12, 1 - below[beforeEntry[r]]) : 0;
    expected[0] += unseen;
    expected[beforeEntry[r]] -= unseen;
  }

  let factor = 0;
  let total = 0;
  for (let k = 0; k < mass.length; k++) {
    factor += expected[k];
    expected[k] = mass[k] * Math.max(0, factor);
    total += expected[k];
  }
  return total;
}

/** The mass of each interval, by expectation–maximisation from equal masses. */
function selfConsistentMass(support: Support): Float64Array {
  const intervals = support.ends.length;
  const mass = new Float64Array(intervals).fill(1 / intervals);
  const below = new Float64Array(intervals + 1);
  const expected = new Float64Array(intervals + 1);
  const turns = Math.max(FEWEST_TURNS, Math.min(MOST_TURNS, MOST_WORK / support.units.length));

  let change = 1;
  for (let turn = 0; turn < turns && change > TOLERANCE; turn++) {
    for (let k = 0; k < intervals; k++) below[k + 1] = below[k] + mass[k];
    const total = expectFailures(support, mass, below, expected);

    change = 0;
    for (let k = 0; k < intervals; k++) {
      const updated = expected[k] / total;
      change = Math.max(change, Math.abs(updated - mass[k]));
      mass[k] = updated;
    }
  }
  return mass;
}

function supportAt(rows: Rows, level: number | undefined): Support {
  const isOfLevel = (i: number): boolean => level === undefined || rows.level[i] === level;
  const indices = range(rows.length).filter((i) => isOfLevel(i) && wasAtRisk(rows, i));
  return supportOf(rows, indices);
}

/** The highest log-likelihood that any law of life gives these inspections. */
export function turnbullLogLikelihood(rows: Rows, level: number): number {
  const support = supportAt(rows, level);
  const { from, to, beforeEntry, units } = support;
  const mass = selfConsistentMass(support);
  const beyond = new Float64Array(mass.length + 1);
  for (let k = mass.length - 1; k >= 0; k--) beyond[k] = beyond[k + 1] + mass[k];

  const chanceOf = (r: number): number => (beyond[from[r]] - beyond[to[r]]) / beyond[beforeEntry[r]];
  return units.reduce((sum, count, r) => sum + count * Math.log(chanceOf(r)), 0);
}

/** The survival at the end of each interval that holds mass. */
export function turnbull(rows: Rows, level?: number): { at: number[]; survival: number[] } {
  const support = supportAt(weighted(rows), level);
  const mass = selfConsistentMass(support);

  const at: number[] = [];
  const survival: number[] = [];
  let remaining = 1;
  for (const [k, end] of support.ends.entries()) {
    remaining -= mass[k];
    if (end < Infinity && mass[k] > LEAST_MASS) {
      at.push(end);
      survival.push(Math.max(0, remaining));
    }
  }
  return { at, survival };
}
