// How ages are laid out for a kernel. A row holds a weight, an age and its logarithm, which is so taken only once.
import { column, time, type Node } from "../math/graph";

/** Places in a row. */
export const WEIGHT = 0;
export const AGE = 1;
export const LOG_AGE = 2;

/** The numbers in a row. */
export const STRIDE = 3;

/** The row's age in a formula. A row that holds an interval has its second age at `offset` STRIDE. */
export function rowTime(offset = 0): Node {
  return time(column(offset + AGE), column(offset + LOG_AGE));
}

/** Writes the row that starts at the position `at`. */
export function writeRow(rows: Float64Array, at: number, weight: number, age: number): void {
  rows[at + WEIGHT] = weight;
  rows[at + AGE] = age;
  rows[at + LOG_AGE] = Math.log(age);
}

export interface CovariateLayout {
  /** The numbers in a row: those of an age, and then the covariates. */
  readonly stride: number;
  /** By level, and then by covariate. */
  readonly covariates: Float64Array;
}

/** Writes a level's covariates into the row that starts at the position `at`. */
export function writeCovariates(layout: CovariateLayout, level: number, rows: Float64Array, at: number): void {
  const count = layout.stride - STRIDE;
  for (let k = 0; k < count; k++) rows[at + STRIDE + k] = layout.covariates[level * count + k];
}

/** The first `length` ages as rows, each with weight 1. */
export function ageRows(ages: ArrayLike<number>, length = ages.length): Float64Array {
  const rows = new Float64Array(length * STRIDE);
  for (let i = 0; i < length; i++) writeRow(rows, i * STRIDE, 1, ages[i]);
  return rows;
}
