// All that a run found: the result, and the fits and draws behind it that figures are made from.
import type { Plan } from "../language/check/scheme";
import type { Study } from "../language/study";
import type { FitOptions } from "./fit/options";
import type { BootstrapOptions } from "./bootstrap/options";
import type { BayesOptions } from "./bayes/options";
import type { SimulateOptions } from "./simulate/options";
import type { Quantity } from "../models/quantity";
import type { Sampled } from "./bayes/summary";
import type { Fit } from "./fitted";
import type { Outcome } from "../api/results";

export type { Fit } from "./fitted"; // MOVED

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

export type WholeStudy = Study & {
  fit: FitOptions;
  bootstrap?: BootstrapOptions;
  bayes: BayesOptions[];
  simulate?: SimulateOptions;
};
