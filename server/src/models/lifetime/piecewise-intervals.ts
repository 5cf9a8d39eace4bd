// The likelihood's term for a failure from some of the causes, found at an inspection, where one sweep of nodes would
// miss part of the interval's chance or of its derivatives.
import { addJets, constantJet, formJet, logJet } from "../../math/jet";
import type { Order } from "../../math/kernel";
import { coordinate } from "../../math/linear-form";
import { range } from "../../math/sequences";
import { incidenceByZero } from "./incidence-by-zero";
import type { JointLifetime } from "./joint-lifetime";
import { piecewiseIntegralOf } from "./piecewise-integral";

/** Tells the intervals that need `logChanceInPieces`. Nothing for a life in which none does. */
export function unevenIntervals(
  joint: JointLifetime,
  inputs: Float64Array,
): ((from: number, to: number) => boolean) | undefined {
  const integral = piecewiseIntegralOf(joint);
  const isSigned = joint.failsByZero === "below";
  if (!integral.isNeeded && !isSigned) return undefined;

  const cuts = integral.cutsAt(inputs);
  return (from, to) => (isSigned && from === 0) || cuts.some((age) => age >= from && age <= to);
}

/** log ∫ g over an interval, with its derivatives in the inputs, packed as a kernel would leave them. */
export function logChanceInPieces(
  joint: JointLifetime,
  values: Float64Array,
  set: number,
  [from, to]: number[],
  order: Order,
): number[] {
  const { size } = joint;
  const own = values.slice(0, size);
  const point = { values, order, jets: range(size).map((k) => formJet(coordinate(k), own, order)) };

  const hazardAtStart = joint.cumulativeHazard(values, from);
  const integral = piecewiseIntegralOf(joint).between(point, set, from, constantJet(to, size, order), hazardAtStart);
  const reachesBelowZero = from === 0 && joint.failsByZero === "below";
  const { value, gradient, hessian } = logJet(
    reachesBelowZero ? addJets(integral, incidenceByZero(joint, point, set)) : integral,
  );

  const lowerTriangle = order > 1 ? range(size).flatMap((a) => hessian.slice(a * size, a * size + a + 1)) : [];
  return [value - hazardAtStart, ...gradient, ...lowerTriangle];
}
