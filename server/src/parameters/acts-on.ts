// Which parameter of a cause the stress acts on.
import type { Problems } from "../language/problems";
import type { Stress } from "../language/study";
import { written } from "../language/syntax";
import { listed } from "../language/wording";
import { allParameterNames, parameterNames, type CauseWithFamily } from "./parameter";

/** By cause. There is none for a cause where the study's choice is at fault. */
export function stressedParameters(
  causes: readonly CauseWithFamily[],
  stress: Stress,
  problems: Problems,
): (string | undefined)[] {
  const known = allParameterNames(causes);
  const stranger = stress.actsOn.find(({ name }) => !known.includes(name));

  return causes.map((cause) => {
    if (stranger) return problems.unknown("parameter", stranger.name, stranger.span, known);
    return stressedParameter(cause, stress, problems);
  });
}

function stressedParameter(cause: CauseWithFamily, stress: Stress, problems: Problems): string | undefined {
  const { family } = cause;
  const names = parameterNames(family);
  const chosen = stress.actsOn.map(({ name }) => name).filter((name) => names.includes(name));
  const span = stress.actsOn[0]?.span ?? stress.span;

  if (chosen.length > 1) {
    const message = `Stress acts on one parameter of each cause, and ${family.name} has ${listed(chosen)}.\nKeep one.`;
    problems.error("bad-value", span, message);
    return undefined;
  }

  const stressed = stress.actsOn.length > 0 ? chosen.at(0) : family.scale;
  if (stressed === undefined) {
    const message =
      `Nothing says which parameter of ${family.name} the stress acts on.\n` +
      `List one of ${listed(names, 8, "or")} under acts_on.`;
    problems.error("missing-setting", span, message);
    return undefined;
  }

  if (cause.fixed.has(stressed)) {
    const message =
      `Stress acts on ${stressed}, but ${written(cause.name)} holds it fixed.\n` +
      "Free it, or choose another with acts_on.";
    problems.error("bad-value", span, message);
    return undefined;
  }

  return stressed;
}
