// Turns a graph into straight-line JavaScript. The code holds numbered temporaries and numbers only, never a user's text.
import type { Node, Op } from "./graph";
import * as special from "./special";

/** Adds, for each output, its sum over rows[start..end) weighted by column 0. Positions count numbers, not rows. */
export type SumKernel = (
  inputs: Float64Array,
  rows: Float64Array,
  start: number,
  end: number,
  out: Float64Array,
) => void;
/** Writes one value for each row, from out[0]. */
export type EachKernel = SumKernel;
/** Fixes the inputs, and gives a function of column 0. */
export type ScalarKernel = (inputs: Float64Array) => (value: number) => number;

export interface Loop {
  outputs: Node[];
  /** Numbers in a row. */
  stride: number;
  /** Leave out rows where the first output is not positive: an integrand that has underflowed has no usable derivatives. */
  skipZeros: boolean;
}

const NEAR = -Math.LN2;

const CODE: Partial<Record<Op, (a: string, b: string, c: string) => string>> = {
  time: (a) => a,
  add: (a, b) => `${a} + ${b}`,
  mul: (a, b) => `${a} * ${b}`,
  neg: (a) => `-${a}`,
  recip: (a) => `1 / ${a}`,
  select: (a, b, c) => `${a} > 0 ? ${b} : ${c}`,
  sqrt: (a) => `Math.sqrt(${a})`,
  exp: (a) => `Math.exp(${a})`,
  expm1: (a) => `Math.expm1(${a})`,
  log: (a) => `Math.log(${a})`,
  log1p: (a) => `Math.log1p(${a})`,
  logAbs: (a) => `Math.log(Math.abs(${a}))`,
  cappedExp: (a) => `Math.exp(Math.min(${a}, 7))`,
  nearExp: (a) => `${a} > ${NEAR} ? Math.expm1(${a}) : Math.exp(${a})`,
  log1mexp: (a, q) => `${a} > ${NEAR} ? Math.log(-${q}) : Math.log1p(-${q})`,
  log1mexpSlope: (a, q) => `${a} > ${NEAR} ? (1 + ${q}) / ${q} : ${q} / (${q} - 1)`,
  expMinusAbs: (a) => `Math.exp(-Math.abs(${a}))`,
  softplus: (a, q) => `Math.max(${a}, 0) + Math.log1p(${q})`,
  softplusSlope: (a, q) => `(${a} > 0 ? 1 : ${q}) / (1 + ${q})`,
  logGumbelCdf: (_y, _capped, value) => value,
  // Beyond this, what log Γ cancels against has no digits left, and the noise would pass for a higher likelihood.
  logGamma: (k) => `${k} < 1e10 ? logGamma(${k}) : NaN`,
  logGammaTail1: (k, y) => `logGammaTail(${k}, ${y}, 1)`,
  logGammaTail2: (k, y) => `logGammaTail(${k}, ${y}, 2)`,
};

/** Rows are taken this many at a time, so that what one pass leaves for the next stays in the cache. */
const BLOCK = 128;

/** The operations that call a library function, which takes far longer than arithmetic. */
const isSlow = ({ op, perRow }: Node): boolean =>
  perRow && /^(exp|log|softplus$|nearExp|cappedExp)/.test(op) && !/^(log1mexpSlope|logGumbelCdf|logGammaTail)/.test(op);

/** Every node that the outputs need, each after its arguments. It goes no further back than what is `given`. */
function schedule(outputs: readonly Node[], given: (n: Node) => boolean = () => false): Node[] {
  const seen = new Set<Node>();
  const visit = (n: Node): void => {
    if (seen.has(n)) return;
    if (!given(n)) n.args.forEach(visit);
    seen.add(n);
  };
  outputs.forEach(visit);
  return [...seen];
}

class Writer {
  readonly nodes: Node[];
  private readonly numbers: Map<Node, number>;
  /** Nodes that an earlier pass has left in the buffer, by their place there. */
  readonly stored = new Map<Node, number>();

  constructor(
    outputs: readonly Node[],
    private readonly readColumn: (index: number) => string,
  ) {
    this.nodes = schedule(outputs);
    this.numbers = new Map(this.nodes.map((n, k) => [n, k]));
  }

  name(n: Node): string {
    return n.op === "const" ? `(${n.value})` : `v${this.numbers.get(n)}`;
  }

