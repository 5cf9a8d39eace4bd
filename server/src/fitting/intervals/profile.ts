// The likelihood-ratio interval: the values at which the profile log-likelihood is within z²/2 of its top.
import { directionOf, intervalOf } from "../confidence";
import { Profile } from "../profile";
import { hasStandardError, type IntervalMethod } from "./method";

export const PROFILE: IntervalMethod = {
  name: "profile",
  label: "profile",
  help: "Likelihood ratio: more reliable than either Wald interval in small samples.",
  given: "by default",
  applies: hasStandardError,

  ends({ term, delta, fitter, estimate, confidence, z }) {
    const { link } = term;
    const direction = directionOf(link);
    const profile = new Profile(fitter, estimate, term, delta.spread);
    return intervalOf(confidence, link, (side) => link.inverse(profile.end(side * direction, z)));
  },
};
