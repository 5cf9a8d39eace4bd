// Where a family's lives start and end, as numbers.
import { emitScalar } from "../math/emit";
import { forgetNodes, type Node } from "../math/graph";
import { inputsFrom, type Family } from "./family";

/** It compiles the ends afresh, so it is for checks and not for loops. */
export function supportAt(family: Family, inputs: Float64Array): [start: number, end: number] {
  forgetNodes();
  const { start, end } = family.support(inputsFrom(0));
  const valueOf = (age: Node): number => emitScalar(age)(inputs)(0);

  const usualStart = family.failsByZero === "below" ? -Infinity : 0;
  return [start ? valueOf(start) : usualStart, end ? valueOf(end) : Infinity];
}
