// The likelihood-ratio interval with its cut-offs found by simulation, and not from the chi-square law.
import { calibratedEnd } from "../calibration/end";
import { intervalOf } from "../confidence";
import { hasStandardError, type IntervalMethod } from "./method";

export const CALIBRATED: IntervalMethod = {
  name: "calibrated",
  label: "calibrated",
  help: "Likelihood ratio, with its cut-offs found by simulating the test. It holds its level with very few failures.",
  given: "on request",
  simulates: true,
  applies: hasStandardError,

  ends(estimand) {
    const { simulation, confidence, term } = estimand;
    return simulation && intervalOf(confidence, term.link, (side) => calibratedEnd(estimand, simulation, side).value);
  },
};
