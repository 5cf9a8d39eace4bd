// The Wald interval on the link's scale, where the quantity has no bounds to cross.
import { directionOf, intervalOf } from "../confidence";
import { hasStandardError, type IntervalMethod } from "./method";

export const LOG_WALD: IntervalMethod = {
  name: "log_wald",
  label: "log-Wald",
  help: "Wald on a scale that respects the range: log, log(−log) or logit.",
  given: "by default",
  applies: hasStandardError,

  ends({ term: { link }, delta, confidence, z }) {
    const direction = directionOf(link);
    return intervalOf(confidence, link, (side) => link.inverse(delta.u + side * direction * z * delta.spread));
  },
};
