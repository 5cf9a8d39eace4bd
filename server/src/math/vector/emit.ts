// The WebAssembly back end: a kernel's loop, two rows at a time. JavaScript still computes what is the same on every row,
// and copies the rows a block at a time into one small shared memory, so no caller has to know of it.
import { build, schedule, statements, type Loop, type SumKernel } from "../emit";
import type { Node } from "../graph";
import { Assembler, type Pair } from "./assembler";
import { VECTOR_CODE } from "./functions";

/** Node's typings leave WebAssembly to the DOM's. */
interface Engine {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: { f(bytes: number): void } };
}

// The memory, counted in doubles.
const BLOCK = 256, COLUMNS = 0, EACH = 6 * BLOCK, HOISTED = EACH + BLOCK, SUMS = HOISTED + 1024, CONSTANTS = SUMS + 1024, SIZE = 8192;
/** A larger loop takes longer to compile than it can win back. */
const MOST_NODES = 3000;

const { WebAssembly: engine } = globalThis as unknown as { WebAssembly: Engine };
const constants = new Map<bigint, number>();
let shared: { memory: object; heap: Float64Array } | null | undefined;

/** Null where WebAssembly is off, or cannot reserve its address space. */
function sharedMemory(): typeof shared {
  if (shared !== undefined) return shared;
  try {
    const memory = new engine.Memory({ initial: 1 });
    return (shared = { memory, heap: new Float64Array(memory.buffer) });
  } catch {
    return (shared = null);
  }
}

function constantAt(bits: bigint): number {
  if (!constants.has(bits)) {
    const at = CONSTANTS + 2 * constants.size;
    new BigUint64Array((shared as { heap: Float64Array }).heap.buffer).fill(bits, at, at + 2);
    constants.set(bits, 8 * at);
  }
  return constants.get(bits) as number;
}

function assemble({ outputs, skipZeros }: Loop, perRow: readonly Node[], hoisted: readonly Node[], each: boolean): Uint8Array {
  const a = new Assembler(constantAt), totals = outputs.map(() => a.accumulator()), pairs = new Map<Node, Pair>();
  const pairOf = (n: Node): Pair => pairs.get(n) ?? a.splat(8 * (HOISTED + hoisted.indexOf(n)));
  a.loop(() => {
    for (const n of perRow) {
      const [x, y, z] = n.args.map(pairOf);
      pairs.set(n, n.op === "column" ? a.load(8 * (COLUMNS + BLOCK * n.value), true) : (VECTOR_CODE[n.op]?.(a, x, y, z) as Pair));
    }
    if (each) return a.store(8 * EACH, pairOf(outputs[0]), true);
    const weight = a.load(8 * COLUMNS, true), live = skipZeros ? a.op("gt", pairOf(outputs[0]), a.number(0)) : undefined;
    outputs.forEach((output, k) => {
      const term = a.op("mul", weight, pairOf(output));
      a.accumulate(totals[k], live === undefined ? term : a.op("and", term, live));
    });
  });
  if (!each) totals.forEach((total, k) => a.store(8 * (SUMS + 2 * k), total));
  return a.module();
}

/** Nothing where the loop needs an operation that has no vector form, or has no work to speak of. */
export function emitVector(loop: Loop, each = false): SumKernel | undefined {
  const { outputs, stride } = loop, perRow = schedule(outputs).filter((n) => n.perRow), columns = perRow.filter(({ op }) => op === "column").map(({ value }) => value);
  const hoisted = [...new Set([...perRow.flatMap(({ args }) => args), ...outputs])].filter((n) => !n.perRow);
  const fits = perRow.length <= MOST_NODES && hoisted.length <= SUMS - HOISTED && 2 * outputs.length <= CONSTANTS - SUMS && CONSTANTS + 2 * constants.size < SIZE - 200;
  const suits = perRow.some(({ op }) => /exp|log/i.test(op)) && perRow.every(({ op }) => op === "column" || VECTOR_CODE[op]);
  const host = fits && suits ? sharedMemory() : undefined;
  if (!host) return undefined;
  const run = new engine.Instance(new engine.Module(assemble(loop, perRow, hoisted, each)), { m: { m: host.memory } }).exports.f;
  const { before, names } = statements(hoisted, () => ""), at = (column: number): string => `heap[${COLUMNS + BLOCK * column} + n]`;
  // An odd block is filled with its last row again, at no weight.
  return build<SumKernel>(`function vector(inputs, rows, start, end, out) {
    ${before}${names.map((name, k) => `heap[${HOISTED + k}] = ${name};`).join("")}
    for (let i = start, k = 0; i < end; ) {
      let n = 0;
      for (; n < ${BLOCK} && i < end; n++, i += ${stride}) { ${[0, ...columns].map((column) => `${at(column)} = rows[i + ${column}];`).join("")} }
      if (n & 1) { ${at(0)} = 0; ${columns.map((column) => `${at(column)} = rows[i + ${column - stride}];`).join("")} }
      run(8 * n);
      ${each ? `for (let r = 0; r < n; r++) out[k++] = heap[${EACH} + r];` : outputs.map((_, k) => `out[${k}] += heap[${SUMS + 2 * k}] + heap[${SUMS + 2 * k + 1}];`).join("")}
    }
  }`, { heap: host.heap, run });
}
