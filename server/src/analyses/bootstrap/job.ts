// The bootstrap's refits, as work for any thread.
import type { Estimate } from "../../fitting/estimate";
import type { Effort } from "../../fitting/fitter";
import type { Study } from "../../language/study";
import type { Key } from "../../math/random";
import type { Source } from "../../models";
import type { JobKind, Work } from "../jobs";
import { refitterOf } from "../refits";
import { bootstrapRecords } from "./records";

interface BootstrapInput {
  source: Source;
  effort: Effort;
  key: Key;
  report: Study["report"];
  /** The fit, where parametric BCa needs each sample's score at it. */
  scored?: Estimate;
}

function work({ source, effort, key, report, scored }: BootstrapInput): Work {
  const refitter = refitterOf(source, key);
  const quantities = refitter.fitter.problem.quantities(report);
  return (from, to) => bootstrapRecords(refitter, quantities, effort, scored, from, to);
}

export const BOOTSTRAP_JOB: JobKind<BootstrapInput> = { name: "bootstrap", work };
