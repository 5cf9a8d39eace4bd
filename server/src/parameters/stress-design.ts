// The stress terms at each level. They are centred and scaled inside, so that 1/T or a time stamp fits as well as any.
import type { Level } from "../data/rows";
import { rowFunction } from "../language/arithmetic";
import type { Problems } from "../language/problems";
import type { Stress } from "../language/study";
import { folded, print } from "../language/syntax";
import { counted } from "../language/wording";
import { leastSquaresWeights } from "../math/linear";
import { mean, variance } from "../math/summary";

export interface StressDesign {
  /** By term, its mean over the levels. */
  centres: number[];
  /** By term, its standard deviation over the levels. */
  scales: number[];
  /** The terms, unscaled, at these values of the stress variables. */
  at(values: Level["values"]): number[];
}

export function slopeName(term: number): string {
  return term === 0 ? "slope" : `slope${term + 1}`;
}

/** The parameters of the stress relation; none without terms. */
export function relationNames(stress: Stress | undefined): string[] {
  if (!stress?.terms.length) return [];
  return ["intercept", ...stress.terms.map((_, term) => slopeName(term))];
}

export function stressDesignOf(stress: Stress, levels: readonly Level[], problems: Problems): StressDesign | undefined {
  const at = termsFunction(stress);
  const byLevel = levels.map(({ values }) => at(values));
  const byTerm = stress.terms.map((_, k) => byLevel.map((terms) => terms[k]));

  for (const [k, term] of stress.terms.entries()) {
    const badLevel = byTerm[k].findIndex((value) => !Number.isFinite(value));
    if (badLevel < 0) continue;

    const message =
      `${print(term)} is not a finite number at the stress ${levels[badLevel].label}.\n` +
      "Change the term, or check the stress.";
    problems.error("bad-value", term.span, message);
    return undefined;
  }

  const centres = byTerm.map((values) => mean(values));
  const scales = byTerm.map((values) => Math.sqrt(variance(values)));
  const standardised = byLevel.map((terms) => [1, ...terms.map((value, k) => (value - centres[k]) / scales[k])]);

  if (!leastSquaresWeights(standardised)) {
    const message =
      `${whyNoSlopes(stress.terms.length, levels.length)}, so the slopes cannot be estimated.\n` +
      "Remove a term, or add data at another level.";
    problems.error("not-identified", stress.terms[0].span, message);
    return undefined;
  }

  return { centres, scales, at };
}

function termsFunction({ terms, variables }: Stress): StressDesign["at"] {
  // The terms are compiled as formulas over a table, whose only row is this one.
  let row: Level["values"] = [];
  const column = (name: string): (() => number) => {
    const place = variables.findIndex((variable) => folded(variable.name) === folded(name));
    return () => Number(row[place]);
  };
  const formulas = terms.map((term) => rowFunction(term, column));

  return (values) => {
    row = values;
    return formulas.map((formula) => formula(0));
  };
}

function whyNoSlopes(terms: number, levels: number): string {
  if (levels > terms) return "These terms do not vary independently over the stress levels";

  const verb = levels === 1 ? "is" : "are";
  return `${counted(terms, "term")} and an intercept need ${terms + 1} stress levels, and there ${verb} ${levels}`;
}
