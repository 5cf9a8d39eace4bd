// Pins a likelihood band to the tables' calibrated intervals, by giving it the cut-offs that their ends imply.
import type { Sides } from "../../../api/results";
import { directionOf } from "../../../fitting/confidence";
import { Delta } from "../../../fitting/delta";
import { Profile } from "../../../fitting/profile";
import type { LifetimeAtStress } from "../../../models/lifetime/model";
import { valueOf, type LifeQuestion, type Term } from "../../../models/quantity";
import type { Fit } from "../../fitted";
import type { Estimated } from "../value-remarks";

/** The profile is followed to an end in this many strides. */
const STRIDES = 4;
/** In standard errors: a profile that stops further than this from the end has not reached it. */
const REACHED = 0.05;
/** A pin that narrows the band has lost its hold this far beyond the outermost one. Places are logarithms. */
const HOLD = 1;

const SIDES: Record<Sides, number[]> = { lower: [-1], upper: [1], two_sided: [-1, 1] };

/** One end of a life function's calibrated interval. */
export interface CalibratedEnd {
  question: LifeQuestion;
  /** The age or share that was asked about. */
  argument: number;
  value: number;
  /** −1 or +1, on the link's scale. */
  side: number;
  /** The root of the likelihood ratio there. NaN where the end is open, or no band could pass through it. */
  cutoff: number;
}

/** A cut-off for one side of a band, at a place along its curve. */
export interface Pin extends Pick<CalibratedEnd, "side" | "cutoff"> {
  place: number;
}

/** Of the quantities whose tables lead with the calibrated interval. */
export function calibratedEnds(fit: Fit, estimated: readonly Estimated[]): CalibratedEnd[] {
  return estimated.filter(({ result }) => result.recommended === "calibrated").flatMap((each) => endsOf(fit, each));
}

function endsOf(fit: Fit, { quantity, result }: Estimated): CalibratedEnd[] {
  const question = quantity.origin;
  if (question?.kind !== "life") return [];

  const argument = fixedValue(question.argument, fit);
  if (!Number.isFinite(argument)) return [];

  return SIDES[result.bounds ?? "two_sided"].map((end) => {
    const value = result.intervals.calibrated[end < 0 ? 0 : 1];
    const side = end * directionOf(quantity.link);
    return { question, argument, value, side, cutoff: cutoffAt(fit, quantity, value, side) };
  });
}

/** NaN for an argument that is itself estimated: such a quantity is no point of a curve. */
function fixedValue(argument: Term | number, { estimate }: Fit): number {
  if (typeof argument === "number") return argument;
  return argument.coordinates.length === 0 ? valueOf(argument, estimate.x) : NaN;
}

function cutoffAt({ fitter, estimate }: Fit, term: Term, value: number, side: number): number {
  const { u, spread } = new Delta().measure(term, estimate);
  const end = term.link.forward(value);
  if (!Number.isFinite(end) || !(side * (end - u) > 0)) return NaN;

  const profile = new Profile(fitter, estimate, term, spread);
  let point = profile.heldAt(u + (end - u) / STRIDES);
  for (let stride = 2; point && stride <= STRIDES; stride++) {
    point = profile.heldAt(u + ((end - u) * stride) / STRIDES, point);
  }
  if (!point || Math.abs(point.u - end) > REACHED * spread) return NaN;
  return point.root + side * (end - point.u) * Math.abs(point.slope);
}

export function isAbout({ question }: CalibratedEnd, { stress, causes }: LifetimeAtStress, given = 0): boolean {
  const isSameStress = question.stress.every((value, k) => value === stress[k]);
  return isSameStress && question.causes === causes && question.given === given;
}

/**
 * Between pins the cut-off is interpolated. Beyond them it is not known, and the bias that a pin corrects may turn
 * round, so there it goes back to `z` if that is the wider.
 */
export function cutoffAlong(pins: readonly Pin[], side: number, place: number, z: number): number {
  const own = pins.filter((pin) => pin.side === side).sort((a, b) => a.place - b.place);
  if (own.length === 0) return z;

  const released = ({ place: held, cutoff }: Pin, way: number): Pin => ({
    side,
    place: held + way * HOLD,
    cutoff: Math.max(z, cutoff),
  });
  const knots = [released(own[0], -1), ...own, released(own[own.length - 1], 1)];
  const next = knots.findIndex((knot) => knot.place > place);
  if (next <= 0) return knots[next === 0 ? 0 : knots.length - 1].cutoff;

  const [from, to] = [knots[next - 1], knots[next]];
  return from.cutoff + ((to.cutoff - from.cutoff) * (place - from.place)) / (to.place - from.place);
}
