// Sums a kernel over very many rows in parts, which several threads can take. The parts' sums are added in order.
import { allocatorLike, doChore } from "./crew";
import { byRows, partsOf, type Chore } from "./crew/chore";
import { compilerOf, sentLoop, type SentLoop } from "./crew/sent-loop";
import { emitSum, type Loop, type SumKernel } from "./emit";

interface Summing {
  /** `sums` has `width` numbers for each part. */
  columns: { rows: Float64Array; sums: Float64Array };
  inputs: Float64Array;
  stride: number;
  width: number;
  loop: SentLoop;
}

const compile = compilerOf(emitSum);

export const summingRows: Chore<Summing> = {
  name: "summing over rows",
  prepare: (input) => partSummer(compile(input.loop), input),
};

function partSummer(kernel: SumKernel, { columns, inputs, stride, width }: Summing): (part: number) => void {
  const { rows, sums } = columns;
  return byRows(rows.length / stride, (from, to, part) => {
    kernel(inputs, rows, from * stride, to * stride, sums.subarray(part * width));
  });
}

/** As `emitSum`, but for rounding. */
export function emitSumInParts(loop: Loop): SumKernel {
  const kernel = emitSum(loop);
  const sent = sentLoop(loop);
  if (!sent) return kernel;

  const { stride } = loop;
  const width = loop.outputs.length;
  const withOwnKernel: Chore<Summing> = { ...summingRows, prepare: (input) => partSummer(kernel, input) };
  return (inputs, rows, start, end, out) => {
    const parts = partsOf((end - start) / stride);
    const columns = { rows: rows.subarray(start, end), sums: allocatorLike(rows)(Float64Array, parts * width) };
    doChore(withOwnKernel, { columns, inputs, stride, width, loop: sent }, parts);
    for (let at = 0; at < columns.sums.length; at++) out[at % width] += columns.sums[at];
  };
}
