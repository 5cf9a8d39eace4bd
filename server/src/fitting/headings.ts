// Where the parameters of a fit with no maximum were heading.
import type { LinearForm } from "../math/linear-form";
import type { Estimate } from "./estimate";
import type { Fitter } from "./fitter";

const MOST_STEPS = 60;
const MOST_PROBED = 10;
/** In units, one after another. */
const PROBE_STEPS = [0.5, 0.5, 1, 1];
/** A loss of log-likelihood that is more than the climb's own error. */
const REAL_LOSS = 1e-3;
const SAME_VALUE = 1e-7;
/** In units. */
const NEAR_CENTRE = 2;

/** +1 or −1 for a form that is running away, else 0. */
export function headingOf({ index, weight }: LinearForm, { drift }: Estimate): number {
  return Math.sign(index.reduce((sum, i, k) => sum + weight[k] * drift[i], 0));
}

/**
 * Mends `estimate.drift`. Where a climb left no trace of a direction, it tries both: a runaway costs likelihood one
 * way, and an undetermined value neither way.
 */
export function probeHeadings(fitter: Fitter, estimate: Estimate): void {
  const { edge, whole } = fitter.problem;
  const { withheld, drift } = estimate;
  if (estimate.status !== "boundary" || !Number.isFinite(estimate.logLikelihood)) return;
  if (edge && drift[edge.coordinate] > 0) return;

  const top = fitter.likelihood.evaluate(estimate.x, 0);
  if (isFlatRidge(fitter, estimate, top)) {
    drift.fill(0);
    return;
  }

  const untraced = whole.coordinates.filter((i) => withheld[i] && drift[i] === 0);
  for (const i of untraced.slice(0, MOST_PROBED)) {
    const fallsBelow = fallsToward(-1, i, fitter, estimate.x, top);
    const fallsAbove = fallsToward(1, i, fitter, estimate.x, top);
    if (fallsBelow !== fallsAbove) drift[i] = fallsBelow ? 1 : -1;
  }
}

/** If the top is reached close to the very first start, wherever the search wandered from there means nothing. */
function isFlatRidge(fitter: Fitter, { withheld }: Estimate, top: number): boolean {
  const { likelihood, newton, units, problem, surface } = fitter;
  if (!surface.hasEveryEvent()) return false;

  const centre = fitter.centre();
  const x = centre.slice();
  newton.climb(likelihood, x, problem.whole.coordinates, MOST_STEPS);

  const stayedNear = x.every((value, i) => !withheld[i] || Math.abs(value - centre[i]) < NEAR_CENTRE * units[i]);
  return stayedNear && newton.value > top - SAME_VALUE;
}

/** Whether moving coordinate i to one side costs likelihood, even with the others at their best. */
function fallsToward(side: number, i: number, fitter: Fitter, from: Float64Array, top: number): boolean {
  const { likelihood, newton, units, problem } = fitter;
  const others = problem.whole.coordinates.filter((other) => other !== i);
  const x = from.slice();

  for (const step of PROBE_STEPS) {
    x[i] += side * step * units[i];
    const ending = newton.climb(likelihood, x, others, MOST_STEPS);
    if (ending === "undefined" || newton.value < top - REAL_LOSS) return true;
  }
  return false;
}
