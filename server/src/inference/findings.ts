// All that a run found: the result, and the fits and draws behind it that figures are made from.
import type { Plan } from "../language/check/scheme";
import type { Rows, Tally } from "../data/rows";
import type { Quantity } from "../model/quantity";
import type { Sampled } from "./bayes/summary";
import type { Estimate } from "./estimate";
import type { Fitter } from "./fitter";
import type { Outcome } from "../results";

export interface Fit {
  /** Loaded with `rows`, which are in order of time. */
  fitter: Fitter;
  estimate: Estimate;
  rows: Rows;
  counts: Tally;
}

export interface Findings {
  outcome: Outcome;
  fit?: Fit;
  plans: (Plan | undefined)[];
  /** The parameters and `report` names: what the bootstrap and Bayes are about. */
  quantities: Quantity[];
  /** The life figures given where there is no `report`. */
  defaults: Quantity[];
  alone: { name: string; cause: number; fit: Fit }[];
  bootstrapRecords?: Float64Array;
  bayes: Sampled[];
}
