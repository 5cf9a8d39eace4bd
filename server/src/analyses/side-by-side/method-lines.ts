// Every estimate and interval that one quantity has, from the likelihood, the bootstrap and Bayes.
import type { ByName, Interval } from "../../api/results";
import type { Colour } from "../../report/document";
import type { ResultPart } from "../analysis";
import { bayesName } from "../bayes/tables";
import { intervalName, methodsIn } from "../interval-names";
import { bayesColour, BOOTSTRAP_COLOUR, LIKELIHOOD_COLOUR } from "../method-colours";

export interface MethodLine {
  method: string;
  colour: Colour;
  point: number;
  interval: Interval;
}

export function methodLines(name: string, { estimates, bootstrap, bayes = {} }: ResultPart): MethodLine[] {
  const lines: MethodLine[] = [];

  const fitted = entryFor(name, estimates);
  if (fitted) lines.push(...linesOf("MLE", LIKELIHOOD_COLOUR, fitted.mle, fitted.intervals));

  const refitted = entryFor(name, bootstrap?.estimates);
  if (refitted) lines.push(...linesOf("Bootstrap", BOOTSTRAP_COLOUR, refitted.mean, refitted.intervals));

  for (const [index, [block, result]] of Object.entries(bayes).entries()) {
    const posterior = entryFor(name, result.estimates);
    if (!posterior || posterior.undetermined) continue;
    lines.push(...linesOf(bayesName(block, result), bayesColour(index), posterior.mean, posterior.intervals));
  }
  return lines;
}

/** A user's name may be one that every object inherits, such as `constructor`. */
const entryFor = <T>(name: string, table: ByName<T> | undefined): T | undefined =>
  table && Object.hasOwn(table, name) ? table[name] : undefined;

function linesOf(source: string, colour: Colour, point: number, intervals: ByName<Interval>): MethodLine[] {
  return methodsIn([{ intervals }]).map((key) => {
    // "Bootstrap, bootstrap-t" would say it twice.
    const kind = key === "t" ? "t" : intervalName(key);
    return { method: `${source}, ${kind}`, colour, point, interval: intervals[key] };
  });
}
