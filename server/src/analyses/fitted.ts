// The maximum-likelihood fit that the analyses of data start from.
import type { Rows, Tally } from "../data/rows";
import type { Estimate } from "../fitting/estimate";
import type { Fitter } from "../fitting/fitter";
import type { LifetimeModel } from "../models/lifetime/model";

export interface Fit {
  model: LifetimeModel;
  /** Loaded with `rows`, which are in order of time. */
  fitter: Fitter;
  estimate: Estimate;
  rows: Rows;
  counts: Tally;
}
