// Finds the quantities whose draws only follow a vague prior, as a rate's do when nothing failed.
import type { Quantity } from "../../models/quantity";
import type { Marginal } from "./marginal";

/** No life or rate is known at all if the middle half of its draws spans a factor of a million. */
const WIDEST_LOG_SPREAD = Math.log(1e6);

function isDiffuse({ link }: Quantity, marginal: Marginal): boolean {
  const [lower, upper] = [marginal.quantile(0.25), marginal.quantile(0.75)];
  const hasEitherSign = link.lower === -Infinity;
  if (hasEitherSign) return lower >= 0 && Math.log(upper / lower) > WIDEST_LOG_SPREAD;

  // Quartiles that have both run to the end of the range give NaN.
  return !(Math.abs(link.forward(upper) - link.forward(lower)) <= WIDEST_LOG_SPREAD);
}

/** By quantity. One that rests on such a parameter may still be settled, as a unit's life is by its other causes. */
export function undetermined(quantities: readonly Quantity[], marginals: readonly Marginal[]): boolean[] {
  const diffuse = quantities.map((quantity, q) => isDiffuse(quantity, marginals[q]));
  const loose = quantities
    .filter(({ isParameter }, q) => isParameter && diffuse[q])
    .flatMap((each) => each.coordinates);
  return quantities.map(({ coordinates }, q) => diffuse[q] && coordinates.some((i) => loose.includes(i)));
}
