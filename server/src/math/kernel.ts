// A row term, compiled on first use for each order of derivative.
import { Derivatives } from "./derivatives";
import { emitEach, emitSum, type EachKernel, type SumKernel } from "./emit";
import { forgetNodes, type Node } from "./graph";

export type Order = 0 | 1 | 2;

/** The length of [value, gradient, lower triangle of the Hessian by rows] in n variables. */
export const packedLength = (n: number, order: Order = 2): number =>
  1 + (order > 0 ? n : 0) + (order > 1 ? (n * (n + 1)) / 2 : 0);

export class Kernel {
  private readonly sums: (SumKernel | undefined)[] = [undefined, undefined, undefined];
  private values: EachKernel | undefined;

  /** `variables` are the inputs to differentiate in. */
  constructor(
    private readonly build: () => Node,
    readonly variables: readonly number[],
    readonly stride: number,
    private readonly skipZeros = false,
  ) {}

  sum(order: Order): SumKernel {
    return (this.sums[order] ??= this.compile(order));
  }

  each(): EachKernel {
    return (this.values ??= emitEach(this.fresh(), this.stride));
  }

  private fresh(): Node {
    forgetNodes();
    return this.build();
  }

  private compile(order: Order): SumKernel {
    const term = this.fresh();
    const derivatives = new Derivatives();
    const outputs = [term];
    if (order > 0) outputs.push(...this.variables.map((i) => derivatives.first(term, i)));
    if (order > 1) {
      this.variables.forEach((i, row) =>
        outputs.push(...this.variables.slice(0, row + 1).map((j) => derivatives.second(term, i, j))),
      );
    }
    return emitSum({ outputs, stride: this.stride, skipZeros: this.skipZeros });
  }
}
