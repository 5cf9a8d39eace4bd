// The root of an increasing function.

/** Roots are mostly sought on a log scale, where not far beyond this a number overflows. */
const LARGEST_LOG = 700;
const TOLERANCE = 1e-13;
const MOST_TURNS = 200;
/** The first stride in search of the bracket's other end. Each further one is twice as long. */
const FIRST_REACH = 4;
/** A Newton step longer than this share of the last one is not converging. */
const CONVERGING = 0.6;
/** Newton's method has this many turns to start converging before the bracket is widened. */
const TURNS_OF_GRACE = 3;

/**
 * Newton's method inside a bracket that widens until it holds the root. `f` gives the value and may write the slope to
 * `slope[0]`; without one this bisects. Gives ±Infinity where there is no root within `limit` of zero.
 */
export function increasingRoot(
  f: (x: number, slope: number[]) => number,
  start: number,
  limit = LARGEST_LOG,
  tolerance = TOLERANCE,
): number {
  const slope = [NaN];
  let x = start;
  let low = -Infinity;
  let high = Infinity;
  let reach = FIRST_REACH;
  let lastStep = Infinity;
  let lastWithValue = 0;

  for (let turn = 0; turn < MOST_TURNS; turn++) {
    let value = f(x, slope);
    if (value === 0) return x;
    if (Number.isNaN(value)) value = valueFarOut(x, lastWithValue);
    else lastWithValue = x;

    if (value < 0) low = x;
    else high = x;
    if (isBeyond(limit, low, high)) return -Math.sign(value) * Infinity;

    let step = newtonStep(value, slope[0]);
    const close = tolerance * Math.max(1, Math.abs(x));
    if (Math.abs(step) <= close) return x + step;
    if (high - low <= close) return x;

    if (high - low < Infinity) {
      step = stepWithin(low, high, x, step, lastStep);
    } else if (mustWiden(step, lastStep, reach, turn)) {
      step = -Math.sign(value) * reach;
      reach *= 2;
    }
    lastStep = Math.abs(step);
    x = Math.max(-limit, Math.min(limit, x + step));
  }
  return x;
}

/** Formulas break down far out, so a point with no value lies beyond the root, as seen from one that had a value. */
const valueFarOut = (x: number, lastWithValue: number): number => (x > lastWithValue ? Infinity : -Infinity);

const isBeyond = (limit: number, low: number, high: number): boolean => low >= limit || high <= -limit;

const newtonStep = (value: number, slope: number): number => (slope > 0 && slope < Infinity ? -value / slope : NaN);

/** Newton's step if it stays in the bracket and converges, and else the step to the middle. */
function stepWithin(low: number, high: number, x: number, step: number, lastStep: number): number {
  const inside = x + step > low && x + step < high;
  return inside && Math.abs(step) < CONVERGING * lastStep ? step : 0.5 * (low + high) - x;
}

/** Whether, while the bracket is open at one end, Newton's step is missing, too long or too slow. */
function mustWiden(step: number, lastStep: number, reach: number, turn: number): boolean {
  const stalled = turn > TURNS_OF_GRACE && Math.abs(step) > CONVERGING * lastStep;
  return stalled || !(Math.abs(step) <= reach);
}
