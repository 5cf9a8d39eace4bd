// The second stage of `two_stage`: the stress relation, by least squares through the values at the levels.
import { leastSquaresWeights } from "../math/linear";
import { combine, constantForm, type LinearForm } from "../math/linear-form";
import { range } from "../math/sequences";
import { weightIn } from "./parameter";

/** One cause at one level. */
export interface LevelPoint {
  /** The input as the first stage fits it. */
  fitted: LinearForm;
  /** The input on the relation, over the relation's own coordinates. */
  onRelation: LinearForm;
}

/**
 * The relation's coordinates are the `count` from `first` on. Their least-squares values are linear in the first
 * stage's, so any form over them can be rewritten over those. There is no such rewriting if the points are too few.
 */
export function leastSquaresRewriting(
  points: readonly LevelPoint[],
  first: number,
  count: number,
): ((form: LinearForm) => LinearForm) | undefined {
  const design = points.map(({ onRelation }) => range(count).map((k) => weightIn(onRelation, first + k)));
  const weights = leastSquaresWeights(design);
  if (!weights) return undefined;

  // What held slopes add is known, so it is taken off before the rest is fitted.
  const responses = points.map(({ fitted, onRelation }) => ({ ...fitted, offset: fitted.offset - onRelation.offset }));
  const solved = weights.map((row) => combine(responses, row));

  return (form) => {
    const parts = form.index.map((coordinate) => solved[coordinate - first]);
    return combine([...parts, constantForm(form.offset)], [...form.weight, 1]);
  };
}
