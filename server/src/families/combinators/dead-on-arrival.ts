// (1 − dead) · S(t): a share of the units fails at age 0.
import { add, constant, neg, select, sub, type Node } from "../../math/graph";
import { fromZero, logDensityAt, logSurvivalAt, type Inputs } from "../family";
import { logShare } from "../links";
import type { Combinator } from "./parts";

export const deadOnArrival: Combinator = ([part]) => {
  const inner = fromZero(part);
  const logAlive = (inputs: Inputs): Node => logShare(neg(inputs(inner.parameters.length)));

  return {
    failsByZero: "at",
    support: () => ({}),
    breaks: inner.breaks,
    logSurvival: (inputs, t) => select(neg(t), constant(0), add(logAlive(inputs), logSurvivalAt(inner, inputs, t))),
    logDensity: (inputs, t) => add(logAlive(inputs), logDensityAt(inner, inputs, t)),
    ageAt(inputs, logSurvival) {
      const ofInner = sub(logSurvival, logAlive(inputs));
      const age = inner.ageAt(inputs, ofInner);
      return age && select(neg(ofInner), age, constant(0));
    },
  };
};
