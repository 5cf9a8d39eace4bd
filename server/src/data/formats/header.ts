// Finds the header among title rows.
import { folded } from "../../language/syntax";
import { cellsOf, looksNumeric, type Grid } from "./grid";

/** Whether a cell is a header that the study names or that fills a role. */
export type Recognise = (cell: string) => boolean;

export interface FoundHeader {
  row: number;
  /** How many of its cells are known headers, less a penalty if it also has numbers. */
  known: number;
}

const SEARCHED_ROWS = 60;
/** A row of data can hold header words, as in "12, failed, wear". */
const PENALTY_FOR_NUMBERS = 1.5;

const hasLetters = (cell: string): boolean => /\p{L}/u.test(cell);

/**
 * The row with the most known headers; of equal ones, the last before any numbers.
 * With none known, that is the last row of words.
 */
export function findHeader(grid: Grid, recognise: Recognise): FoundHeader {
  let best: FoundHeader = { row: 0, known: 0 };
  let numbersSinceBest = false;

  for (let row = 0; row < Math.min(grid.rows, SEARCHED_ROWS); row++) {
    const cells = cellsOf(grid, row);
    const hasNumbers = cells.some(looksNumeric);
    const known = new Set(cells.filter(recognise).map(folded)).size - (hasNumbers ? PENALTY_FOR_NUMBERS : 0);

    const isBetter = known > best.known && !(hasNumbers && best.known > 0);
    const isLaterEqual = known === best.known && !numbersSinceBest && !hasNumbers && cells.some(hasLetters);
    if (isBetter || isLaterEqual) {
      best = { row, known };
      numbersSinceBest = false;
    } else if (hasNumbers) {
      numbersSinceBest = true;
    }
  }
  return best;
}
