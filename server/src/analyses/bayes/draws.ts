// The chains of one block, joined, with their importance weights.
import { range } from "../../math/sequences";
import { total } from "../../math/summary";
import { paretoShape } from "./pareto";

export interface Draws {
  chains: number;
  /** For each quantity, its chains one after another. */
  values: Float64Array[];
  /** For importance sampling; they sum to 1. */
  weights?: Float64Array;
  divergent: number;
}

function normalisedWeights(logWeights: Float64Array): Float64Array {
  const largest = logWeights.reduce((a, b) => Math.max(a, b));
  const weights = logWeights.map((logWeight) => Math.exp(logWeight - largest));
  const sum = total(weights);
  return weights.map((weight) => weight / sum);
}

/** `outputs` are those of `runChain`: a column for each quantity, one of log weights, and the count of divergences. */
export function joinChains(outputs: readonly Float64Array[], quantities: number, weighted: boolean): Draws {
  const draws = (outputs[0].length - 1) / (quantities + 1);
  const joinedColumn = (column: number): Float64Array => {
    const joined = new Float64Array(draws * outputs.length);
    for (const [chain, output] of outputs.entries()) {
      joined.set(output.subarray(column * draws, (column + 1) * draws), chain * draws);
    }
    return joined;
  };

  return {
    chains: outputs.length,
    values: range(quantities).map(joinedColumn),
    weights: weighted ? normalisedWeights(joinedColumn(quantities)) : undefined,
    divergent: total(outputs.map((output) => output[output.length - 1])),
  };
}

/** The Pareto k̂ of importance weights. */
export function weightShape(weights: Float64Array): number {
  const sorted = weights.toSorted();
  return paretoShape(sorted.length, (rank) => sorted[rank]);
}
