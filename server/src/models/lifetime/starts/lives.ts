// One cause's view of a sample, as plain records that are easy to shift, thin and split for a starting value.
import { membersOf, Rows } from "../../../data/rows";
import { thinned } from "../thin";

export interface Life {
  time: number;
  after: number;
  entry: number;
  count: number;
  level: number;
  failed: boolean;
}

/** A starting value needs no more rows of each kind than this. */
const MOST_ROWS = 100;
/** With more levels, each has too few failures to be ranked by itself. */
const MOST_LEVELS_APART = 20;

export const unitsIn = (lives: readonly Life[]): number => lives.reduce((sum, { count }) => sum + count, 0);
export const failuresIn = (lives: readonly Life[]): Life[] => lives.filter(({ failed }) => failed);

/** In order of time. Other causes' failures are survivors, and a masked one is shared among its candidates. */
export function livesOf(all: Rows, cause: number, levels: number): Life[] {
  const rows = all.length > 2 * MOST_ROWS ? thinned(all, levels, MOST_ROWS) : all;
  const lives: Life[] = [];
  for (let i = 0; i < rows.length; i++) {
    const candidates = membersOf(rows.causes[i]);
    const share = candidates.includes(cause) ? 1 / candidates.length : 0;
    const row = { time: rows.time[i], after: rows.after[i], entry: rows.entry[i], level: rows.level[i] };
    lives.push({ ...row, count: share * rows.count[i], failed: true });
    lives.push({ ...row, after: row.time, count: (1 - share) * rows.count[i], failed: false });
  }
  return lives.filter(({ count }) => count > 0).sort((a, b) => a.time - b.time);
}

export function rowsOf(lives: readonly Life[]): Rows {
  const rows = new Rows();
  for (const { time, failed, count, level, after, entry } of lives) {
    rows.add(time, Number(failed), count, level, after, entry);
  }
  return rows;
}

/** Ages counted from a threshold. */
export function since(threshold: number, lives: readonly Life[]): Life[] {
  const from = (age: number): number => Math.max(0, age - threshold);
  return lives
    .filter(({ time }) => time > threshold)
    .map((life) => ({ ...life, time: from(life.time), after: from(life.after), entry: from(life.entry) }));
}

/** For each life, the share of its level's failures that come before it. */
export function ranksOf(lives: readonly Life[]): number[] {
  const areApart = lives.every(({ level }) => level < MOST_LEVELS_APART);
  const groupOf = ({ level }: Life): number => (areApart ? level : 0);
  const totals = new Float64Array(MOST_LEVELS_APART);
  for (const life of failuresIn(lives)) totals[groupOf(life)] += life.count;

  const passed = new Float64Array(MOST_LEVELS_APART);
  return lives.map((life) => {
    const own = life.failed ? life.count : 0;
    passed[groupOf(life)] += own;
    return (passed[groupOf(life)] - own / 2) / totals[groupOf(life)] || 0;
  });
}
