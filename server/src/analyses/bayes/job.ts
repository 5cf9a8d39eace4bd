// A block's chains, as work for any thread.
import type { Rows } from "../../data/rows";
import { Fitter } from "../../fitting/fitter";
import type { Study } from "../../language/study";
import { Random, type Key } from "../../math/random";
import { problemOf, type ProblemSpec } from "../../models";
import { eachUnit, type JobKind, type Work } from "../jobs";
import { chainLength, runChain, type ChainOptions } from "./chain";
import type { Mode } from "./modes";
import { Posterior } from "./posterior";
import type { NumericPrior } from "./prior";

interface ChainsInput {
  spec: ProblemSpec;
  data: Rows;
  report: Study["report"];
  options: ChainOptions;
  priors: NumericPrior[];
  /** The chains start from these in turn. */
  modes: Mode[];
  key: Key;
}

function work({ spec, data, report, options, priors, modes, key }: ChainsInput): Work {
  const problem = problemOf(spec);
  const quantities = problem.quantities(report);
  const posterior = new Posterior(new Fitter(problem).load(problem.revive(data)), priors);
  const stepShare = 1 / (options.draws + options.warmup);
  return eachUnit(chainLength(quantities.length, options.draws), (chain, out, at, tick) => {
    const mode = modes[chain % modes.length];
    const onStep = (): void => tick(stepShare);
    out.set(runChain(posterior, mode, options, quantities, new Random(key, chain), onStep), at);
  });
}

export const CHAINS_JOB: JobKind<ChainsInput> = { name: "chains", work };
