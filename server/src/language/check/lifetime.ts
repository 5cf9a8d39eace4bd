// What stands after a `~`: a family, perhaps built from others, with the values at which it holds parameters.
import { addedParameters, builtFamily, COMBINATORS, isCombinator, nameInWhole } from "../combinators";
import type { CombinatorWord } from "../combinators";
import type { Problems } from "../problems";
import { usesCombinator, writtenFamiliesIn } from "../study";
import type { BuiltFamily, CombinatorName, FamilyDefinition, FamilyParameter, Lifetime } from "../study";
import type { Argument, CallExpr, Expr } from "../syntax";
import { plain } from "../wording";
import type { FamilyScope } from "./family";
import { argumentsOf, asCall, numberIn, type Range } from "./values";

export function checkLifetime(expr: Expr | undefined, scope: FamilyScope, problems: Problems): Lifetime | undefined {
  const call = asCall(expr, "wear ~ weibull", problems);
  if (!call) return undefined;
  if (isCombinator(call.name) && !scope.own.has(call.name)) return checkBuilt(call.name, call, scope, problems);

  const family = scope.find(call.name, call.nameSpan, problems);
  return family && { family, fixed: heldValues(call, family.parameters, problems) };
}

/** A threshold may be held at 0, which is the same as having none. */
export function rangeOf({ lower, upper, edge }: Pick<FamilyParameter, "lower" | "upper" | "edge">): Range {
  if (edge === "start" && lower === 0 && upper === Infinity) return { holds: (value) => value >= 0, says: "0 or more" };

  const holds = (value: number): boolean => value > lower && value < upper;
  if (upper === Infinity) return { holds, says: `above ${plain(lower)}` };
  return { holds, says: lower === -Infinity ? `below ${plain(upper)}` : `between ${plain(lower)} and ${plain(upper)}` };
}

/** The parameters that a call such as `weibull(beta = 3)` holds at known values. */
function heldValues(call: CallExpr, parameters: readonly FamilyParameter[], problems: Problems): Map<string, number> {
  const names = parameters.map(({ name }) => name);
  const given = argumentsOf(call, names, problems) ?? [];

  const fixed = new Map<string, number>();
  for (const [index, expr] of given.entries()) {
    const value = expr && numberIn(names[index], expr, rangeOf(parameters[index]), problems);
    if (value !== undefined) fixed.set(names[index], value);
  }
  return fixed;
}

const mayBeFamily = ({ label, value }: Argument): boolean => !label && (value.kind === "name" || value.kind === "call");

function checkBuilt(
  combinator: CombinatorName,
  call: CallExpr,
  scope: FamilyScope,
  problems: Problems,
): Lifetime | undefined {
  const partArguments = familyArguments(call, problems);
  const parts = partArguments?.map(({ value }) => checkLifetime(value, scope, problems));
  if (!parts?.every((part) => part !== undefined)) return undefined;

  const family = builtFamily(
    combinator,
    parts.map((part) => part.family),
    call.span,
  );
  if (!checkMakesSense(family, problems)) return undefined;

  const inherited = parts.flatMap(({ fixed }, place) =>
    [...fixed].map(([name, value]) => [nameInWhole(combinator, name, place), value] as const),
  );
  const fixed = new Map(inherited);
  holdFromOutside({ ...call, args: call.args.slice(parts.length) }, family, fixed, problems);
  return checkShares(family, fixed, problems) ? { family, fixed } : undefined;
}

/** The arguments that lead the call and name its parts. */
function familyArguments(call: CallExpr, problems: Problems): Argument[] | undefined {
  const { least, most } = (COMBINATORS.get(call.name) as CombinatorWord).parts;
  const end = call.args.findIndex((argument) => !mayBeFamily(argument));
  const leading = end < 0 ? call.args : call.args.slice(0, end);
  if (leading.length >= least && leading.length <= most) return leading;

  const needs = most === 1 ? "one family" : `${least} to ${most} families`;
  const example = `${call.name}(${most === 1 ? "weibull" : "weibull, lognormal"})`;
  return problems.error("bad-value", call.span, `${call.name} is built from ${needs}.\nWrite it like ${example}.`);
}

/** By position these are the combinator's own parameters. By name they may be those of its parts too. */
function holdFromOutside(call: CallExpr, family: BuiltFamily, fixed: Map<string, number>, problems: Problems): void {
  const inherited =
    family.parameters.length - addedParameters(family.combinator, family.parts.length, call.span).length;
  const ownFirst = [...family.parameters.slice(inherited), ...family.parameters.slice(0, inherited)];

  for (const [name, value] of heldValues(call, ownFirst, problems)) {
    if (fixed.has(name)) problems.error("duplicate", call.span, `${name} is given twice.\nRemove one.`);
    fixed.set(name, value);
  }
}

function checkShares(family: BuiltFamily, fixed: ReadonlyMap<string, number>, problems: Problems): boolean {
  const added = addedParameters(family.combinator, family.parts.length, family.span);
  const held = added.reduce((total, { name }) => total + (fixed.get(name) ?? 0), 0);
  if (family.combinator !== "mixture" || held < 1) return true;

  const message =
    `These shares add up to ${plain(held)}, which leaves nothing for the last part.\n` + "Keep their sum below 1.";
  problems.error("bad-value", family.span, message);
  return false;
}

function checkMakesSense(family: BuiltFamily, problems: Problems): boolean {
  const fault = whyNotBuilt(family.combinator, family.parts[0]) ?? clashIn(family);
  if (fault) problems.error("bad-value", family.span, fault);
  return !fault && problems.within("builtParameters", family.parameters.length, family.span);
}

function whyNotBuilt(combinator: CombinatorName, inner: FamilyDefinition): string | undefined {
  if (combinator !== "shifted" && combinator !== "dead_on_arrival") return undefined;

  const unrooted = writtenFamiliesIn(inner).find(({ support: [start] }) => start !== 0);
  if (unrooted && (combinator === "shifted" || unrooted.support[0] === -Infinity)) {
    return (
      `${combinator} needs a family whose lives start at age 0, and those of ${unrooted.name} do not.\n` +
      `Use ${inner.name} as it is, or write ${combinator}(weibull).`
    );
  }
  if (combinator === "shifted" && usesCombinator(inner, "dead_on_arrival")) {
    return "Units that are dead on arrival fail at age 0, before any threshold.\nWrite dead_on_arrival(shifted(…)).";
  }
  return undefined;
}

function clashIn({ parameters, name, combinator }: BuiltFamily): string | undefined {
  const names = parameters.map((parameter) => parameter.name);
  const twice = names.find((each, place) => names.indexOf(each) < place);
  if (twice === undefined) return undefined;
  return (
    `${name} would have two parameters called ${twice}.\n` + `Use ${combinator} once, or rename your family's ${twice}.`
  );
}
