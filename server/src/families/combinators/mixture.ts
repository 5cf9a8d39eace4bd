// Σ share · S(t): each unit is from one of several populations.
import { exp, log1p } from "../../math/algebra";
import { add, neg, type Node } from "../../math/graph";
import { failsByZeroOf, logDensityAt, logSurvivalAt, sideBySide, type Family, type Inputs } from "../family";
import { logShare } from "../links";
import { inputsOfPart, logBlend, logBlendedSurvival, type Combinator, type Population } from "./parts";

/** The last part has what the others leave. Where they leave nothing, the family has no value. */
function logSharesOf(inputs: Inputs, parts: readonly Family[]): Node[] {
  const own = inputsOfPart(inputs, parts, parts.length);
  const given = parts.slice(1).map((_, place) => logShare(own(place)));
  const last = given.length === 1 ? logShare(neg(own(0))) : log1p(neg(given.map(exp).reduce(add)));
  return [...given, last];
}

export const mixture: Combinator = (given) => {
  const parts = sideBySide(given);
  const populations = (inputs: Inputs, t: Node, logValueAt: typeof logSurvivalAt): Population[] =>
    logSharesOf(inputs, parts).map((share, place) => ({
      logShare: share,
      logValue: logValueAt(parts[place], inputsOfPart(inputs, parts, place), t),
    }));

  return {
    failsByZero: failsByZeroOf(parts),
    support: () => ({}),
    breaks: (inputs) => parts.flatMap((part, place) => part.breaks(inputsOfPart(inputs, parts, place))),
    logSurvival: (inputs, t) => logBlendedSurvival(populations(inputs, t, logSurvivalAt)),
    logDensity: (inputs, t) => logBlend(populations(inputs, t, logDensityAt)),
    ageAt: () => undefined,
  };
};
