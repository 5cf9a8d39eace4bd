// The fit that rounded times give when each is taken as the interval that it stands for.
import type { Rows } from "../../data/rows";
import { asIntervals, gridOf, waysOf, type Rounding } from "../../models/lifetime/rounding";
import type { Fit } from "../fitted";
import { lifetimeFitter } from "../lifetime-fitter";

/** The fit that the tests judge: the study's own, unless times are rounded. */
export interface Unrounded {
  rounding?: Rounding;
  x: Float64Array;
  logLikelihood: number;
  /** The rows that were fitted. */
  rows: Rows;
  /** How much less likely they are under the study's own fit. */
  drop: number;
}

/** At an age of this many steps, the density at an interval's middle is as good as its integral. */
const EXACT_BEYOND = 20;

export const asRecorded = ({ estimate, rows }: Fit): Unrounded => ({
  x: estimate.x,
  logLikelihood: estimate.logLikelihood,
  rows,
  drop: 0,
});

function fitIntervals({ model, estimate, rows: recorded }: Fit, rounding: Rounding): Unrounded | undefined {
  const rows = asIntervals(recorded, rounding, EXACT_BEYOND);
  const fitter = lifetimeFitter(model, rows);
  const atOwnFit = fitter.likelihood.evaluate(estimate.x, 0);
  const { status, x, logLikelihood } = fitter.maximise(estimate.x, "warm");
  return status === "converged" ? { rounding, x, logLikelihood, rows, drop: logLikelihood - atOwnFit } : undefined;
}

/** The data do not say which way they were rounded, so the model has the benefit of the likeliest. */
export function unrounded(fit: Fit): Unrounded {
  const grid = fit.counts.inspected ? undefined : gridOf(fit.rows);
  const fits = grid ? waysOf(grid).flatMap((way) => fitIntervals(fit, { ...grid, way }) ?? []) : [];
  const [likeliest] = fits.sort((a, b) => b.logLikelihood - a.logLikelihood);
  return likeliest ?? asRecorded(fit);
}

/** The rows with every rounded failure in its whole interval. */
export function rowsAsSeen({ rows }: Fit, { rounding }: Unrounded): Rows {
  return rounding ? asIntervals(rows, rounding) : rows;
}
