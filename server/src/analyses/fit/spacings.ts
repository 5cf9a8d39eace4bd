// The maximum product of spacings: a second point estimate, which exists where a threshold's likelihood has no peak.
import type { Rows, Tally } from "../../data/rows";
import { isEstimable } from "../../fitting/delta";
import type { Estimate } from "../../fitting/estimate";
import { Fitter } from "../../fitting/fitter";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { LifetimeModel } from "../../models/lifetime/model";
import { LifetimeProblem } from "../../models/lifetime/problem";
import { valueOf, type Term } from "../../models/quantity";
import type { Fit } from "../fitted";

export const SPACINGS = "spacings";

export const spacingsFitter = (model: LifetimeModel): Fitter<Rows> => new Fitter(new LifetimeProblem(model, SPACINGS));

export function valueIfAny(term: Term, estimate: Estimate): number {
  return isEstimable(term, estimate) ? valueOf(term, estimate.x) : NaN;
}

export function checkHasSpacings({ inspected, truncated, weighted }: Tally, span: Span, problems: Problems): void {
  const lacks = [
    inspected && "some failures here are known only to lie in an interval",
    truncated && "some units here entered late",
    weighted && "these rows have weights",
  ].find(Boolean);
  if (!lacks) return;

  const message =
    `Spacings are the gaps between exact failure times in one sample, and ${lacks}.\n` +
    "Remove estimators = spacings.";
  problems.error("bad-value", span, message);
}

export function fitBySpacings({ model, rows, estimate }: Fit, span: Span, problems: Problems): Estimate {
  const hints = estimate.status === "converged" ? [estimate.x] : [];
  const found = spacingsFitter(model).load(rows).fit(hints);
  if (found.status !== "converged") {
    const message = "The product of spacings has no maximum for some parameters, so they have no estimate by it.";
    problems.warn("no-spacings", span, `${message}\nHold a parameter at a known value, or try a simpler family.`);
  }
  return found;
}
