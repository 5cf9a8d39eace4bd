// The parameters of a family that only multiply its hazard, such as a rate or a Weibull's scale.
import { rowTime } from "../../families/age-rows";
import { exponentialRate } from "../../math/exponential-rate";
import { input } from "../../math/graph";
import { range } from "../../math/sequences";
import { JointLifetime, SURVIVAL } from "./joint-lifetime";
import type { LifetimeModel } from "./model";
import { kernelStrata } from "./strata";

/** At every age, the log hazard is linear in this input, with one slope. */
export interface HazardFactor {
  place: number;
  /** That slope, unless it depends on other inputs. */
  slope?: number;
}

const known = new WeakMap<JointLifetime, HazardFactor[]>();

/** Of one cause's lifetime. They are read from its formula, not found by trial, so they hold for all inputs. */
export function hazardFactorsOf(lifetime: JointLifetime): HazardFactor[] {
  const factors = known.get(lifetime) ?? findFactors(lifetime);
  known.set(lifetime, factors);
  return factors;
}

/**
 * The slope of a cause's log hazard as a parameter's coordinates, its knob, move together. Nothing unless that is one
 * number at all these levels, and the knob moves no other parameter there.
 */
export function logHazardSlope(
  model: LifetimeModel,
  cause: number,
  { parameter, knob }: { parameter: number; knob: readonly number[] },
  levels?: readonly number[],
): number | undefined {
  // Covariates make each unit a level, which are too many to go through.
  if (model.conditions.hasSchedules || kernelStrata(model).covariates.length > 0) return undefined;

  const slope = hazardFactorsOf(JointLifetime.of([model.families[cause]])).find(
    ({ place }) => place === parameter,
  )?.slope;
  if (slope === undefined) return undefined;

  const inKnob = new Set(knob);
  const movesAsItShould = (level: number, other: number): boolean =>
    model.atLevel(level, 1 << other).forms.every(({ index, weight }, place) => {
      const weights = weight.filter((_, k) => inKnob.has(index[k]));
      return other === cause && place === parameter ? weights.length === 1 && weights[0] === 1 : weights.length === 0;
    });
  const isAloneAt = (level: number): boolean => model.causes.every((_, other) => movesAsItShould(level, other));
  return (levels ?? range(model.levels.length)).every(isAloneAt) ? slope : undefined;
}

function findFactors(lifetime: JointLifetime): HazardFactor[] {
  // A failure at age 0 then counts by its chance, which is not proportional to anything.
  if (lifetime.failsByZero) return [];

  const logSurvival = lifetime.logTerm(SURVIVAL, rowTime());
  return range(lifetime.size).flatMap((place) => {
    const rate = exponentialRate(logSurvival, input(place));
    return rate ? { place, slope: rate.op === "const" ? rate.value : undefined } : [];
  });
}
