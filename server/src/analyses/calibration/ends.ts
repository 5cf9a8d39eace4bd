// Adds calibrated intervals to estimates.
import type { Confidence, EstimateResult, Interval } from "../../api/results";
import type { Effort } from "../../fitting/fitter";
import { recommendedOf } from "../../fitting/intervals";
import type { Study } from "../../language/study";
import { subkey, type Key } from "../../math/random";
import type { Source } from "../../models";
import type { RunContext } from "../analysis";
import type { Estimated } from "../fit/value-remarks";
import type { Fit } from "../fitted";
import { jobOf } from "../jobs";
import { isBriefWork } from "./budget";
import { CALIBRATION_JOB, NUMBERS_PER_END, type WantedEnd } from "./job";

/** How one fit is calibrated. A quantity gets the same ends from it, whatever else is calibrated alongside. */
export interface Calibration {
  source: Source;
  key: Key;
  replicates: number;
  effort: Effort;
}

export interface Asked {
  /** Each is a parameter, a default life figure, or a line of `report`. */
  estimated: readonly Estimated[];
  report: Study["report"];
  confidence: Confidence;
}

export function calibrationKey(seed: number): Key {
  return subkey(seed, "calibrated");
}

/** False for a value with no estimate, and for one that no parameter moves. */
export function hasSpread({ quantity, result }: Estimated): boolean {
  return quantity.coordinates.length > 0 && result.se >= 0;
}

function wantedEnds({ quantity: { name }, result: { bounds } }: Estimated): WantedEnd[] {
  const lower = bounds === "upper" ? [] : [{ name, side: -1 }];
  const upper = bounds === "lower" ? [] : [{ name, side: 1 }];
  return [...lower, ...upper];
}

/** The results with their calibrated intervals, in the order asked. A watched thread stays free for edits. */
export async function calibrate(
  { estimated, report, confidence: { level, bounds } }: Asked,
  fit: Fit,
  { source, ...settings }: Calibration,
  { runner, isWatched }: Pick<RunContext, "runner" | "isWatched">,
): Promise<EstimateResult[]> {
  const ends = estimated.flatMap(wantedEnds);
  const { rows: data, estimate } = fit;
  const job = jobOf(CALIBRATION_JOB, { ends, report, confidence: { level, bounds }, data, estimate, source, settings });
  const isBrief = settings.effort === "warm" && isBriefWork(fit, source, settings.replicates * estimated.length);
  const isHeavy = isWatched || !isBrief;
  const numbers = await runner.all(job, { stage: "Calibrating intervals", count: ends.length, isHeavy, isBrief });

  return estimated.map(({ quantity, result }) => {
    const calibrated: Interval = [quantity.link.lower, quantity.link.upper];
    const mcse: Interval = [0, 0];
    for (const [unit, { name, side }] of ends.entries()) {
      if (name !== quantity.name) continue;
      const end = side < 0 ? 0 : 1;
      calibrated[end] = numbers[unit * NUMBERS_PER_END];
      mcse[end] = numbers[unit * NUMBERS_PER_END + 1];
    }

    const intervals = { ...result.intervals, calibrated };
    const calibration = { replicates: settings.replicates, mcse };
    return { ...result, intervals, recommended: recommendedOf(intervals), calibration };
  });
}
