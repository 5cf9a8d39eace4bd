// The stress terms at each level. They are centred and scaled inside, so that 1/T or a time stamp fits as well as any.
import { leastSquaresWeights } from "../math/linear";
import { mean, variance } from "../math/summary";
import { rowFunction } from "../language/arithmetic";
import { counted, type Problems } from "../language/problems";
import type { Stress } from "../language/study";
import { folded, print } from "../language/syntax";
import type { Level } from "../data/rows";

export interface StressDesign {
  centres: number[];
  scales: number[];
  /** The terms, unscaled, at these values of the stress variables. */
  at(values: Level["values"]): number[];
}

export const slopeName = (term: number): string => (term === 0 ? "slope" : `slope${term + 1}`);

export function stressDesignOf(stress: Stress, levels: readonly Level[], problems: Problems): StressDesign | undefined {
  let current: Level["values"] = [];
  const functions = stress.terms.map((term) =>
    rowFunction(term, (name) => {
      const k = stress.variables.findIndex((variable) => folded(variable.name) === folded(name));
      return () => Number(current[k]);
    }),
  );
  const at: StressDesign["at"] = (values) => {
    current = values;
    return functions.map((term) => term(0));
  };
  const table = levels.map(({ values }) => at(values));
  for (const [k, term] of stress.terms.entries()) {
    const bad = table.findIndex((row) => !Number.isFinite(row[k]));
    if (bad >= 0) {
      return problems.error(
        "bad-value",
        term.span,
        `${print(term)} is not a finite number at the stress ${levels[bad].label}.\nChange the term, or check the stress.`,
      );
    }
  }
  const columns = stress.terms.map((_, k) => table.map((row) => row[k]));
  const centres = columns.map(mean);
  const scales = columns.map((values) => Math.sqrt(variance(values)));
  if (!leastSquaresWeights(table.map((row) => [1, ...row.map((value, k) => (value - centres[k]) / scales[k])]))) {
    const why =
      levels.length <= stress.terms.length
        ? `${counted(stress.terms.length, "term")} and an intercept need ${stress.terms.length + 1} stress levels, and there ${levels.length === 1 ? "is" : "are"} ${levels.length}`
        : "These terms do not vary independently over the stress levels";
    return problems.error(
      "not-identified",
      stress.terms[0].span,
      `${why}, so the slopes cannot be estimated.\nRemove a term, or add data at another level.`,
    );
  }
  return { centres, scales, at };
}
