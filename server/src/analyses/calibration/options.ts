// Reads what the `fit` block says of the `calibrated` interval.
import { fewestReplicates } from "../../fitting/calibration/cutoff";
import { CALIBRATED } from "../../fitting/intervals/calibrated";
import type { StudyText } from "../../language/check";
import { whole } from "../../language/check/values";
import type { Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { Study } from "../../language/study";
import { grouped } from "../../language/wording";
import { percent } from "../../report/digits";
import { fitSettings } from "../fit/options";

export interface CalibrationOptions {
  /** `named` under `intervals`, which alone brings it into a simulation; `counted`, by giving its replicates. */
  asked: "named" | "counted" | "no";
  replicates: number;
  span: Span;
}

const SETTING = "calibration_replicates";
export const USUAL_REPLICATES = 4000;
/** At a very high level the default grows, so that about this many samples lie beyond the cut-off. */
const FEWEST_BEYOND_CUTOFF = 20;
const MOST_DEFAULT_REPLICATES = 1_000_000;

/** The smallest share that any end of the study leaves out. */
function leastTail({ level, bounds }: Study): number {
  return bounds === "lower" || bounds === "upper" ? 1 - level : (1 - level) / 2;
}

function defaultReplicates(study: Study): number {
  const needed = Math.round(FEWEST_BEYOND_CUTOFF / leastTail(study));
  return Math.min(MOST_DEFAULT_REPLICATES, Math.max(USUAL_REPLICATES, needed));
}

function checkEnough(replicates: number, study: Study, span: Span, problems: Problems): void {
  const fewest = fewestReplicates(leastTail(study));
  if (replicates >= fewest) return;
  problems.error(
    "bad-value",
    span,
    `With ${grouped(replicates)} samples no value can be rejected at ${percent(study.level)}, ` +
      `so the interval would have no ends.\nAsk for at least ${grouped(fewest)}, or write 0 for none.`,
  );
}

/** Nothing where the study rules the interval out. */
export function readCalibration(text: StudyText, problems: Problems): CalibrationOptions | undefined {
  const { settings, span } = fitSettings(text, problems);
  const given = settings.number(SETTING, whole(0, "replicates"));
  const intervals = settings.choices("intervals");
  if (given === 0 || (intervals && !intervals.includes(CALIBRATED.name))) return undefined;

  if (given !== undefined) checkEnough(given, text.study, settings.keySpan(SETTING), problems);
  const replicates = given ?? defaultReplicates(text.study);
  if (intervals) return { asked: "named", replicates, span };
  return { asked: given === undefined ? "no" : "counted", replicates, span };
}
