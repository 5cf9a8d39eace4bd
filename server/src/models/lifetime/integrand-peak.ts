// Where a sub-density is highest in log age, for an integral so small that only its logarithm can be held.
import { increasingRoot } from "../../math/roots";
import { LOG_AGE_LIMIT, type Bulk } from "./age-integral";
import type { JointLifetime } from "./joint-lifetime";

export interface Peak extends Bulk {
  /** Of t · g(t). */
  logHeight: number;
}

/** In log age. */
const NUDGE = 1e-4;
const TOLERANCE = 1e-6;

/** Between two log ages. Nothing where the set's causes cannot strike. */
export function peakOfIntegrand(
  joint: JointLifetime,
  inputs: Float64Array,
  set: number,
  from: number,
  to: number,
): Peak | undefined {
  const heightAt = (logAge: number): number => joint.logValue(inputs, set, Math.exp(logAge)) + logAge;
  const slopeAt = (logAge: number): number => (heightAt(logAge + NUDGE) - heightAt(logAge - NUDGE)) / (2 * NUDGE);

  const isRisingAtEnd = to < Infinity && slopeAt(to) > 0;
  const top = isRisingAtEnd ? to : increasingRoot((logAge) => -slopeAt(logAge), 0, LOG_AGE_LIMIT, TOLERANCE);
  const centre = Math.max(from, Math.min(to, top));
  const logHeight = heightAt(centre);
  if (!Number.isFinite(logHeight)) return undefined;

  const bend = (slopeAt(centre + NUDGE) - slopeAt(centre - NUDGE)) / (2 * NUDGE);
  const steepness = Math.max(1, Math.abs(slopeAt(centre)), Math.sqrt(Math.abs(bend)) || 0);
  return { centre, width: 1 / steepness, logHeight };
}
