// What can be learnt about a family by trying it: which parameter sets how much fails, and how each follows the time unit.
// Starting values come from these, so a user's family needs none.
import { increasingRoot } from "../../math/roots";
import { range } from "../../math/summary";
import type { FamilyDefinition } from "../../language/study";
import { JointLifetime } from "./joint-lifetime";

export interface Traits {
  /** Parameters that can move the cumulative hazard through its whole range, best first, each with the direction in which it does. */
  anchors: { parameter: number; direction: number }[];
  /** Each parameter's unit is time to this power. A `real` one that shifts with log time has `shifts` instead. */
  powers: number[];
  shifts: boolean[];
}

const known = new WeakMap<JointLifetime, Traits>();

/** A plain, slightly uneven point, so that no two parameters cancel by accident. */
export const typicalInputs = (family: FamilyDefinition): Float64Array =>
  Float64Array.from([...family.parameters.map(({ real }, k) => (real ? 0.3 : 0.15) + 0.11 * k), 0]);

function findAnchors(law: JointLifetime, family: FamilyDefinition): Traits["anchors"] {
  const scored = family.parameters.flatMap(({ name }, parameter) => {
    const logHazards = [-12, -4, -1, 0, 1, 4, 12].map((step) => {
      const inputs = typicalInputs(family);
      inputs[parameter] += step;
      return Math.log(law.cumulativeHazard(inputs, 0.7));
    });
    const direction = Math.sign(logHazards[4] - logHazards[2]);
    const ends = [logHazards[0], logHazards[6]];
    const monotone = logHazards
      .slice(1)
      .every((value, i) => value === logHazards[i] || direction * (value - logHazards[i]) >= -1e-9);
    if (!monotone || !(Math.min(...ends) < -4 && Math.max(...ends) > 1.5)) return [];
    // A multiplier of the hazard is best: matching the number of failures is then exactly its maximum.
    const multiplies = Math.abs(Math.abs(logHazards[5] - logHazards[1]) - 8) < 1e-6;
    return [{ parameter, direction, score: multiplies ? 2 : name === family.scale ? 1 : 0 }];
  });
  return scored.sort((a, b) => b.score - a.score).map(({ parameter, direction }) => ({ parameter, direction }));
}

/** Looks for powers under which stretching time by e changes nothing that the anchor, if one is given, cannot undo. */
function findPowers(
  law: JointLifetime,
  family: FamilyDefinition,
  anchor: Traits["anchors"][number] | undefined,
): Pick<Traits, "powers" | "shifts"> | undefined {
  const { parameters } = family;
  const base = typicalInputs(family);
  const others = range(parameters.length).filter((k) => k !== anchor?.parameter);
  const target = [0.7, 0.2, 1.9].map((t) => Math.log(law.cumulativeHazard(base, t)));
  const choices = [0, -1, 1, -2, 2];
  for (let trial = 0; trial < Math.min(choices.length ** others.length, 3125); trial++) {
    const powers = parameters.map(() => 0);
    const inputs = base.slice();
    others.forEach((k, place) => {
      powers[k] = choices[Math.floor(trial / choices.length ** place) % choices.length];
      inputs[k] = parameters[k].real ? base[k] * Math.exp(powers[k]) : base[k] + powers[k];
    });
    const miss = (i: number): number => Math.log(law.cumulativeHazard(inputs, [0.7, 0.2, 1.9][i] * Math.E)) - target[i];
    const shifts = parameters.map(() => false);
    if (anchor) {
      const k = anchor.parameter;
      const move = (step: number): number => (inputs[k] = base[k] + step);
      powers[k] = increasingRoot((step) => anchor.direction * (move(step), miss(0)), 0, 30, 1e-9);
      move(powers[k]);
      shifts[k] = parameters[k].real;
    }
    if ([0, 1, 2].every((i) => Math.abs(miss(i)) < 1e-6)) return { powers, shifts };
  }
  return undefined;
}

export function traitsOf(family: FamilyDefinition): Traits {
  const law = JointLifetime.of([family]);
  let traits = known.get(law);
  if (!traits) {
    const anchors = findAnchors(law, family);
    const scale = anchors.find(({ parameter }) => family.parameters[parameter].name === family.scale);
    const units = findPowers(law, family, undefined) ??
      findPowers(law, family, scale ?? anchors[0]) ?? {
        powers: family.parameters.map(() => 0),
        shifts: family.parameters.map(() => false),
      };
    known.set(law, (traits = { anchors, ...units }));
  }
  return traits;
}
