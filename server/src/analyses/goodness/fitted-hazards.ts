// The fitted cumulative hazard at each row's age: a clock on which all stress levels age alike.
import type { Rows } from "../../data/rows";
import { STRIDE } from "../../families/age-rows";
import type { LifetimeModel } from "../../models/lifetime/model";

const ROWS_IN_A_CHUNK = 512;
/** Simulated samples differ a little in length, and with this much room one array serves most of them. */
const SPARE_ROWS = 64;

const chunk = new Float64Array(STRIDE * ROWS_IN_A_CHUNK);
const logSurvivals = new Float64Array(ROWS_IN_A_CHUNK);

/** Copies the ages of a run of rows of one level into the chunk, and gives the row after the run. */
function fillChunk(rows: Rows, ages: Float64Array, from: number): number {
  const limit = Math.min(rows.length, from + ROWS_IN_A_CHUNK);
  let row = from;
  for (; row < limit && rows.level[row] === rows.level[from]; row++) {
    const at = (row - from) * STRIDE;
    chunk[at + 1] = ages[row];
    chunk[at + 2] = Math.log(ages[row]);
  }
  return row;
}

/** Of the causes in `set`. They are written to `reused` if that is long enough. */
export function fittedHazards(
  model: LifetimeModel,
  x: Float64Array,
  rows: Rows,
  ages: Float64Array,
  reused: Float64Array = new Float64Array(0),
  set = model.allCauses,
): Float64Array {
  const hazards = reused.length >= rows.length ? reused : new Float64Array(rows.length + SPARE_ROWS);
  let from = 0;
  while (from < rows.length) {
    const to = fillChunk(rows, ages, from);
    const lifetime = model.atLevel(rows.level[from], set);
    lifetime.joint.survival.each()(lifetime.inputsAt(x), chunk, 0, (to - from) * STRIDE, logSurvivals);
    const countsZero = lifetime.joint.failsByZero !== undefined && ages === rows.time;
    for (let i = from; i < to; i++) hazards[i] = ages[i] > 0 || countsZero ? Math.max(0, -logSurvivals[i - from]) : 0;
    from = to;
  }
  return hazards;
}
