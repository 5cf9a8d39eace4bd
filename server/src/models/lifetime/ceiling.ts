// The ceiling of a life in which some units never fail.
import { LOG_AGE_LIMIT } from "./age-integral";
import type { LifetimeAtStress } from "./model";

/** A smaller share of the units, or of their cumulative hazard, is none. */
const NEGLIGIBLE = 1e-10;

/** An age by which all have failed that ever will. Nothing where they all do. */
export function ageAtCeiling(lifetime: LifetimeAtStress, x: Float64Array): number | undefined {
  const { joint } = lifetime;
  const inputs = lifetime.inputsAt(x);
  const hazardAt = (logAge: number): number => joint.cumulativeHazard(inputs, Math.exp(logAge));

  const final = hazardAt(LOG_AGE_LIMIT);
  const hasLevelled = hazardAt(LOG_AGE_LIMIT / 2) > final * (1 - NEGLIGIBLE);
  if (!(hasLevelled && final > 0 && Math.exp(-final) > NEGLIGIBLE)) return undefined;
  return Math.exp(joint.logAgeAt(inputs, final * (1 - NEGLIGIBLE)));
}
