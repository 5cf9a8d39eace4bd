// What a held slope is for one cause, whose stressed parameter may be a time scale or a rate.
import { ACTIVATION_ENERGY, slopeName } from "../language/check/held-slopes";
import { replace } from "../language/fixes";
import type { Problems } from "../language/problems";
import type { HeldSlope } from "../language/study";
import { plain } from "../language/wording";
import type { CauseWithFamily } from "./parameter";

/** The parameter of one cause that stress acts on. */
export interface StressedParameter {
  cause: CauseWithFamily;
  name: string;
  /** Its change, on its link, that makes every life e times longer. Absent if none does just that. */
  timePower?: number;
}

/** The slope in the parameter's own relation. */
export function ownSlope(held: HeldSlope, stressed: StressedParameter, problems: Problems): number {
  const { cause, name, timePower } = stressed;
  if (!held.isOfLife) return held.value;
  if (timePower !== undefined) return held.value * timePower;

  const slope = slopeName(held.term);
  const message =
    `Stress acts on ${name}, which does not stretch all ${cause.family.name} lives by one known factor, ` +
    `so ${plain(held.value)} eV does not say what its slope is.\n` +
    `Use a family with a time scale, such as weibull or lognormal, or replace ${ACTIVATION_ENERGY} with ${slope} = ….`;
  problems.error("bad-value", held.span, message);
  return 0;
}

/** The slope of log life, where the parameter is a time scale or a rate. */
export function lifeSlope({ value, isOfLife }: HeldSlope, timePower: number | undefined): number | undefined {
  if (isOfLife) return value;
  return timePower === undefined ? undefined : value / timePower;
}

/** A test is harsher than use, so a slope that says otherwise most likely has the wrong sign. */
export function checkHeldSign(
  held: HeldSlope,
  stressed: StressedParameter,
  term: { inUse: number; onTest: readonly number[] },
  problems: Problems,
): void {
  const slope = lifeSlope(held, stressed.timePower) ?? 0;
  if (!term.onTest.every((value) => slope * (value - term.inUse) > 0)) return;

  const kind = (stressed.timePower ?? 0) < 0 ? "a rate" : "a time scale";
  const reason = held.isOfLife ? "" : `, since ${stressed.name} of ${stressed.cause.family.name} is ${kind}`;
  const flipped = `${held.setting} = ${plain(-held.value)}`;
  problems.warn(
    "held-slope-sign",
    held.span,
    `With ${held.setting} = ${plain(held.value)}, units last longer on test than in use${reason}.\n` +
      `If the test is the harsher, write ${flipped}.`,
    replace(`Change to ${flipped}`, held.span, flipped),
  );
}
