// What the engine knows of a lifetime distribution. A combinator is a function from such families to another.
import { constant, input, select, sub, type Node } from "../math/graph";
import type { Link } from "../math/link";

export interface FamilyParameter {
  readonly name: string;
  /** The parameter's range, and the unbounded scale on which it is fitted. */
  readonly link: Link;
}

/** A family's parameters by their place in its list, each on its link's scale. */
export type Inputs = (place: number) => Node;

/** The ages between which a unit can fail. Without a start it is 0; without an end there is none. */
export interface Support {
  start?: Node;
  end?: Node;
}

/** In the formulas, `t` is a `time` node. They need hold only within the support. */
export interface Family {
  readonly name: string;
  /** Equal for families that compile to the same code. */
  readonly signature: string;
  readonly parameters: readonly FamilyParameter[];
  /** The parameter that stress acts on, unless the study names another. */
  readonly scale?: string;
  /** Whether all its formulas come with crisk, and so are known to hold for all values of its parameters. */
  readonly builtIn: boolean;

  support(inputs: Inputs): Support;
  logSurvival(inputs: Inputs, t: Node): Node;
  logDensity(inputs: Inputs, t: Node): Node;
  /** Only for speed: without it, the survival is undone step by step, or else searched. */
  quantile?(inputs: Inputs, p: Node): Node;
}

/** A kernel's inputs, from the one at `first` on. */
export function inputsFrom(first: number): Inputs {
  return (place) => input(first + place);
}

export function hasParameter(family: Family, name: string): boolean {
  return family.parameters.some((parameter) => parameter.name === name);
}

/** log S(t) at any age: all units are alive before the support, and none after it. */
export function logSurvivalAt(family: Family, inputs: Inputs, t: Node): Node {
  return confined(family.logSurvival(inputs, t), family.support(inputs), t, 0);
}

/** log f(t) at any age. */
export function logDensityAt(family: Family, inputs: Inputs, t: Node): Node {
  return confined(family.logDensity(inputs, t), family.support(inputs), t, -Infinity);
}

function confined(logValue: Node, { start, end }: Support, t: Node, beforeStart: number): Node {
  const untilEnd = end ? select(sub(end, t), logValue, constant(-Infinity)) : logValue;
  return start ? select(sub(t, start), untilEnd, constant(beforeStart)) : untilEnd;
}
