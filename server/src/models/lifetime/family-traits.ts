// What trying a family shows: which parameter sets how much fails, and how each follows the time unit.
// Starting values come from these, so a user's family needs none.
import type { Family, FamilyParameter } from "../../families/family";
import { supportAt } from "../../families/support";
import { increasingRoot } from "../../math/roots";
import { range } from "../../math/sequences";
import { JointLifetime } from "./joint-lifetime";

/** A parameter that can move the cumulative hazard through its whole range. */
export interface AnchorTrait {
  /** Its place among the family's parameters. */
  parameter: number;
  /** 1 if the hazard grows with it, else −1. */
  direction: number;
  /** Whether the cumulative hazard is proportional to it, or to its reciprocal. */
  isMultiplier: boolean;
}

/** How the parameters follow the time unit. */
interface TimeUnits {
  /** Each parameter's unit is time to this power. */
  powers: number[];
  /** True for a real parameter that instead shifts with log time, by its power. */
  shifts: boolean[];
}

export interface Traits extends TimeUnits {
  /** Best first. */
  anchors: AnchorTrait[];
}

/** Ages at which the hazard is tried. */
const AGES = [0.7, 0.2, 1.9];
/** Where a support has an end, they lie at these shares of it. */
const SHARES_OF_SUPPORT = [0.5, 0.2, 0.8];
/** Typical values for the parameters at which lives start and end. All ages that are tried lie between them. */
const TYPICAL_EDGES = { start: 0.1, end: 8 };
const TOLERANCE = 1e-6;

/** Moves of an input from its typical value. */
const NEAR_STEP = 1;
const MIDDLE_STEP = 4;
const FAR_STEP = 12;
const STEPS = [-FAR_STEP, -MIDDLE_STEP, -NEAR_STEP, 0, NEAR_STEP, MIDDLE_STEP, FAR_STEP];

/** An anchor takes the log cumulative hazard from where few units fail to where nearly all do. */
const FEW_FAIL = -4;
const NEARLY_ALL_FAIL = 1.5;
const ROUNDING = 1e-9;

const LIKELY_POWERS = [0, -1, 1, -2, 2];
const MOST_TRIALS = LIKELY_POWERS.length ** 5;
const LARGEST_POWER = 30;

/** By lifetime, which like families share, and by the family itself, which is quicker to look up. */
const known = new WeakMap<JointLifetime | Family, Traits>();

/** Whether the parameter is fitted on its own scale, as one of either sign is. */
export function isReal({ link }: FamilyParameter): boolean {
  return link.isIdentity === true;
}

/** A plain, slightly uneven point, so that no two parameters cancel by accident. It ends with the spare input. */
export function typicalInputs(family: Family): Float64Array {
  const inputs = family.parameters.map((parameter, k) => {
    const atEdge = parameter.edge ? parameter.link.forward(TYPICAL_EDGES[parameter.edge]) : NaN;
    return Number.isFinite(atEdge) ? atEdge : (isReal(parameter) ? 0.3 : 0.15) + 0.11 * k;
  });
  return Float64Array.from([...inputs, 0]);
}

/** The typical point, with one input moved. */
export function movedInputs(family: Family, parameter: number, step: number): Float64Array {
  const inputs = typicalInputs(family);
  inputs[parameter] += step;
  return inputs;
}

export function traitsOf(family: Family): Traits {
  const found = known.get(family);
  if (found) return found;

  const lifetime = JointLifetime.of([family]);
  let traits = known.get(lifetime);
  traits ??= family.recipe ? inheritedTraits(family, family.recipe.parts) : new FamilyTrial(family, lifetime).traits();
  known.set(lifetime, traits).set(family, traits);
  return traits;
}

/** Of what a combinator adds, a threshold is a time and the rest are shares. */
function inheritedTraits({ parameters }: Family, parts: readonly Family[]): Traits {
  const ofParts = parts.map(traitsOf);
  const powers = ofParts.flatMap((traits) => traits.powers);
  const shifts = ofParts.flatMap((traits) => traits.shifts);
  return {
    anchors: ofParts[0].anchors.map((anchor) => ({ ...anchor, isMultiplier: false })),
    powers: parameters.map(({ edge }, k) => powers[k] ?? (edge ? 1 : 0)),
    shifts: parameters.map((_, k) => shifts[k] ?? false),
  };
}

function trialAges(family: Family): number[] {
  const [start, end] = supportAt(family, typicalInputs(family));
  if (AGES.every((age) => age > start && age < end)) return AGES;

  const from = Math.max(0, start);
  return end < Infinity ? SHARES_OF_SUPPORT.map((share) => from + share * (end - from)) : AGES.map((age) => from + age);
}

class FamilyTrial {
  private readonly ages: number[];

