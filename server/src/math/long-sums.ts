// Sums a kernel over very many rows in parts, which several threads can take. The parts' sums are added in order.
import { allocatorLike, doChore } from "./crew";
import { byRows, PART_ROWS, partsOf, type Chore } from "./crew/chore";
import { emitSum, type Loop, type SumKernel } from "./emit";
import { schedule } from "./passes";

interface Summing {
  /** `sums` has each part's outputs in turn. */
  columns: { rows: Float64Array; sums: Float64Array };
  inputs: Float64Array;
  loop: Loop;
  /** Of the loop, so that each thread compiles it once. */
  id: number;
}

/** A crew serves one thread, so the ids that it meets are all from the same count. */
let loopsMade = 0;
const compiled = new Map<number, SumKernel>();

export const summingRows: Chore<Summing> = {
  name: "summing over rows",
  prepare(input) {
    const kernel = compiled.get(input.id) ?? emitSum(input.loop);
    compiled.set(input.id, kernel);
    return summer(kernel, input);
  },
};

function summer(kernel: SumKernel, { columns: { rows, sums }, inputs, loop }: Summing): (part: number) => void {
  const { stride, outputs } = loop;
  return byRows(rows.length / stride, (from, to) => {
    kernel(inputs, rows, from * stride, to * stride, sums.subarray((from / PART_ROWS) * outputs.length));
  });
}

/** With fewer rows than this, a sum is taken in one go. */
export const FEWEST_IN_PARTS = 2 * PART_ROWS;

/** As `emitSum`, but for rounding. */
export function inParts(loop: Loop): SumKernel {
  const kernel = emitSum(loop);
  // A function cannot be sent to another thread.
  if (schedule(loop.outputs).some(({ external }) => external)) return kernel;

  const id = loopsMade++;
  const width = loop.outputs.length;
  const withOwnKernel: Chore<Summing> = { name: summingRows.name, prepare: (input) => summer(kernel, input) };
  return (inputs, rows, start, end, out) => {
    const parts = partsOf((end - start) / loop.stride);
    const allocate = allocatorLike(rows);
    const columns = { rows: rows.subarray(start, end), sums: allocate(Float64Array, parts * width) };
    doChore(withOwnKernel, { columns, inputs, loop, id }, parts);
    for (let at = 0; at < columns.sums.length; at++) out[at % width] += columns.sums[at];
  };
}
