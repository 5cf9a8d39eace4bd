// The maximum-likelihood fit that the analyses of data start from.
import type { Rows, Tally } from "../data/rows";
import { retakeCovariance } from "../fitting/covariance";
import type { Estimate } from "../fitting/estimate";
import type { Fitter } from "../fitting/fitter";
import { probeHeadings } from "../fitting/headings";
import { allocatorFor } from "../math/crew";
import { compacted } from "../models/lifetime/compact";
import { pointOf } from "../models/lifetime/given-values";
import type { LifetimeModel } from "../models/lifetime/model";
import { lifetimeFitter } from "./lifetime-fitter";
import type { StudyData } from "./modelled-study";

export interface Fit {
  model: LifetimeModel;
  /** Loaded with `rows`, which are in order of time. */
  fitter: Fitter<Rows>;
  estimate: Estimate;
  rows: Rows;
  counts: Tally;
  readouts?: StudyData["readouts"];
}

/** `startingValues` are tried as well as the model's own starts. */
export function fitData(model: LifetimeModel, data: StudyData, startingValues: Map<string, number>): Fit {
  const rows = compacted(data.rows, allocatorFor(data.rows.length));
  const fitter = lifetimeFitter(model, rows);
  const hints = startingValues.size > 0 ? [pointOf(model, startingValues, fitter.centre())] : [];
  const estimate = fitter.fit(hints);
  retakeCovariance(fitter, estimate);
  probeHeadings(fitter, estimate);
  return { model, fitter, estimate, rows, counts: data.counts, readouts: data.readouts };
}