  constructor(
    private readonly family: Family,
    private readonly lifetime: JointLifetime,
  ) {
    this.ages = trialAges(family);
  }

  traits(): Traits {
    const { parameters } = this.family;
    const anchors = this.anchors();
    const best = anchors.find(({ parameter }) => this.isScale(parameter)) ?? anchors.at(0);
    const none = { powers: parameters.map(() => 0), shifts: parameters.map(() => false) };

    return { anchors, ...(this.timeUnits() ?? this.timeUnits(best) ?? none) };
  }

  private isScale(parameter: number): boolean {
    return this.family.scales.includes(this.family.parameters[parameter].name);
  }

  private logHazard(inputs: Float64Array, age: number): number {
    return Math.log(this.lifetime.cumulativeHazard(inputs, age));
  }

  private logHazardAfter(parameter: number, step: number): number {
    return this.logHazard(movedInputs(this.family, parameter, step), this.ages[0]);
  }

  private anchors(): AnchorTrait[] {
    return range(this.family.parameters.length)
      .flatMap((parameter) => this.asAnchor(parameter) ?? [])
      .sort((a, b) => this.merit(b) - this.merit(a));
  }

  private asAnchor(parameter: number): AnchorTrait | undefined {
    if (this.family.parameters[parameter].edge) return undefined;

    const after = (step: number): number => this.logHazardAfter(parameter, step);
    const direction = Math.sign(after(NEAR_STEP) - after(-NEAR_STEP));

    const path = STEPS.map(after);
    const isMonotone = path
      .slice(1)
      .every((value, i) => value === path[i] || direction * (value - path[i]) >= -ROUNDING);

    const ends = [after(-FAR_STEP), after(FAR_STEP)];
    const spansRange = Math.min(...ends) < FEW_FAIL && Math.max(...ends) > NEARLY_ALL_FAIL;

    const change = Math.abs(after(MIDDLE_STEP) - after(-MIDDLE_STEP));
    const isMultiplier = Math.abs(change - 2 * MIDDLE_STEP) < TOLERANCE;
    return isMonotone && spansRange ? { parameter, direction, isMultiplier } : undefined;
  }

  /** A multiplier of the hazard is best: matching the number of failures is then exactly its maximum. */
  private merit({ parameter, isMultiplier }: AnchorTrait): number {
    if (isMultiplier) return 2;

    return this.isScale(parameter) ? 1 : 0;
  }

  /** Looks for powers under which stretching time by e changes nothing that the anchor, if given, cannot undo. */
  private timeUnits(anchor?: AnchorTrait): TimeUnits | undefined {
    const { parameters } = this.family;
    const typical = typicalInputs(this.family);
    const { ages } = this;
    const unstretched = ages.map((age) => this.logHazard(typical, age));
    const miss = (inputs: Float64Array, i: number): number => this.logHazard(inputs, ages[i] * Math.E) - unstretched[i];

    for (const powers of powersToTry(parameters.length, anchor?.parameter)) {
      const inputs = this.stretchedInputs(powers);

      if (anchor) {
        const { parameter, direction } = anchor;
        const excess = (step: number): number => {
          inputs[parameter] = typical[parameter] + step;
          return direction * miss(inputs, 0);
        };
        powers[parameter] = increasingRoot(excess, 0, LARGEST_POWER, ROUNDING);
        inputs[parameter] = typical[parameter] + powers[parameter];
      }

      if (ages.every((_, i) => Math.abs(miss(inputs, i)) < TOLERANCE)) {
        return { powers, shifts: parameters.map((each, k) => k === anchor?.parameter && isReal(each)) };
      }
    }
    return undefined;
  }

  /** The typical point after time is stretched by e, if the parameters' units have these powers. */
  private stretchedInputs(powers: readonly number[]): Float64Array {
    const inputs = typicalInputs(this.family);
    for (const [k, parameter] of this.family.parameters.entries()) {
      if (isReal(parameter)) inputs[k] *= Math.exp(powers[k]);
      else inputs[k] += powers[k];
    }
    return inputs;
  }
}

/** Each way to give the parameters likely powers, counted like digits. The one that is `skipped` always has 0. */
function* powersToTry(parameters: number, skipped: number | undefined): Generator<number[]> {
  const varied = range(parameters).filter((k) => k !== skipped);
  const choices = LIKELY_POWERS.length;
  const trials = Math.min(choices ** varied.length, MOST_TRIALS);

  for (let trial = 0; trial < trials; trial++) {
    const powers = range(parameters).map(() => 0);
    for (const [place, k] of varied.entries()) {
      powers[k] = LIKELY_POWERS[Math.floor(trial / choices ** place) % choices];
    }
    yield powers;
  }
}
