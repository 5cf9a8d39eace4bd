// From a bootstrap's records to each quantity's summary, on the data and inside a simulation alike.
import type { BootstrapResult, Confidence } from "../../api/results";
import type { Estimate } from "../../fitting/estimate";
import type { Fitter } from "../../fitting/fitter";
import { subkey, type Key } from "../../math/random";
import type { Quantity } from "../../models/quantity";
import { summariseBootstrap } from "./intervals";
import { jackknifeAccelerations } from "./jackknife";
import type { BootstrapInterval } from "./options";

interface Wanted {
  intervals: readonly BootstrapInterval[];
  resample: boolean;
  confidence: Confidence;
  key: Key;
}

/** BCa takes its acceleration from the scores when parametric, and from the jackknife when resampling. */
export function needsScores(intervals: readonly BootstrapInterval[], resample: boolean): boolean {
  return intervals.includes("bca") && !resample;
}

export function summariseEach<Data>(
  records: Float64Array,
  quantities: readonly Quantity[],
  { fitter, rows, estimate }: { fitter: Fitter<Data>; rows: Data; estimate: Estimate },
  { intervals, resample, confidence, key }: Wanted,
): BootstrapResult["estimates"][string][] {
  const needsJackknife = intervals.includes("bca") && resample;
  const accelerations = needsJackknife
    ? jackknifeAccelerations(fitter, rows, estimate.x, quantities, subkey(key, "jackknife"))
    : undefined;
  return summariseBootstrap({ quantities, estimate, records, accelerations }, intervals, confidence);
}
