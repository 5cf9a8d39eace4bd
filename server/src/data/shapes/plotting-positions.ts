// A list of failures often has their ranks, or the shares to plot them at. Those say nothing of other units.

interface Point {
  share: number;
  units: number;
}

const FEWEST_POINTS = 3;
/** Of the rise for one unit: enough for median ranks, and for their rounding. */
const TOLERANCE = 0.35;
/** So many like units seldom fail all at once, on every row. */
const FEWEST_IN_A_LOT = 10;

/** Whether the shares rise by the same step for each unit, from about 0. Tied units may share their last. */
function riseEvenly(points: readonly Point[]): boolean {
  const totals: Point[] = [];
  let units = 0;
  for (const [k, point] of points.entries()) {
    units += point.units;
    if (point.share !== points[k + 1]?.share) totals.push({ share: point.share, units });
  }

  const [first] = totals;
  const last = totals[totals.length - 1];
  const step = (last.share - first.share) / (last.units - first.units);

  const slack = Math.max(TOLERANCE * step, last.share / 100);
  const isOnLine = (total: Point): boolean =>
    Math.abs(total.share - first.share - step * (total.units - first.units)) <= slack;
  return first.share > 0 && first.share <= step * first.units + slack && totals.every(isOnLine);
}

/** Each group of units starts its ranks again. */
function risingRuns(points: readonly Point[]): Point[][] {
  const runs: Point[][] = [];
  for (const [k, point] of points.entries()) {
    if (k === 0 || point.share < points[k - 1].share) runs.push([]);
    runs[runs.length - 1].push(point);
  }
  return runs;
}

/** As a histogram's are: each row's own part of all the failures. */
function followUnits(points: readonly Point[]): boolean {
  const ratios = points.map(({ share, units }) => share / units);
  return (
    Math.min(...ratios) > (1 - TOLERANCE) * Math.max(...ratios) && points.some(({ units }) => units !== points[0].units)
  );
}

/** `units` are those that each row would be read as. `hasSize` says that a column could give a sample's size. */
export function arePlottingPositions(shares: readonly number[], units: readonly number[], hasSize: boolean): boolean {
  const points = shares.map((share, i) => ({ share, units: units[i] }));
  if (points.length === 0) return true;
  if (units.every((count) => count === units[0] && count >= FEWEST_IN_A_LOT)) return false;

  const areRanks = (run: readonly Point[]): boolean => (run.length < FEWEST_POINTS ? !hasSize : riseEvenly(run));
  const sorted = points.toSorted((a, b) => a.share - b.share);
  return areRanks(sorted) || risingRuns(points).every(areRanks) || followUnits(points);
}
