// What the bootstrap keeps from each refit.
import { directionOf } from "../../fitting/confidence";
import { Delta, isEstimable } from "../../fitting/delta";
import type { Estimate } from "../../fitting/estimate";
import type { Effort } from "../../fitting/fitter";
import { headingOf } from "../../fitting/headings";
import type { Refitter } from "../../fitting/refitter";
import { bilinear } from "../../math/linear";
import { valueOf, type Quantity } from "../../models/quantity";

/** A record is 1 or 0 for usable or not, and then these fields for each quantity. NaN marks one that is missing. */
export const FIELD = { value: 0, se: 1, score: 2 } as const;
const FIELDS = 3;

/** Where the fields of quantity q start in a record. */
export const fieldsOf = (q: number): number => 1 + FIELDS * q;
export const recordWidth = (quantities: number): number => fieldsOf(quantities);

/** How much further along its way a runaway fit is tried. */
const LOOK_AHEAD = 2;
/** A quantity that then moves by this much has no finite limit: on a log-like scale, and as a share of a plain one. */
const STILL_MOVING = 0.3;
const STILL_GROWING = 0.05;

/** `scored` is the fit whose least favourable directions the scores are taken in, for parametric BCa. */
export function bootstrapRecords(
  refitter: Refitter,
  quantities: readonly Quantity[],
  effort: Effort,
  scored: Estimate | undefined,
  from: number,
  to: number,
): Float64Array {
  const width = recordWidth(quantities.length);
  const records = new Float64Array((to - from) * width).fill(NaN);
  const writeValues = valueWriter(records, quantities);
  const writeScores = scored && scoreWriter(records, quantities, refitter, scored);

  for (let replicate = from; replicate < to; replicate++) {
    const at = (replicate - from) * width;
    const estimate = refitter.refit(replicate, effort);
    records[at] = Number(estimate?.status === "converged");
    if (!estimate) continue;

    writeValues(at, estimate);
    writeScores?.(at);
  }
  return records;
}

function valueWriter(records: Float64Array, quantities: readonly Quantity[]): (at: number, refit: Estimate) => void {
  const delta = new Delta();
  return (at, refit) => {
    for (let q = 0; q < quantities.length; q++) {
      const fields = at + fieldsOf(q);
      if (refit.status === "converged") {
        delta.measure(quantities[q], refit);
        records[fields + FIELD.value] = delta.value;
        records[fields + FIELD.se] = delta.se;
      } else {
        records[fields + FIELD.value] = limitOf(quantities[q], refit);
      }
    }
  };
}

/** The scores are those of the sample last drawn, at the original fit. */
function scoreWriter(
  records: Float64Array,
  quantities: readonly Quantity[],
  { fitter: { likelihood } }: Refitter,
  { x, covariance }: Estimate,
): (at: number) => void {
  const gradients = quantities.map(({ linked, link }) =>
    linked(x, 1).gradient.map((slope) => slope * directionOf(link)),
  );
  return (at) => {
    likelihood.evaluate(x, 1);
    for (let q = 0; q < gradients.length; q++) {
      records[at + fieldsOf(q) + FIELD.score] = bilinear(gradients[q], covariance, likelihood.gradient);
    }
  };
}

/** Where a quantity was heading in a fit with no maximum. */
function limitOf(quantity: Quantity, estimate: Estimate): number {
  if (estimate.status === "failed") return NaN;

  const { x, drift } = estimate;
  const fastest = Math.max(...drift.map(Math.abs));
  if (isEstimable(quantity, estimate) || fastest === 0) return valueOf(quantity, x);

  const here = quantity.linked(x, 0).value;
  const heading = quantity.form
    ? headingOf(quantity.form, estimate)
    : formulaHeading(quantity, estimate, here, fastest);
  return quantity.link.inverse(heading === 0 ? here : heading * Infinity);
}

/** Tries the formula a little further along the way: one that has a limit has stopped moving by now. */
function formulaHeading({ linked, link }: Quantity, { x, drift }: Estimate, here: number, fastest: number): number {
  const further = x.map((value, i) => value + (LOOK_AHEAD * drift[i]) / fastest);
  const move = linked(further, 0).value - here;

  if (!link.isIdentity) return Math.abs(move) > STILL_MOVING ? Math.sign(move) : 0;
  const isGrowing = move * here > 0 && Math.abs(move) > STILL_GROWING * Math.abs(here);
  return isGrowing ? Math.sign(move) : 0;
}
