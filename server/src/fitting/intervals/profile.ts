// The likelihood-ratio interval: the values at which the profile log-likelihood is within z²/2 of its top.
import { isStuck } from "../../models/quantity";
import { directionOf, intervalOf } from "../confidence";
import { isAtWall } from "../delta";
import { Profile } from "../profile";
import { endsFromStuck, endsFromWall } from "../profile/unsmooth";
import { hasStandardError, type Estimand, type IntervalMethod } from "./method";

export function isUnsmooth({ term, estimate, delta }: Estimand): boolean {
  return !Number.isNaN(delta.u) && (isAtWall(term, estimate) || isStuck(term, estimate.x));
}

/** Gives the end on a side (±1) of the link's scale. */
function endFinder(estimand: Estimand): (side: number) => number {
  const { term, delta, fitter, estimate, confidence, z } = estimand;
  if (hasStandardError(estimand)) {
    const profile = new Profile(fitter, estimate, term, delta.spread);
    return (side) => profile.end(side, z);
  }

  const [lower, upper] = isAtWall(term, estimate)
    ? endsFromWall(term, fitter, estimate, z, confidence)
    : endsFromStuck(term, fitter, estimate, z);
  return (side) => (side < 0 ? lower : upper);
}

export const PROFILE: IntervalMethod = {
  name: "profile",
  label: "profile",
  help: "Likelihood ratio: more reliable than either Wald interval in small samples.",
  given: "by default",
  applies: (estimand) => hasStandardError(estimand) || isUnsmooth(estimand),

  ends(estimand) {
    const { link } = estimand.term;
    const direction = directionOf(link);
    const endOn = endFinder(estimand);
    return intervalOf(estimand.confidence, link, (side) => link.inverse(endOn(side * direction)));
  },
};
