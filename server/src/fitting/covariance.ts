// The covariance of a fit: of its coordinates at the very peak, and of any terms by the delta method.
import { bilinear, cholesky, choleskyInverse } from "../math/linear";
import type { Component } from "../models/problem";
import { naturalJet, type Term } from "../models/quantity";
import { isAtWall, isEstimable } from "./delta";
import type { Estimate } from "./estimate";
import type { Fitter } from "./fitter";

/** A climb leaves the covariance of the point before its last step. That is near enough only for a replicate. */
export function retakeCovariance(fitter: Fitter, estimate: Estimate): void {
  for (const part of fitter.likelihood.components) {
    const hasPeak = part.coordinates.length > 0 && part.coordinates.every((i) => !estimate.withheld[i]);
    if (hasPeak) retakePart(fitter, part, estimate);
  }
}

function retakePart(fitter: Fitter, part: Component, { x, covariance, atWall }: Estimate): void {
  const coordinates = part.coordinates.filter((i) => !atWall?.[i]);
  const m = coordinates.length;
  const places = coordinates.flatMap((i) => coordinates.map((j) => i * x.length + j));

  fitter.evaluatePart(part, x, 2);
  const information = Float64Array.from(places, (place) => -fitter.likelihood.hessian[place]);
  const lower = new Float64Array(m * m);
  if (m === 0 || cholesky(information, m, lower) === 0) return;

  const inverse = new Float64Array(m * m);
  choleskyInverse(lower, m, inverse, new Float64Array(m));
  for (const [k, place] of places.entries()) covariance[place] = inverse[k];
}

/** On the terms' own scales. A term with no standard error has NaN in its row and column. */
export function covarianceOf(terms: readonly Term[], estimate: Estimate): number[][] {
  const { x, covariance } = estimate;
  const gradients = terms.map((term) =>
    isEstimable(term, estimate) && !isAtWall(term, estimate) ? naturalJet(term)(x, 1).gradient : undefined,
  );
  const lowerTriangle = gradients.map((a, row) =>
    gradients.slice(0, row + 1).map((b) => (a && b ? bilinear(a, covariance, b) : NaN)),
  );
  return terms.map((_, a) => terms.map((_other, b) => lowerTriangle[Math.max(a, b)][Math.min(a, b)]));
}
