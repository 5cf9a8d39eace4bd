// The link of f(v), which keeps the unbounded scale of v.
import type { Jet } from "./jet";
import type { Link } from "./link";
import { increasingRoot } from "./roots";

/** `f` must not turn back within the inner link's range. Nothing if it does not move, or has no value there. */
export function mappedLink(inner: Link, f: (value: Jet) => Jet): Link | undefined {
  const valueAt = (value: number): number => f({ value, gradient: [], hessian: [] }).value;
  const inverse = (u: number): number => valueAt(inner.inverse(u));
  const jetAt = (u: number): Jet =>
    f({ value: inner.inverse(u), gradient: [inner.slope(u)], hessian: [inner.bend(u)] });

  const [lower, upper] = [valueAt(inner.lower), valueAt(inner.upper)].sort((a, b) => a - b);
  const direction = Math.sign(jetAt(0).gradient[0]);
  if (!(lower < upper) || !direction) return undefined;

  const forward = (value: number): number => {
    if (value <= lower) return -direction * Infinity;
    if (value >= upper) return direction * Infinity;
    return Number.isNaN(value) ? NaN : increasingRoot((u) => direction * (inverse(u) - value), 0);
  };
  const slope = (u: number): number => jetAt(u).gradient[0];
  const bend = (u: number): number => jetAt(u).hessian[0];
  return { lower, upper, forward, inverse, slope, bend, saturates: true };
}
