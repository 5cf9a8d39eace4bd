// A coordinate that only multiplies cumulative hazards. All that data say of it is a count of failures in an exposure.
import type { Rows } from "../../data/rows";
import type { EventCount } from "../problem";
import type { LifetimeAtStress, LifetimeModel } from "./model";

export interface Multiplier {
  /** By level, the set of causes whose hazards it multiplies. */
  causes: number[];
  /** Of the log cumulative hazard in the coordinate. */
  slope: number;
}

/** A multiplier is tried at the ages that have these cumulative hazards, with these moves of the coordinate. */
const TRIAL_HAZARDS = [0.01, 0.5, 4];
const TRIAL_STEPS = [-1, 0.5];
const SAME_SLOPE = 1e-9;

/** Nothing unless the coordinate multiplies every hazard that it touches, all alike, and is alone in moving them. */
export function multiplierAt(model: LifetimeModel, coordinate: number): Multiplier | undefined {
  if (model.copula) return undefined;

  const causes = model.levels.map(() => 0);
  let slope: number | undefined;
  for (const level of model.levels.keys()) {
    for (const cause of model.causes.keys()) {
      const lifetime = model.atLevel(level, 1 << cause);
      const { coordinates } = lifetime;
      if (!coordinates.includes(coordinate)) continue;
      if (coordinates.length > 1) return undefined;

      const slopes = trialSlopes(lifetime, coordinate, model.size);
      slope ??= slopes[0];
      if (!areAll(slope, slopes)) return undefined;
      causes[level] |= 1 << cause;
    }
  }
  return slope ? { causes, slope } : undefined;
}

function areAll(slope: number, slopes: readonly number[]): boolean {
  return slopes.every((each) => Math.abs(each / slope - 1) < SAME_SLOPE);
}

function trialSlopes(lifetime: LifetimeAtStress, coordinate: number, size: number): number[] {
  const x = new Float64Array(size);
  const inputsAfter = (step: number): Float64Array => {
    x[coordinate] = step;
    return lifetime.inputsAt(x);
  };

  return TRIAL_HAZARDS.flatMap((hazard) => {
    const age = Math.exp(lifetime.joint.logAgeAt(inputsAfter(0), hazard));
    const hazardAfter = (step: number): number => lifetime.joint.cumulativeHazard(inputsAfter(step), age);
    return TRIAL_STEPS.map((step) => Math.log(hazardAfter(step) / hazardAfter(0)) / step);
  });
}

/** Nothing if a failure's time is not exact, or it is not known whether the failure is one to count. */
export function failureCount({ causes, slope }: Multiplier, rows: Rows): EventCount | undefined {
  let events = 0;
  for (let i = 0; i < rows.length; i++) {
    const counted = causes[rows.level[i]];
    const set = rows.causes[i];
    if (counted === 0 || set === 0) continue;
    if (rows.after[i] < rows.time[i]) return undefined;
    if ((set & counted) === 0) continue;
    if ((set & ~counted) !== 0) return undefined;
    events += rows.count[i];
  }
  return { events, slope, endsAtEvent: !rows.endedByClock && endsAtFailure(causes, rows) };
}

/** At every level, the last thing seen is a counted failure, and survivors only ever left at a failure. */
function endsAtFailure(causes: readonly number[], rows: Rows): boolean {
  const lastCounted = causes.map(() => -Infinity);
  for (let i = 0; i < rows.length; i++) {
    const level = rows.level[i];
    if (rows.causes[i] & causes[level]) lastCounted[level] = Math.max(lastCounted[level], rows.time[i]);
  }

  const departures = causes.map(() => new Set<number>());
  for (let i = 0; i < rows.length; i++) {
    const level = rows.level[i];
    if (causes[level] === 0) continue;
    if (rows.time[i] > lastCounted[level]) return false;
    if (rows.causes[i] === 0) departures[level].add(rows.time[i]);
  }

  for (let i = 0; i < rows.length; i++) {
    if (rows.causes[i] !== 0) departures[rows.level[i]].delete(rows.time[i]);
  }
  return departures.every(({ size }) => size === 0);
}