  private statement(n: Node): string {
    const args = n.args.map((arg) => this.name(arg));
    const code = this.stored.has(n)
      ? `buffer[${this.stored.get(n)} + r]`
      : n.op === "input"
        ? `inputs[${n.value}]`
        : n.op === "column"
          ? this.readColumn(n.value)
          : (CODE[n.op]?.(args[0], args[1], args[2]) ?? `${n.op}(${args.join(", ")})`);
    return n.op === "const" ? "" : `const ${this.name(n)} = ${code};\n`;
  }

  /** What is the same on every row. */
  hoisted(): string {
    return this.nodes
      .filter(({ perRow }) => !perRow)
      .map((n) => this.statement(n))
      .join("");
  }

  perRow(wanted: readonly Node[]): string {
    return schedule(wanted, (n) => this.stored.has(n) || !n.perRow)
      .filter(({ perRow }) => perRow)
      .map((n) => this.statement(n))
      .join("");
  }
}

function build<Kernel>(code: string, bufferLength = 0): Kernel {
  return new Function(
    "special",
    "buffer",
    `"use strict"; const { ${Object.keys(special).join(", ")} } = special; return ${code};`,
  )(special, new Float64Array(bufferLength)) as Kernel;
}

/**
 * A chain such as log(1 − exp(expm1(…))) leaves the processor waiting at each link. So each depth of slow operations gets a
 * pass of its own over a block of rows, in which neighbouring rows overlap; the deepest shares the last pass, `finish`.
 */
function emitLoop(
  outputs: readonly Node[],
  stride: number,
  parts: (names: string[]) => { before: string; finish: string; after: string },
): SumKernel {
  const writer = new Writer(outputs, (index) => `rows[i + ${index}]`);
  const depths = new Map<Node, number>();
  for (const n of writer.nodes) {
    depths.set(n, Math.max(0, ...n.args.map((arg) => depths.get(arg) ?? 0)) + Number(isSlow(n)));
  }
  const deepest = Math.max(0, ...outputs.map((n) => depths.get(n) ?? 0));
  const pass = (body: string): string => `for (let i = from, r = 0; i < to; i += ${stride}, r++) { ${body} }\n`;
  let passes = "";
  // The incomplete gamma is costly and remembers only its last row, so a loop that has it stays whole.
  for (let depth = 1; depth < deepest && !writer.nodes.some(({ op }) => op === "logGammaTail"); depth++) {
    const slow = writer.nodes.filter((n) => isSlow(n) && depths.get(n) === depth);
    const body = writer.perRow(slow);
    for (const n of slow) writer.stored.set(n, BLOCK * writer.stored.size);
    passes += pass(body + slow.map((n) => `buffer[${writer.stored.get(n)} + r] = ${writer.name(n)};`).join(""));
  }
  const { before, finish, after } = parts(outputs.map((n) => writer.name(n)));
  return build(
    `function kernel(inputs, rows, start, end, out) {
    ${writer.hoisted()}${before}
    for (let from = start, to; from < end; from = to) {
      to = Math.min(end, from + ${BLOCK * stride});
      ${passes}${pass(writer.perRow(outputs) + finish)}
    }
    ${after}
  }`,
    BLOCK * writer.stored.size,
  );
}

export function emitSum({ outputs, stride, skipZeros }: Loop): SumKernel {
  return emitLoop(outputs, stride, (names) => {
    const each = (line: (name: string, k: number) => string): string =>
      names.map((name, k) => (name === "(0)" ? "" : line(name, k))).join("");
    return {
      before: each((_, k) => `let s${k} = 0;`),
      finish: `${skipZeros ? `if (!(${names[0]} > 0)) continue;` : ""}const w = rows[i];${each((name, k) => `s${k} += w * ${name};`)}`,
      after: each((_, k) => `out[${k}] += s${k};`),
    };
  });
}

export const emitEach = (output: Node, stride: number): EachKernel =>
  emitLoop([output], stride, ([name]) => ({ before: "let k = 0;", finish: `out[k++] = ${name};`, after: "" }));

export function emitScalar(output: Node): ScalarKernel {
  const writer = new Writer([output], () => "value");
  return build(
    `function bind(inputs) { ${writer.hoisted()}return function scalar(value) { ${writer.perRow([output])}return ${writer.name(output)}; }; }`,
  );
}
