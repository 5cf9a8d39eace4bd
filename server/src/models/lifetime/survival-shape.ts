// Whether a curve has the shape of a survival function: 1 at age 0, and never rising.
import { plain } from "../../language/wording";
import { evenly } from "../../math/sequences";
import { SURVIVAL, type JointLifetime } from "./joint-lifetime";

export interface ShapeFault {
  what: string;
  advice: string;
  /** The curve might be right as a CDF. */
  rises?: boolean;
}

const AGES_NEAR_ZERO = [1e-300, 1e-100, 1e-30];

/** The ages at which a family is tried. */
const TRIAL_AGES = [...AGES_NEAR_ZERO, ...evenly(-25, 25, 101).map(Math.exp)];

/** A sound formula may overflow at this many of the ages at either end. */
const FAR_AGES = 20;
/** Below this log-survival, no unit is left. */
const ALL_FAILED = -30;
const ROUNDING = 1e-9;
/** A log-survival below this is not that of a new unit... */
const NOT_NEW = -2e-3;
/** ...unless it grows by this factor to the next age, and so is still on its way to 0 as the age falls. */
const STILL_CHANGING = 1.5;

export const SAY_SUPPORT = "If it holds only between two ages, say which with support = ….";

/** The trial ages, moved into a support. */
export function agesWithin([start, end]: readonly [number, number]): number[] {
  return TRIAL_AGES.map((age) => {
    if (start === -Infinity) return end === Infinity ? age - 1 / age : end - 1 / age;
    return start + (end === Infinity ? age : ((end - start) * age) / (1 + age));
  });
}

/** `logS` holds the log-survival at each of the `ages` of a trial. `where` tells the parameters' values. */
export function shapeFault(logS: Float64Array, ages: readonly number[], where: string): ShapeFault | undefined {
  const at = (i: number): string => `t = ${plain(ages[i], 3)}${where}`;
  const survival = (i: number): string => plain(Math.exp(logS[i]), 4);

  // Only the stretch where survival is neither 1 nor gone must have values.
  const first = logS.findIndex((value) => !Number.isNaN(value));
  const gone = logS.findIndex((value, i) => i > AGES_NEAR_ZERO.length && value < ALL_FAILED);
  const last = gone >= 0 && logS[first] > ALL_FAILED ? gone : TRIAL_AGES.length - FAR_AGES;
  const judged = logS.subarray(0, last + 1);

  const missing = judged.findIndex((value, i) => i > FAR_AGES && Number.isNaN(value));
  if (missing >= 0) {
    return {
      what: `This formula gives no survival between 0 and 1 at ${at(missing)}.`,
      advice: `Check its signs, and its logs and roots. ${SAY_SUPPORT}`,
    };
  }

  const aboveOne = judged.findIndex((value) => value > ROUNDING);
  if (aboveOne >= 0) {
    return {
      what: `This formula makes the survival ${survival(aboveOne)}, above 1, at ${at(aboveOne)}.`,
      advice: `Check its signs. ${SAY_SUPPORT}`,
    };
  }

  const rising = judged.findIndex((value, i) => i > first && value > logS[i - 1] + ROUNDING * (1 + Math.abs(value)));
  if (rising >= 0) {
    return {
      what: `This formula makes the survival rise with age, near ${at(rising)}.`,
      advice: "A survival falls from 1; a CDF rises from 0.",
      rises: true,
    };
  }

  if (logS[first] < NOT_NEW && logS[first + 1] > STILL_CHANGING * logS[first]) {
    const start = ages[0] > 0 && ages[0] === TRIAL_AGES[0] ? "0" : plain(ages[0], 3);
    return {
      what: `This formula makes the survival ${survival(first)} at t = ${start}${where}, not 1.`,
      advice: `Every unit must be alive where lives start. ${SAY_SUPPORT}`,
    };
  }

  return undefined;
}

/** For a support with an end, by which every unit must have failed. */
export function endFault(logS: Float64Array, end: number, where: string): ShapeFault | undefined {
  const [before, last] = [logS[logS.length - FAR_AGES], logS[logS.length - 1]];
  const isStillFalling = last < STILL_CHANGING * before;
  if (end === Infinity || isStillFalling || !(last > ALL_FAILED / 2)) return undefined;

  return {
    what: `This formula leaves the survival at ${plain(Math.exp(last), 4)} at t = ${plain(end, 3)}${where}, not 0.`,
    advice: "Every unit must have failed by the end of the support.",
  };
}

/**
 * The first age, up to twice `oldest`, at which the survival with these inputs rises or has no value.
 * That can happen where a `real` parameter changes sign.
 */
export function firstFault(lifetime: JointLifetime, inputs: Float64Array, oldest: number): number | undefined {
  let previous = 0;

  for (const logShare of evenly(-12, Math.LN2, 200)) {
    const age = oldest * Math.exp(logShare);
    const logSurvival = lifetime.logValue(inputs, SURVIVAL, age);
    const falls = logSurvival <= previous + ROUNDING;
    if (previous > ALL_FAILED && !falls) return age;

    previous = logSurvival;
  }
  return undefined;
}
