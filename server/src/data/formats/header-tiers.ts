// A header in two rows: "Rejects" over the times of the readouts, beside headers that take up both rows.
import { cellsOf, type Grid } from "./grid";

const FAILURES = /^(?:(?:no\.? of|number of|#|qty) ?)?(cum\w*\.? |new )?(?:fail(?:s|ed|ures)|rejects)(?: at| after)?$/i;
const READOUT = /^\d+ ?(?:h|hrs?|hours|cycles|cyc|days|weeks|months)?$/i;

/** The headers of both rows in one. Nothing where the next row is no part of the header. */
export function joinedTiers(grid: Grid, headerRow: number): string[] | undefined {
  if (headerRow + 1 >= grid.rows) return undefined;

  const upper = cellsOf(grid, headerRow);
  const lower = cellsOf(grid, headerRow + 1);
  const times = [...lower.keys()].filter((column) => lower[column] !== "");
  const over = FAILURES.exec(upper[times[0]] ?? "");
  const isUnder = (column: number): boolean =>
    READOUT.test(lower[column]) && ["", upper[times[0]]].includes(upper[column] ?? "");
  if (!over || times.length < 2 || times[0] === 0 || !times.every(isUnder)) return undefined;

  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) =>
    times.includes(column) ? `${over.at(1) ?? ""}failures at ${lower[column]}` : (upper[column] ?? ""),
  );
}
