// The age at a given cumulative hazard, where a family has it in closed form.
import { expm1 } from "../math/algebra";
import { solveFor } from "../math/calculus";
import { emitScalar, type ScalarKernel } from "../math/emit";
import { column, forgetNodes, neg } from "../math/graph";
import { rowTime } from "./age-rows";
import { inputsFrom, type Family } from "./family";

/** By undoing the survival's formula, or else from the family's own quantile. */
export function closedInverse(family: Family): ScalarKernel | undefined {
  forgetNodes();
  const inputs = inputsFrom(0);
  const t = rowTime();
  const logSurvival = neg(column(0));

  const solved = solveFor(family.logSurvival(inputs, t), t, logSurvival);
  const age = solved ?? family.quantile?.(inputs, neg(expm1(logSurvival)));
  return age && emitScalar(age);
}
