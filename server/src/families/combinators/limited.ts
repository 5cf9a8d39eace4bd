// 1 − fraction · F(t): only a fraction of the units can ever fail.
import { exp, expm1, log1p } from "../../math/algebra";
import { add, constant, mul, neg, select, type Node } from "../../math/graph";
import { logDensityAt, logSurvivalAt, type Inputs } from "../family";
import { logShare } from "../links";
import { logBlendedSurvival, type Combinator } from "./parts";

export const limited: Combinator = ([inner]) => {
  const logitFraction = (inputs: Inputs): Node => inputs(inner.parameters.length);

  return {
    failsByZero: inner.failsByZero,
    support: () => ({}),
    breaks: inner.breaks,
    logSurvival: (inputs, t) =>
      logBlendedSurvival([
        { logShare: logShare(logitFraction(inputs)), logValue: logSurvivalAt(inner, inputs, t) },
        { logShare: logShare(neg(logitFraction(inputs))), logValue: constant(0) },
      ]),
    logDensity: (inputs, t) => add(logShare(logitFraction(inputs)), logDensityAt(inner, inputs, t)),
    ageAt(inputs, logSurvival) {
      const minusInnerFailed = mul(expm1(logSurvival), exp(neg(logShare(logitFraction(inputs)))));
      const age = inner.ageAt(inputs, log1p(minusInnerFailed));
      return age && select(add(constant(1), minusInnerFailed), age, constant(Infinity));
    },
  };
};
