// The exact interval, where one coordinate sets the expected number of events Λ. With r events, 2Λ lies between
// quantiles of χ²(2r) and χ²(2r + 2), or of χ²(2r) alone if watching stopped at the last event.
import type { Interval } from "../../api/results";
import { chiSquareAbove } from "../../math/incomplete-gamma";
import { range } from "../../math/sequences";
import type { EventCount } from "../../models/problem";
import { directionOf, intervalOf, tailOf } from "../confidence";
import { eventlessBound, eventlessPart } from "./eventless";
import { hasStandardError, type Estimand, type IntervalMethod } from "./method";

/** A quantity must move one way over this many steps from one end to the other. */
const STEPS_BETWEEN_ENDS = 8;
/** For a one-sided bound, also this far past the open end, in log Λ. */
const PAST_OPEN_END = [0.5, 1, 2, 4];
/** A step back of less than this share of the whole move is rounding. */
const ROUNDING = 1e-9;

export const EXACT: IntervalMethod = {
  name: "exact",
  label: "exact",
  help:
    "From χ², where the one free parameter multiplies the hazard: an exponential, or a Weibull with a known shape. " +
    "It is always given where it applies; name it to have it in a simulation.",
  given: "always",
  applies: (estimand) => eventCountOf(estimand) !== undefined || eventlessPart(estimand) !== undefined,

  ends(estimand) {
    const count = eventCountOf(estimand);
    return count ? chiSquareInterval(estimand, count) : eventlessBound(estimand);
  },
};

/** The events that the quantity's estimate rests on, if it rests on nothing else. */
export function eventCountOf(estimand: Estimand): EventCount | undefined {
  const { term, fitter } = estimand;
  if (term.coordinates.length !== 1 || !hasStandardError(estimand)) return undefined;

  const count = fitter.surface.eventCount?.(term.coordinates[0]);
  return count && count.events > 0 ? count : undefined;
}

/** Nothing for a quantity that does not move one way with Λ. */
function chiSquareInterval(estimand: Estimand, { events, slope, endsAtEvent }: EventCount): Interval | undefined {
  const { term, estimate, confidence } = estimand;
  const [i] = term.coordinates;
  const x = estimate.x.slice();
  // At the estimate Λ is r, so each end is a known multiple of it.
  const linkedAt = (logMultiple: number): number => {
    x[i] = estimate.x[i] + logMultiple / slope;
    return term.linked(x, 0).value;
  };

  const tail = tailOf(confidence);
  const fewest = Math.log(chiSquareAbove(1 - tail, 2 * events) / (2 * events));
  const most = Math.log(chiSquareAbove(tail, 2 * events + (endsAtEvent ? 0 : 2)) / (2 * events));
  const trials = term.form ? [fewest - 1, most + 1] : trialsAround(fewest, most, confidence.bounds !== "two_sided");
  const trend = trendOf(trials.map(linkedAt)) * directionOf(term.link);
  if (!trend) return undefined;

  return intervalOf(confidence, term.link, (side) => term.link.inverse(linkedAt(side === trend ? most : fewest)));
}

function trialsAround(from: number, to: number, isOpen: boolean): number[] {
  const between = range(STEPS_BETWEEN_ENDS + 1).map((k) => from + ((to - from) * k) / STEPS_BETWEEN_ENDS);
  const past = isOpen ? PAST_OPEN_END.flatMap((distance) => [from - distance, to + distance]) : [];
  return [...between, ...past].sort((a, b) => a - b);
}

/** +1 if the values rise, −1 if they fall, and else 0. */
function trendOf(values: readonly number[]): number {
  const move = values[values.length - 1] - values[0];
  const isSteady = values.slice(1).every((value, k) => (value - values[k]) / move > -ROUNDING);
  return isSteady ? Math.sign(move) : 0;
}
