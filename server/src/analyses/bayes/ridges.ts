// Finds the parameters that the priors cannot hold: followed outward at its best, the posterior never falls away.
import { LogPosterior } from "./log-posterior";
import type { Mode } from "./modes";
import type { NumericPrior } from "./prior";

/** The log posterior may level off no nearer to its peak than this. */
const HOLDING_DROP = 10;
/** Once it is this much lower still, a ridge is followed no further. */
const BEYOND_DOUBT = 2;
/** A change in the log posterior of less than this counts as level. */
const LEVEL = 1;
/** How far a ridge is followed, in modest steps of its coordinate. */
const REACH = 32;
/** A parameter of either sign has no natural scale, so it is also followed for this many standard deviations. */
const REACH_IN_SDS = 8;
const MOST_STEPS = 60;
const VAGUE_GAMMA_SHAPE = 0.05;

/** A vague gamma prior does end somewhere, but at a place that nobody chose, so it counts as flat. */
function flatIfVague(prior: NumericPrior): NumericPrior {
  return prior.kind === "gamma" && prior.a < VAGUE_GAMMA_SHAPE ? { ...prior, a: 0, b: 0 } : prior;
}

function reachOf({ fitter, units }: LogPosterior, coordinate: number, sd: number): number {
  const parameter = fitter.problem.free.find(({ form }) => form.index[0] === coordinate);
  const hasEitherSign = parameter?.link.lower === -Infinity;
  return hasEitherSign ? Math.max(REACH * units[coordinate], REACH_IN_SDS * sd) : REACH;
}

/** Moves one coordinate away from the mode in growing steps, and maximises over the others at each. */
function levelsOff(posterior: LogPosterior, mode: Mode, coordinate: number, side: -1 | 1): boolean {
  const { newton, size, fitter } = posterior;
  const others = fitter.problem.whole.coordinates.filter((other) => other !== coordinate);
  const sd = Math.sqrt(mode.covariance[coordinate * size + coordinate]);
  const reach = reachOf(posterior, coordinate, sd);
  const longestStep = reach / 8;
  const top = mode.value;

  const y = mode.y.slice();
  let step = Math.min(2 * sd, reach / REACH);
  let distance = 0;
  let value = top;
  let valueHalfway = top;
  while (distance < reach) {
    if (distance <= reach / 2) valueHalfway = value;
    distance += step;
    y[coordinate] = mode.y[coordinate] + side * distance;

    // A point with no value is a wall, unless the posterior was rising: a spike is no more held than a plateau.
    if (newton.climb(posterior, y, others, MOST_STEPS) === "undefined") return value > top + LEVEL;
    value = newton.value;
    if (value < top - HOLDING_DROP - BEYOND_DOUBT) return false;
    step = Math.min(2 * step, longestStep);
  }
  return value > top - HOLDING_DROP && valueHalfway - value < LEVEL;
}

/** By index among the free parameters. */
export function unheldParameters({ fitter, priors }: LogPosterior, mode: Mode): number[] {
  const flattened = new LogPosterior(fitter, priors.map(flatIfVague));
  const start = { ...mode, value: flattened.evaluate(mode.y, 0) };

  const unheld: number[] = [];
  for (const [k, { form }] of fitter.problem.free.entries()) {
    if (priors[k].kind === "uniform") continue;
    const [coordinate] = form.index;
    if (levelsOff(flattened, start, coordinate, -1) || levelsOff(flattened, start, coordinate, 1)) unheld.push(k);
  }
  return unheld;
}
