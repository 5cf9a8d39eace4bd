// The short way from a lifetime model to its fitter.
import type { Rows } from "../data/rows";
import { Fitter } from "../fitting/fitter";
import type { LifetimeModel } from "../models/lifetime/model";
import { LifetimeProblem } from "../models/lifetime/problem";

/** With `rows` it is ready to fit; without, it waits for `load`. */
export function lifetimeFitter(model: LifetimeModel, rows?: Rows): Fitter<Rows> {
  const fitter = new Fitter(new LifetimeProblem(model));
  return rows ? fitter.load(rows) : fitter;
}
