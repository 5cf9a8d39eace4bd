// S(t − threshold): no unit fails before the threshold.
import { log } from "../../math/algebra";
import { add, sub, time, type Node } from "../../math/graph";
import type { Inputs } from "../family";
import type { Combinator } from "./parts";

export const shifted: Combinator = ([inner]) => {
  const threshold = (inputs: Inputs): Node => inputs(inner.parameters.length);
  const later = (inputs: Inputs, age: Node | undefined): Node | undefined => age && add(threshold(inputs), age);
  const sinceThreshold = (inputs: Inputs, t: Node): Node => {
    const age = sub(t, threshold(inputs));
    return time(age, log(age));
  };

  return {
    support(inputs) {
      const { start, end } = inner.support(inputs);
      return { start: later(inputs, start) ?? threshold(inputs), end: later(inputs, end) };
    },
    breaks: (inputs) => [threshold(inputs), ...inner.breaks(inputs).map((age) => add(threshold(inputs), age))],
    logSurvival: (inputs, t) => inner.logSurvival(inputs, sinceThreshold(inputs, t)),
    logDensity: (inputs, t) => inner.logDensity(inputs, sinceThreshold(inputs, t)),
    ageAt: (inputs, logSurvival) => later(inputs, inner.ageAt(inputs, logSurvival)),
  };
};
