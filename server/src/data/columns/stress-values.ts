// A look at a column that may be a stress, before any study says how to read it.
import { LIMITS } from "../../language/limits";
import { looksNumeric } from "../formats/grid";
import { partsOfCell } from "./cell-parts";

/** The distinct values in rising order, or nothing unless every row has a number and a relation could be fitted. */
export function stressValues(cells: readonly string[]): number[] | undefined {
  const labels = cells.map((cell) => partsOfCell(cell)?.number ?? cell);
  if (labels.length > LIMITS.levels.most || !labels.every(looksNumeric)) return undefined;

  const values = new Set(labels.map((label) => Number(label.replace(",", "."))));
  return [...values].every(Number.isFinite) ? [...values].sort((a, b) => a - b) : undefined;
}
