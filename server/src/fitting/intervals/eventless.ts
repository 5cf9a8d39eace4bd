// With no failures and one free parameter, the exact one-sided bound ("Weibayes"): the value at which seeing no failure
// has chance 1 − level. The other end is where the estimate was heading.
import type { Interval } from "../../api/results";
import { increasingRoot } from "../../math/roots";
import type { Component } from "../../models/problem";
import { valueOf } from "../../models/quantity";
import { directionOf } from "../confidence";
import { isEstimable } from "../delta";
import type { Estimand } from "./method";

/** On the coordinate's own scale. */
const FURTHEST_STEP = 1e4;

/** The part of the likelihood that the quantity rests on, if that has no events and one coordinate, which ran away. */
export function eventlessPart({ term, fitter, estimate }: Estimand): Component | undefined {
  if (isEstimable(term, estimate) || term.coordinates.length !== 1) return undefined;

  const [i] = term.coordinates;
  const part = fitter.likelihood.components.find(({ coordinates }) => coordinates.length === 1 && coordinates[0] === i);
  if (!part || fitter.surface.hasEvents(part) || estimate.drift[i] === 0) return undefined;
  return part;
}

export function eventlessBound(estimand: Estimand): Interval | undefined {
  const { term, fitter, estimate, confidence } = estimand;
  const part = eventlessPart(estimand);
  if (!part) return undefined;

  const [i] = part.coordinates;
  const heading = Math.sign(estimate.drift[i]);
  const x = estimate.x.slice();
  const backBy = (step: number): Float64Array => {
    x[i] = estimate.x[i] - heading * step;
    return x;
  };

  // With no events, the likelihood is the chance of seeing none.
  const logChance = Math.log1p(-confidence.level);
  const excess = (step: number): number => Math.log(fitter.evaluatePart(part, backBy(step), 0) / logChance);
  const step = increasingRoot(excess, 0, FURTHEST_STEP);

  const bound = valueOf(term, backBy(step));
  const inward = term.linked(backBy(step - 1), 0).value - term.linked(backBy(step), 0).value;
  if (!Number.isFinite(step) || Number.isNaN(bound) || !inward) return undefined;
  return inward * directionOf(term.link) > 0 ? [bound, term.link.upper] : [term.link.lower, bound];
}
