// A row term, compiled on first use for each order of derivative.
import { PART_ROWS } from "./crew/chore";
import { sentLoop, type SentLoop } from "./crew/sent-loop";
import { Derivatives } from "./derivatives";
import { emitEach, emitSum, type EachKernel, type Loop, type SumKernel } from "./emit";
import { forgetNodes, type Node } from "./graph";
import { emitSumInParts } from "./long-sums";

/** With fewer rows than this, a sum is taken in one go. */
const FEWEST_IN_PARTS = 2 * PART_ROWS;

/** How many derivatives are wanted. */
export type Order = 0 | 1 | 2;

/** The length of [value, gradient, lower triangle of the Hessian by rows] in n variables. */
export function packedLength(n: number, order: Order = 2): number {
  const gradient = order > 0 ? n : 0;
  const hessian = order > 1 ? (n * (n + 1)) / 2 : 0;
  return 1 + gradient + hessian;
}

export class Kernel {
  private readonly sums: (SumKernel | undefined)[] = [undefined, undefined, undefined];
  private readonly longSums: (SumKernel | undefined)[] = [undefined, undefined, undefined];
  private values: EachKernel | undefined;
  private sent: SentLoop | undefined;

  /** `variables` are the inputs to differentiate in. For `stride` and `skipZeros`, see `Loop`. */
  constructor(
    private readonly build: () => Node,
    readonly variables: readonly number[],
    readonly stride: number,
    private readonly skipZeros = false,
  ) {}

  /** Sums the term and its derivatives over rows, in the packed layout. */
  sum(order: Order): SumKernel {
    this.sums[order] ??= emitSum(this.loop(order));
    return this.sums[order];
  }

  /** The best sum for rows that take up `length` numbers. */
  sumFor(length: number, order: Order): SumKernel {
    if (length < FEWEST_IN_PARTS * this.stride) return this.sum(order);

    this.longSums[order] ??= emitSumInParts(this.loop(order));
    return this.longSums[order];
  }

  each(): EachKernel {
    this.values ??= emitEach(this.freshTerm(), this.stride);
    return this.values;
  }

  /** The term alone, for other threads to compile. */
  sentValue(): SentLoop | undefined {
    this.sent ??= sentLoop(this.loop(0));
    return this.sent;
  }

  /** Built from an empty table of nodes, so that the table does not grow with every kernel. */
  private freshTerm(): Node {
    forgetNodes();
    return this.build();
  }

  private loop(order: Order): Loop {
    return { outputs: this.packed(order), stride: this.stride, skipZeros: this.skipZeros };
  }

  private packed(order: Order): Node[] {
    const { variables } = this;
    const term = this.freshTerm();
    if (order === 0) return [term];

    const derivatives = new Derivatives();
    const gradient = variables.map((i) => derivatives.first(term, i));
    if (order === 1) return [term, ...gradient];

    const hessian = variables.flatMap((i, row) =>
      variables.slice(0, row + 1).map((j) => derivatives.second(term, i, j)),
    );
    return [term, ...gradient, ...hessian];
  }
}
