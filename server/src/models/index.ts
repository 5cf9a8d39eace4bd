// The list of models. A new one adds its spec and its source to the types here, and a line to `problemOf`.
import { LifetimeModel, type ModelSpec } from "./lifetime/model";
import { LifetimeProblem, type LifetimeSource } from "./lifetime/problem";

/** All that a problem is made from, as plain data. */
export type ProblemSpec = ModelSpec;

/** Where new samples come from, as plain data. Each has the `spec` of its problem, and the `x` that refits start at. */
export type Source = LifetimeSource;

export function problemOf(spec: ProblemSpec): LifetimeProblem {
  return new LifetimeProblem(new LifetimeModel(spec));
}
