// The age at a given cumulative hazard, where a family has it in closed form.
import { emitScalar, type ScalarKernel } from "../math/emit";
import { column, forgetNodes, neg } from "../math/graph";
import { inputsFrom, type Family } from "./family";

export function closedInverse(family: Family): ScalarKernel | undefined {
  forgetNodes();
  const age = family.ageAt(inputsFrom(0), neg(column(0)));
  return age && emitScalar(age);
}
