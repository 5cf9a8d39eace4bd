// What the combinators share: the inputs of each part, and the sum of several populations.
import { exp, expm1, log1p, logAddExp } from "../../math/algebra";
import { add, constant, mul, neg, select, sub, type Node } from "../../math/graph";
import type { Family, Inputs } from "../family";

export type Formulas = Pick<Family, "failsByZero" | "support" | "breaks" | "logSurvival" | "logDensity" | "ageAt">;

export type Combinator = (parts: readonly Family[]) => Formulas;

/** Where the parameters of the part at this place start. Past the last part are the combinator's own. */
export function firstInputOf(parts: readonly Family[], place: number): number {
  return parts.slice(0, place).reduce((count, { parameters }) => count + parameters.length, 0);
}

export function inputsOfPart(inputs: Inputs, parts: readonly Family[], place: number): Inputs {
  const first = firstInputOf(parts, place);
  return (own) => inputs(first + own);
}

/** Some of the units, and a logarithm that belongs to them. */
export interface Population {
  logShare: Node;
  logValue: Node;
}

const VANISHED = 1e100;

/** Once a population's term has vanished, its derivatives may overflow. They must not spoil the others'. */
function unlessVanished(logValue: Node): Node {
  return select(neg(add(logValue, constant(VANISHED))), constant(-Infinity), logValue);
}

/** log Σ share · value. */
export function logBlend(populations: readonly Population[]): Node {
  return populations.map(({ logShare, logValue }) => add(logShare, unlessVanished(logValue))).reduce(logAddExp);
}

/** As `logBlend` for survivals. While few have failed it adds up those who have, which keeps their digits. */
export function logBlendedSurvival(populations: readonly Population[]): Node {
  const lost = populations.map(({ logShare, logValue }) => mul(exp(logShare), expm1(unlessVanished(logValue))));
  const minusFailed = lost.reduce(add);
  return select(sub(minusFailed, constant(-0.5)), log1p(minusFailed), logBlend(populations));
}
