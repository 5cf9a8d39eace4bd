// A header in two rows: "Rejects" over the times of the readouts, or each stress level over its own "Hours".
import { range } from "../../math/sequences";
import { bareWords, roleOf, STATUS_WORDS } from "../columns/synonyms";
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

function holdsOnlyStatuses(grid: Grid, firstRow: number, column: number): boolean {
  for (let row = firstRow; row < grid.rows; row++) {
    const word = bareWords(grid.cell(row, column));
    if (word !== "" && !STATUS_WORDS.failed.has(word) && !STATUS_WORDS.censored.has(word)) return false;
  }
  return true;
}

/** The levels as headers, where the row below repeats one header of times under each, perhaps with a status. */
export function joinedLevels(grid: Grid, levelRow: number): string[] | undefined {
  if (levelRow < 0 || levelRow + 1 >= grid.rows) return undefined;

  const lower = cellsOf(grid, levelRow + 1);
  const upper = range(Math.max(lower.length, grid.width(levelRow))).map((column) => grid.cell(levelRow, column));
  const levels = upper.filter((cell) => cell !== "");
  const time = lower[upper.indexOf(levels[0])] ?? "";
  if (levels.length < 2 || roleOf(time) !== "time") return undefined;

  const fits = (level: string, column: number): boolean =>
    level === "" ? holdsOnlyStatuses(grid, levelRow + 2, column) : /\d/.test(level) && lower[column] === time;
  return upper.every(fits) ? upper : undefined;
}
