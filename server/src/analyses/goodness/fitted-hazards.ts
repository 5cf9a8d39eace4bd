// The fitted cumulative hazard at each row's age: a clock on which all stress levels age alike.
import type { Rows } from "../../data/rows";
import { allocatorLike, doChore, isShared } from "../../math/crew";
import { partsOf } from "../../math/crew/chore";
import type { Kernel } from "../../math/kernel";
import { SURVIVAL } from "../../models/lifetime/joint-lifetime";
import type { LifetimeModel } from "../../models/lifetime/model";
import { kernelStrata, type Strata } from "../../models/lifetime/strata";
import { hazardWriter, takingHazards, writeHazards, type Hazards } from "../../models/lifetime/hazard-chore";

/** Simulated samples differ a little in length, and with this much room one array serves most of them. */
const SPARE_ROWS = 64;

/** The row after the run of rows that are in this one's stratum. */
function endOfRun({ of: stratumOf, count }: Strata, { level, length }: Rows, from: number): number {
  if (count === 1) return length;

  let row = from + 1;
  while (row < length && stratumOf[level[row]] === stratumOf[level[from]]) row++;
  return row;
}

function writeAll(logSurvival: Kernel, input: Hazards, length: number): void {
  const kernel = logSurvival.each();
  const loop = isShared(input.columns.ages) ? logSurvival.sentValue() : undefined;
  if (!loop) return writeHazards(kernel, input, 0, length);

  const sent = { ...input, length, loop };
  doChore({ ...takingHazards, prepare: () => hazardWriter(kernel, sent) }, sent, partsOf(length));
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
  const { level, length } = rows;
  const hazards = reused.length >= length ? reused : allocatorLike(ages)(Float64Array, length + SPARE_ROWS);
  const columns = { ages, level, hazards };
  const strata = kernelStrata(model);
  const layout = { stride: strata.stride, covariates: strata.covariates };

  for (let from = 0, to; from < length; from = to) {
    to = endOfRun(strata, rows, from);
    const life = strata.life(strata.of[level[from]], set);
    const countsZero = life.joint.failsByZero !== undefined && ages === rows.time;
    const input = { columns, layout, inputs: life.inputsAt(x), countsZero };
    if (to - from === length) writeAll(life.term(SURVIVAL), input, length);
    else writeHazards(life.term(SURVIVAL).each(), input, from, to);
  }
  return hazards;
}
