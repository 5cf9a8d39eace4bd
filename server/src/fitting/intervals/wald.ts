// The Wald interval: estimate ± z·se, on the quantity's own scale.
import { intervalOf } from "../confidence";
import { hasStandardError, type IntervalMethod } from "./method";

export const WALD: IntervalMethod = {
  name: "wald",
  label: "Wald",
  help: "Estimate ± z·se. It can leave the parameter's range.",
  given: "by default",
  outOfRangeFlag: "wald_out_of_range",
  applies: hasStandardError,

  ends({ term, delta, confidence, z }) {
    return intervalOf(confidence, term.link, (side) => delta.value + side * z * delta.se);
  },
};
