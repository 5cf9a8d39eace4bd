// Two families built from others. They use nothing but the `Family` interface, and the engine knows nothing of them.
import { exp, log, logAddExp, softplus } from "../../server/src/math/algebra";
import { add, neg, sub, time } from "../../server/src/math/graph";
import { LOG, LOGIT } from "../../server/src/math/link";

/** The part of a family that a combinator with one parameter of its own, the last, has in common with any other. */
function extended(inner, combinator, parameter) {
  return {
    name: `${combinator}(${inner.name})`,
    signature: `${combinator}(${inner.signature})`,
    parameters: [...inner.parameters, parameter],
    scale: inner.scale,
    builtIn: inner.builtIn,
  };
}

/** S(t − delay), for an inner family whose lives start at 0. */
export function delayed(inner) {
  const delay = (inputs) => exp(inputs(inner.parameters.length));
  const sinceDelay = (inputs, t) => {
    const age = sub(t, delay(inputs));
    return time(age, log(age));
  };

  return {
    ...extended(inner, "delayed", { name: "delay", link: LOG }),
    support: (inputs) => ({ start: delay(inputs) }),
    logSurvival: (inputs, t) => inner.logSurvival(inputs, sinceDelay(inputs, t)),
    logDensity: (inputs, t) => inner.logDensity(inputs, sinceDelay(inputs, t)),
  };
}

/** 1 − share + share · S(t): only a share of the units can fail. */
export function partlyMortal(inner) {
  const logitShare = (inputs) => inputs(inner.parameters.length);
  const logShare = (inputs) => neg(softplus(neg(logitShare(inputs))));
  const logRest = (inputs) => neg(softplus(logitShare(inputs)));

  return {
    ...extended(inner, "partly_mortal", { name: "share", link: LOGIT }),
    support: inner.support,
    logSurvival: (inputs, t) => logAddExp(logRest(inputs), add(logShare(inputs), inner.logSurvival(inputs, t))),
    logDensity: (inputs, t) => add(logShare(inputs), inner.logDensity(inputs, t)),
  };
}
