// Turns a graph into straight-line JavaScript. The code holds numbered temporaries and numbers only, never a user's text.
import type { Node, Op } from "./graph";
import * as special from "./special";

/** Adds, for each output, its sum over rows[start..end) weighted by column 0. Positions count numbers, not rows. */
export type SumKernel = (inputs: Float64Array, rows: Float64Array, start: number, end: number, out: Float64Array) => void;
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
  logGammaTail1: (k, y) => `logGammaTail(${k}, ${y}, 1)`,
  logGammaTail2: (k, y) => `logGammaTail(${k}, ${y}, 2)`,
};

/** Every node that the outputs need, each after its arguments. */
export function schedule(outputs: readonly Node[]): Node[] {
  const seen = new Set<Node>();
  const visit = (n: Node): void => {
    if (seen.has(n)) return;
    n.args.forEach(visit);
    seen.add(n);
  };
  outputs.forEach(visit);
  return [...seen];
}

function statements(outputs: readonly Node[], readColumn: (index: number) => string): { before: string; inside: string; names: string[] } {
  const names = new Map<Node, string>();
  const lines = { before: "", inside: "" };
  for (const n of schedule(outputs)) {
    const args = n.args.map((arg) => names.get(arg) as string);
    const name = n.op === "const" ? `(${n.value})` : `v${names.size}`;
    names.set(n, name);
    if (n.op === "const") continue;
    const code = n.op === "input" ? `inputs[${n.value}]`
      : n.op === "column" ? readColumn(n.value)
      : CODE[n.op]?.(args[0], args[1], args[2]) ?? `${n.op}(${args.join(", ")})`;
    lines[n.perRow ? "inside" : "before"] += `const ${name} = ${code};\n`;
  }
  return { ...lines, names: outputs.map((n) => names.get(n) as string) };
}

function build<Kernel>(code: string): Kernel {
  return new Function("special", `"use strict"; const { ${Object.keys(special).join(", ")} } = special; return ${code};`)(special) as Kernel;
}

const fromRows = (index: number): string => `rows[i + ${index}]`;

export function emitSum({ outputs, stride, skipZeros }: Loop): SumKernel {
  const { before, inside, names } = statements(outputs, fromRows);
  const each = (line: (name: string, k: number) => string): string => names.map((name, k) => (name === "(0)" ? "" : line(name, k))).join("");
  return build(`function sum(inputs, rows, start, end, out) {
    ${before}${each((_, k) => `let s${k} = 0;`)}
    for (let i = start; i < end; i += ${stride}) {
      ${inside}${skipZeros ? `if (!(${names[0]} > 0)) continue;` : ""}
      const w = rows[i];
      ${each((name, k) => `s${k} += w * ${name};`)}
    }
    ${each((_, k) => `out[${k}] += s${k};`)}
  }`);
}

export function emitEach(output: Node, stride: number): EachKernel {
  const { before, inside, names } = statements([output], fromRows);
  return build(`function each(inputs, rows, start, end, out) {
    ${before}for (let i = start, k = 0; i < end; i += ${stride}) { ${inside}out[k++] = ${names[0]}; }
  }`);
}

export function emitScalar(output: Node): ScalarKernel {
  const { before, inside, names } = statements([output], () => "value");
  return build(`function bind(inputs) { ${before}return function scalar(value) { ${inside}return ${names[0]}; }; }`);
}
