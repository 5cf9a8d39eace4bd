// Whether a parameter of a family rescales time, and by what power: 1 for a time scale, −1 for a rate.
import { ownerOf, placesOf } from "../../families/anatomy";
import type { Family } from "../../families/family";
import { typicalInputs } from "./family-traits";
import { JointLifetime } from "./joint-lifetime";

/** Cumulative hazards whose ages are watched. */
const HAZARDS = [0.05, 0.5, 2];
/** Moves of the parameter itself, and of the other free ones, on their links. */
const STEPS = [-0.7, 1];
const OTHER_STEPS = [0, 0.4];
const TOLERANCE = 1e-6;
/** Enough to leave out the noise of the search for an age. */
const DIGITS = 8;

/**
 * The change in the parameter, on its link, that makes every life e times longer whatever the other free ones are.
 * In a family built from others, those are the lives of the part that it belongs to.
 */
export function timePowerOf(whole: Family, name: string, fixed: ReadonlyMap<string, number>): number | undefined {
  const names = whole.parameters.map((parameter) => parameter.name);
  const piece = ownerOf(whole, names.indexOf(name));
  const { family } = piece;
  const held = placesOf(piece).map((each) => fixed.get(names[each]));
  const lifetime = JointLifetime.of([family]);
  const place = names.indexOf(name) - piece.first;

  const stretches = OTHER_STEPS.flatMap((otherStep) => {
    const inputs = trialInputs(family, held, otherStep);
    return STEPS.flatMap((step) => {
      const moved = inputs.with(place, inputs[place] + step);
      return HAZARDS.map((hazard) => (lifetime.logAgeAt(moved, hazard) - lifetime.logAgeAt(inputs, hazard)) / step);
    });
  });

  const [stretch] = stretches;
  const isUniform = stretches.every((other) => Math.abs(other - stretch) < TOLERANCE * Math.abs(stretch));
  return isUniform ? Number((1 / stretch).toPrecision(DIGITS)) : undefined;
}

function trialInputs(family: Family, heldValues: readonly (number | undefined)[], step: number): Float64Array {
  const inputs = typicalInputs(family);
  for (const [k, { link }] of family.parameters.entries()) {
    const held = heldValues[k];
    inputs[k] = held === undefined ? inputs[k] + step : link.forward(held);
  }
  return inputs;
}
