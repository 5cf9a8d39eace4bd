// The root of an increasing function.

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
  limit = 700,
  tolerance = 1e-13,
): number {
  const slope = [NaN];
  const bracket = new Bracket();
  let x = start;

  for (let turn = 0; turn < MOST_TURNS; turn++) {
    const value = f(x, slope);
    if (value === 0) return x;

    bracket.narrow(x, value);
    if (bracket.low >= limit) return Infinity;
    if (bracket.high <= -limit) return -Infinity;

    const step = newtonStep(value, slope[0]);
    const close = tolerance * Math.max(1, Math.abs(x));
    if (Math.abs(step) <= close) return x + step;
    if (bracket.high - bracket.low <= close) return x;

    x = Math.max(-limit, Math.min(limit, x + bracket.safeStep(x, step, turn)));
  }
  return x;
}

const newtonStep = (value: number, slope: number): number => (slope > 0 && slope < Infinity ? -value / slope : NaN);

/** What is known of where the root lies. */
class Bracket {
  low = -Infinity;
  high = Infinity;
  private reach = FIRST_REACH;
  private lastStep = Infinity;
  private lastWithValue = 0;

  narrow(x: number, value: number): void {
    if (this.isBelowRoot(x, value)) this.low = x;
    else this.high = x;
    if (!Number.isNaN(value)) this.lastWithValue = x;
  }

  /** Newton's step from the end just found, or a safer one where that is not a number or does not converge. */
  safeStep(x: number, newton: number, turn: number): number {
    const closed = this.high - this.low < Infinity;
    const step = closed ? this.stepWithin(x, newton) : this.stepOutward(x, newton, turn);
    this.lastStep = Math.abs(step);
    return step;
  }

  /** Formulas break down far out, so a point with no value lies beyond the root, as seen from one that had a value. */
  private isBelowRoot(x: number, value: number): boolean {
    return Number.isNaN(value) ? !(x > this.lastWithValue) : value < 0;
  }

  private stepWithin(x: number, newton: number): number {
    const inside = x + newton > this.low && x + newton < this.high;
    return inside && Math.abs(newton) < CONVERGING * this.lastStep ? newton : 0.5 * (this.low + this.high) - x;
  }

  private stepOutward(x: number, newton: number, turn: number): number {
    const stalled = turn > TURNS_OF_GRACE && Math.abs(newton) > CONVERGING * this.lastStep;
    if (Math.abs(newton) <= this.reach && !stalled) return newton;

    const stride = x === this.low ? this.reach : -this.reach;
    this.reach *= 2;
    return stride;
  }
}
