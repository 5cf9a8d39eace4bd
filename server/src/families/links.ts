// The scale on which each parameter of a family is fitted, and the way back from it in a formula.
import type { FamilyDefinition, FamilyParameter } from "../language/study";
import { isBuilt } from "../language/study";
import { exp, softplus } from "../math/algebra";
import { linkBetween } from "../math/bounded-link";
import { add, constant, mul, neg, sub, type Node } from "../math/graph";
import { FROM_ZERO, type Link } from "../math/link";

/** A threshold is fitted as it is, so that it can reach 0. A start that stress acts on needs its logarithm. */
export function linkOf(parameter: FamilyParameter, family: FamilyDefinition): Link {
  const { name, lower, upper, edge } = parameter;
  if (isBuilt(family)) {
    const inherited = family.parts.flatMap((part) => part.parameters.map((each) => linkOf(each, part)));
    const place = family.parameters.indexOf(parameter);
    if (place < inherited.length) return inherited[place];
  }

  const isThreshold = edge === "start" && lower === 0 && upper === Infinity && !family.scales.includes(name);
  return isThreshold ? FROM_ZERO : linkBetween(lower, upper);
}

/** The log of a share, from its logit. That of its complement is the same at minus the logit. */
export const logShare = (logit: Node): Node => neg(softplus(neg(logit)));

/** A parameter's value, from its input. */
export function naturalValue({ lower, upper, isIdentity }: Link, input: Node): Node {
  if (isIdentity) return input;
  if (upper === Infinity) return add(constant(lower), exp(input));
  if (lower === -Infinity) return sub(constant(upper), exp(neg(input)));
  return add(constant(lower), mul(constant(upper - lower), exp(logShare(input))));
}
