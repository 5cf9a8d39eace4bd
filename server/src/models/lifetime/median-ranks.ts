// Plotting positions: Benard's median ranks, with Johnson's adjustment for survivors.
import type { Rows } from "../../data/rows";

export interface RankedFailure {
  row: number;
  time: number;
  /** The plotting position: an estimate of the CDF. */
  position: number;
  units: number;
}

/** A row of more units than this is drawn and regressed as this many points. */
const MOST_POINTS_IN_A_ROW = 50;

/** Benard's approximation to the median of the CDF at this rank among n. */
const medianPosition = (rank: number, n: number): number => (rank - 0.3) / (n + 0.4);

/** For the failures from `causeSet`. The rows must be in order of time, with exact times and no late entry. */
export function medianRanks(rows: Rows, causeSet: number, level?: number): RankedFailure[] {
  const unitsOf = (row: number): number => (level === undefined || rows.level[row] === level ? rows.count[row] : 0);
  const isOfInterest = (row: number): boolean => rows.causes[row] !== 0 && (rows.causes[row] & ~causeSet) === 0;

  let n = 0;
  for (let row = 0; row < rows.length; row++) n += unitsOf(row);

  const points: RankedFailure[] = [];
  let rank = 0;
  let atRisk = n;
  // At a tie the failures of interest come first, so the other units leave only when the time moves on.
  let othersAtThisTime = 0;
  for (let row = 0; row < rows.length; row++) {
    const time = rows.time[row];
    if (row > 0 && time !== rows.time[row - 1]) {
      atRisk -= othersAtThisTime;
      othersAtThisTime = 0;
    }

    const units = unitsOf(row);
    if (!isOfInterest(row) || units === 0) {
      othersAtThisTime += units;
      continue;
    }

    const rankPerFailure = (n + 1 - rank) / (atRisk + 1);
    const pieces = Math.min(units, MOST_POINTS_IN_A_ROW);
    for (let piece = 0; piece < pieces; piece++) {
      const middleUnit = ((piece + 0.5) * units) / pieces + 0.5;
      const position = medianPosition(rank + rankPerFailure * middleUnit, n);
      points.push({ row, time, position, units: units / pieces });
    }
    rank += rankPerFailure * units;
    atRisk -= units;
  }
  return points;
}
