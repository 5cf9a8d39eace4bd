// A block's chains, as work for any thread.
import type { Rows } from "../../data/rows";
import { Fitter } from "../../fitting/fitter";
import type { Study } from "../../language/study";
import { Random, type Key } from "../../math/random";
import { problemOf, type ProblemSpec } from "../../models";
import { eachUnit, type JobKind, type Tick, type Work } from "../jobs";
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

/** A tick reads the clock, which costs a good part of a quick step. */
const MOST_TICKS = 2000;

/** Gives a function to call at each of so many steps. */
function stepCounter(steps: number, tick: Tick): () => void {
  const stepsPerTick = Math.ceil(steps / MOST_TICKS);
  let done = 0;
  return () => {
    done++;
    if (done % stepsPerTick === 0) tick(stepsPerTick / steps);
  };
}

function work({ spec, data, report, options, priors, modes, key }: ChainsInput): Work {
  const problem = problemOf(spec);
  const quantities = problem.quantities(report);
  const posterior = new Posterior(new Fitter(problem).load(problem.revive(data)), priors);
  return eachUnit(chainLength(quantities.length, options.draws), (chain, out, at, tick) => {
    const mode = modes[chain % modes.length];
    const onStep = stepCounter(options.draws + options.warmup, tick);
    out.set(runChain(posterior, mode, options, quantities, new Random(key, chain), onStep), at);
  });
}

export const CHAINS_JOB: JobKind<ChainsInput> = { name: "chains", work };
