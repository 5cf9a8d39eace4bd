// Just enough of the WebAssembly binary format for one loop over pairs of doubles.

/** The number of a local that holds two doubles. */
export type Pair = number;

const SIMD = 0xfd;
const OPCODES = {
  add: 0xf0, sub: 0xf1, mul: 0xf2, div: 0xf3, neg: 0xed, abs: 0xec, sqrt: 0xef, gt: 0x4a, ge: 0x4c, and: 0x4e, or: 0x50, addBits: 0xce,
  /** These two keep their first argument if it is not a number. */
  min: 0xf6, max: 0xf7,
  /** (a, b, mask): a where the mask is set. */
  choose: 0x52,
};
const LOCAL_GET = 0x20, LOCAL_SET = 0x21, I32_CONST = 0x41, END = 0x0b;
/** The function's two integer locals: its argument, the loop's end in bytes, and the loop's offset. */
const LIMIT = 0, OFFSET = 1;

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

const sized = (bytes: readonly number[]): number[] => [...unsigned(bytes.length), ...bytes];

export class Assembler {
  private readonly code: number[] = [];
  private locals = 2;
  private readonly loaded = new Map<number, Pair>();

  /** `constantAt` gives the address of a pair that holds these bits twice. */
  constructor(private readonly constantAt: (bits: bigint) => number) {}

  private get(local: number): void {
    this.code.push(LOCAL_GET, ...unsigned(local));
  }

  private result(opcode: number, immediates: readonly number[] = [], into: Pair = this.locals++): Pair {
    this.code.push(SIMD, ...unsigned(opcode), ...immediates, LOCAL_SET, ...unsigned(into));
    return into;
  }

  op(name: keyof typeof OPCODES, ...args: Pair[]): Pair {
    args.forEach((arg) => this.get(arg));
    return this.result(OPCODES[name]);
  }

  shift(value: Pair, bits: number): Pair {
    this.get(value);
    this.code.push(I32_CONST, Math.abs(bits));
    return this.result(bits > 0 ? 0xcb : 0xcd);
  }

  /** A local that starts at zero. */
  accumulator(): Pair {
    return this.locals++;
  }

  accumulate(total: Pair, value: Pair): void {
    this.get(total);
    this.get(value);
    this.result(OPCODES.add, [], total);
  }

  private address(perRow: boolean): void {
    if (perRow) this.get(OFFSET);
    else this.code.push(I32_CONST, 0);
  }

  load(address: number, perRow = false): Pair {
    this.address(perRow);
    return this.result(0x00, [4, ...unsigned(address)]);
  }

  /** One double into both lanes. */
  splat(address: number): Pair {
    this.address(false);
    return this.result(0x0a, [3, ...unsigned(address)]);
  }

  store(address: number, value: Pair, perRow = false): void {
    this.address(perRow);
    this.get(value);
    this.code.push(SIMD, 0x0b, 4, ...unsigned(address));
  }

  /** Constants are read from memory: V8 builds an immediate one in four instructions each time round. */
  bits(bits: bigint): Pair {
    const address = this.constantAt(bits);
    if (!this.loaded.has(address)) this.loaded.set(address, this.load(address));
    return this.loaded.get(address) as Pair;
  }

  number(value: number): Pair {
    return this.bits(new BigUint64Array(Float64Array.of(value).buffer)[0]);
  }

  loop(body: () => void): void {
    this.code.push(0x03, 0x40);
    body();
    // offset += 16; go round again while it is below the limit
    this.code.push(LOCAL_GET, OFFSET, I32_CONST, 16, 0x6a, 0x22, OFFSET, LOCAL_GET, LIMIT, 0x49, 0x0d, 0, END);
  }

  /** A module that imports its memory as m.m, and exports the function as f. */
  module(): Uint8Array {
    const body = [2, 1, 0x7f, ...unsigned(this.locals - 2), 0x7b].concat(this.code, END), code = [1, ...unsigned(body.length)].concat(body);
    const sections = [[1, ...sized([1, 0x60, 1, 0x7f, 0])], [2, ...sized([1, 1, 0x6d, 1, 0x6d, 2, 0, 1])], [3, ...sized([1, 0])], [7, ...sized([1, 1, 0x66, 0, 0])], [10, ...unsigned(code.length)], code];
    return Uint8Array.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0].concat(...sections));
  }
}
