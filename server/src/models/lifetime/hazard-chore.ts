// The loop that takes the fitted cumulative hazard at rows' ages, for this thread and for a crew.
import { writeCovariates, writeRow, type CovariateLayout } from "../../families/age-rows";
import { byRows, type Chore } from "../../math/crew/chore";
import { compilerOf, type SentLoop } from "../../math/crew/sent-loop";
import { emitEach, type EachKernel } from "../../math/emit";

/** For rows of one stratum. */
export interface Hazards {
  columns: { ages: Float64Array; level: Int32Array; hazards: Float64Array };
  layout: CovariateLayout;
  inputs: Float64Array;
  /** Whether units can have failed by age 0. */
  countsZero: boolean;
}

export type SentHazards = Hazards & { length: number; loop: SentLoop };

const chunk = new Float64Array(2048);
const logSurvivals = new Float64Array(chunk.length);
const compile = compilerOf(({ outputs, stride }) => emitEach(outputs[0], stride));

export const takingHazards: Chore<SentHazards> = {
  name: "taking the fitted hazards",
  prepare: (input) => hazardWriter(compile(input.loop), input),
};

export function hazardWriter(logSurvival: EachKernel, input: SentHazards): (part: number) => void {
  return byRows(input.length, (from, to) => writeHazards(logSurvival, input, from, to));
}

export function writeHazards(logSurvival: EachKernel, input: Hazards, first: number, end: number): void {
  const { columns, layout, inputs, countsZero } = input;
  const { ages, level, hazards } = columns;
  const { stride } = layout;
  const rowsInChunk = Math.floor(chunk.length / stride);

  for (let from = first; from < end; from += rowsInChunk) {
    const to = Math.min(end, from + rowsInChunk);
    for (let i = from; i < to; i++) {
      const at = (i - from) * stride;
      writeRow(chunk, at, 1, ages[i]);
      writeCovariates(layout, level[i], chunk, at);
    }
    logSurvival(inputs, chunk, 0, (to - from) * stride, logSurvivals);
    for (let i = from; i < to; i++) hazards[i] = ages[i] > 0 || countsZero ? Math.max(0, -logSurvivals[i - from]) : 0;
  }
}
