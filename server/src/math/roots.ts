// The root of an increasing function.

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
  let low = -Infinity;
  let high = Infinity;
  let x = start;
  let reach = 4;
  let last = Infinity;
  let known = NaN;
  for (let turn = 0; turn < 200; turn++) {
    let value = f(x, slope);
    // Formulas break down far out, so a point with no value lies beyond the root, as seen from one that had a value.
    if (Number.isNaN(value)) value = (x > (Number.isNaN(known) ? 0 : known) ? 1 : -1) * Infinity;
    else known = x;
    if (value === 0) return x;
    if (value < 0) low = x;
    else high = x;
    if (low >= limit) return Infinity;
    if (high <= -limit) return -Infinity;
    const close = tolerance * Math.max(1, Math.abs(x));
    let step = slope[0] > 0 && slope[0] < Infinity ? -value / slope[0] : NaN;
    if (Math.abs(step) <= close) return x + step;
    if (high - low <= close) return x;
    if (high - low < Infinity) {
      if (!(x + step > low && x + step < high && Math.abs(step) < 0.6 * last)) step = 0.5 * (low + high) - x;
    } else if (!(Math.abs(step) <= reach) || (turn > 3 && Math.abs(step) > 0.6 * last)) {
      step = value < 0 ? reach : -reach;
      reach *= 2;
    }
    last = Math.abs(step);
    x = Math.max(-limit, Math.min(limit, x + step));
  }
  return x;
}
