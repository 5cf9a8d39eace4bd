// Runs one chain of a sampler. All tuning ends with the warm-up, so the kept draws come from a fixed, valid kernel.
import type { Random } from "../../math/random";
import { valueOf, type Term } from "../../models/quantity";
import type { LogPosterior } from "./log-posterior";
import { MarkovChain, WALK_STEPS_PER_COORDINATE } from "./markov-chain";
import type { Mode } from "./modes";
import type { BayesOptions } from "./options";

export type ChainOptions = Pick<BayesOptions, "sampler" | "draws" | "warmup">;

/** Moves the chain to its draw of this index, and gives the log of that draw's weight. */
type NextDraw = (index: number) => number;

interface ChainStart {
  chain: MarkovChain;
  posterior: LogPosterior;
  random: Random;
  warmup: number;
  tick: () => void;
}

/** `auto` tries its mixture this many times, to see how often it is accepted. */
const TRIALS = 200;
/** Below this acceptance the mixture is not used. */
const GOOD_MIXTURE = 0.45;
/** Below this acceptance a draw takes two steps from the mixture. */
const CLOSE_MIXTURE = 0.85;
/** Even with a good mixture, one draw in so many is a no-U-turn step, for the tails. */
const NUTS_EVERY = 20;
/** On one no-U-turn path. */
const USUAL_NUTS_STEPS = 6;

function metropolisSampler({ chain, warmup, tick }: ChainStart): NextDraw {
  chain.warmUp("walk", warmup, tick);
  return () => {
    chain.walk();
    return 0;
  };
}

function importanceSampler({ chain, posterior, random, warmup, tick }: ChainStart): NextDraw {
  const mixture = chain.mixtureOf(chain.warmUp("nuts", warmup, tick));
  if (!mixture.isUsable) return () => -Infinity;

  const { logVolume } = mixture;
  return () => {
    mixture.draw(random, chain.y);
    const logWeight = posterior.evaluate(chain.y, 0) - mixture.logDensity(chain.y) + logVolume;
    return logWeight < Infinity ? logWeight : -Infinity;
  };
}

function autoSampler({ chain, warmup, tick }: ChainStart): NextDraw {
  const mixture = chain.mixtureOf(chain.warmUp("nuts", warmup, tick));
  const trials = mixture.isUsable ? TRIALS : 0;
  let accepted = 0;
  for (let trial = 0; trial < trials; trial++) {
    if (chain.independenceStep(mixture)) accepted++;
  }

  const usesMixture = accepted >= TRIALS * GOOD_MIXTURE;
  const stepsPerDraw = accepted < TRIALS * CLOSE_MIXTURE ? 2 : 1;
  return (index) => {
    if (usesMixture && index % NUTS_EVERY !== 0) {
      for (let step = 0; step < stepsPerDraw; step++) chain.independenceStep(mixture);
    } else {
      chain.nutsStep();
    }
    return 0;
  };
}

/** Each warms a chain up, and gives the means to draw from it. */
const SAMPLERS: Record<ChainOptions["sampler"], (start: ChainStart) => NextDraw> = {
  auto: autoSampler,
  metropolis: metropolisSampler,
  importance: importanceSampler,
};

/** Roughly how often a chain evaluates the posterior. */
export function expectedSteps({ sampler, draws, warmup }: ChainOptions, coordinates: number): number {
  if (sampler === "metropolis") return WALK_STEPS_PER_COORDINATE * coordinates * (warmup + draws);
  return USUAL_NUTS_STEPS * warmup + (sampler === "auto" ? 2 : 1) * draws;
}

/** A chain's output: each quantity's draws in turn, then the log weights, then the count of divergent transitions. */
export const chainLength = (quantities: number, draws: number): number => (quantities + 1) * draws + 1;

/** `tick` is called once for each step, warm-up included. */
export function runChain(
  target: LogPosterior,
  mode: Mode,
  options: ChainOptions,
  quantities: readonly Term[],
  random: Random,
  tick: () => void,
): Float64Array {
  const { sampler, draws, warmup } = options;
  const posterior = target.forChainNear(mode.y, expectedSteps(options, target.size));
  const chain = new MarkovChain(posterior, mode, random);
  const nextDraw = SAMPLERS[sampler]({ chain, posterior, random, warmup, tick });

  const out = new Float64Array(chainLength(quantities.length, draws));
  const firstWeight = quantities.length * draws;
  let previous = NaN;
  for (let d = 0; d < draws; d++) {
    out[firstWeight + d] = nextDraw(d);

    // A quantity can be costly, so a refused step repeats its last value. Any move changes the first coordinate.
    const hasMoved = chain.y[0] !== previous;
    previous = chain.y[0];
    const x = posterior.toX(chain.y);
    for (let q = 0; q < quantities.length; q++) {
      const at = q * draws + d;
      out[at] = hasMoved ? valueOf(quantities[q], x) : out[at - 1];
    }
    tick();
  }

  out[out.length - 1] = chain.divergent;
  return out;
}
