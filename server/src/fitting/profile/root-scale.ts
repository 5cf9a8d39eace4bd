// A scale for tracing the profile of a value that is far out in a tail. The log of such a value may fall as −v²/2 with
// v near linear in x, and a walk on the log itself then overshoots or stalls.
import { chain } from "../../math/jet";
import { PLAIN } from "../../math/link";
import type { Term } from "../../models/quantity";

/** On a log-like scale. */
const FAR_OUT = -20;

export function isFarOut({ link, form }: Term, u: number): boolean {
  return !link.isIdentity && !form && u < FAR_OUT && Number.isFinite(u);
}

/** About u near 0, and ±√(2|u|) far from it. */
export const toRootScale = (u: number): number => 2 * Math.sinh(Math.asinh(u) / 2);
export const fromRootScale = (v: number): number => Math.sinh(2 * Math.asinh(v / 2));

/** dv/du */
export const rootScaleSlope = (u: number): number => Math.cosh(Math.asinh(u) / 2) / Math.hypot(1, u);

export function onRootScale({ coordinates, linked }: Term): Term {
  return {
    link: PLAIN,
    coordinates,
    linked: (x, order) => {
      const jet = linked(x, order);
      const u = jet.value;
      const v = toRootScale(u);
      const slope = rootScaleSlope(u);
      return chain(jet, v, slope, (v / 4 - u * slope) / (1 + u * u));
    },
  };
}
