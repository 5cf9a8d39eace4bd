// Decides whether a study's estimates get calibrated intervals, and gives them.
import type { ByName, EstimateResult } from "../../api/results";
import type { Problems } from "../../language/problems";
import { listed } from "../../language/wording";
import { subkey } from "../../math/random";
import { defaultQuantities } from "../../models/lifetime/life-quantities";
import type { Findings, RunContext } from "../analysis";
import type { Estimated } from "../fit/value-remarks";
import type { Fit } from "../fitted";
import type { Runner } from "../jobs";
import { plansOf, type ModelledStudy } from "../modelled-study";
import { canSimulate, effortAround, sourceAround } from "../refits";
import { affordableReplicates, hasFewFailures, isSmallWork, oftenHasNoMaximum } from "./budget";
import { calibrate, calibrationKey, hasSpread, type Calibration } from "./ends";
import { withImpliedPlans } from "./implied-plan";
import type { CalibrationOptions } from "./options";
import { withCalibratedEnds } from "./stress-ends";

/** The pilot that looks for second peaks is sized as for this many replicates. */
const PILOTED_REPLICATES = 1000;

const NOTHING: Findings = { result: {} };

/** How this fit would be calibrated. It must be one that `canSimulate`. */
export async function calibrationOf(
  modelled: ModelledStudy,
  fit: Fit,
  replicates: number,
  runner: Runner,
): Promise<Calibration> {
  const source = sourceAround(fit, withImpliedPlans(fit.rows, plansOf(modelled)));
  const key = calibrationKey(modelled.study.seed);
  const effort = await effortAround(fit, source, key, PILOTED_REPLICATES, runner);
  return { source, key, replicates, effort };
}

/** Nothing if it would take more than a few seconds. */
async function cheapCalibrationOf(
  modelled: ModelledStudy,
  fit: Fit,
  { replicates, quantities }: { replicates: number; quantities: number },
  runner: Runner,
): Promise<Calibration | undefined> {
  const source = sourceAround(fit, withImpliedPlans(fit.rows, plansOf(modelled)));
  if (!isSmallWork(fit, source, replicates * quantities)) return undefined;

  const calibration = await calibrationOf(modelled, fit, affordableReplicates(fit, source, replicates), runner);
  if (calibration.effort !== "warm") return undefined;
  const isOftenDropped = await oftenHasNoMaximum(source, subkey(calibration.key, "no maximum"), runner);
  return isOftenDropped ? undefined : calibration;
}

/** Unless it is named, the interval is left out where an exact one is at hand. */
function estimatesToCalibrate(
  options: CalibrationOptions,
  modelled: ModelledStudy,
  estimates: ByName<EstimateResult>,
): Estimated[] {
  const { study, model, quantities } = modelled;
  const all = [...quantities, ...(study.report ? [] : defaultQuantities(model))];
  return all
    .map((quantity) => ({ quantity, result: estimates[quantity.name] }))
    .filter(hasSpread)
    .filter(({ result }) => options.asked === "named" || result.recommended !== "exact");
}

function whyNotSimulated({ estimate, counts }: Fit): string {
  if (estimate.status !== "converged") return "the likelihood has no maximum to simulate from";
  if (counts.weighted) return "the weights of simulated units are not known";
  return counts.inspected ? "the times of the inspections are not known" : "there are too many units to simulate";
}

function remarkOnLostEnds(
  estimated: readonly Estimated[],
  results: readonly EstimateResult[],
  problems: Problems,
): void {
  const lost = estimated.filter((_, k) => results[k].intervals.calibrated.some(Number.isNaN));
  if (lost.length === 0) return;

  const names = listed(lost.map(({ quantity }) => quantity.name));
  problems.info(
    "no-value",
    lost[0].quantity.span,
    `The profile likelihood of ${names} could not be followed to a calibrated end, so that end is not given.`,
  );
}

async function chooseCalibration(
  { asked, replicates, span }: CalibrationOptions,
  modelled: ModelledStudy,
  fit: Fit,
  quantities: number,
  { runner, problems }: RunContext,
): Promise<Calibration | undefined> {
  if (asked !== "no") {
    if (canSimulate(fit)) return calibrationOf(modelled, fit, replicates, runner);
    problems.warn("no-calibration", span, `There are no calibrated intervals: ${whyNotSimulated(fit)}.`);
    return undefined;
  }
  if (!canSimulate(fit) || !hasFewFailures(fit)) return undefined;

  const calibration = await cheapCalibrationOf(modelled, fit, { replicates, quantities }, runner);
  if (!calibration) {
    problems.info(
      "no-calibration",
      modelled.study.distribution.span,
      "This model is slow to refit, so its intervals are not calibrated by simulation.\n" +
        "To wait for that, write fit { intervals = calibrated, profile }.",
    );
  }
  return calibration;
}

export async function runCalibration(
  options: CalibrationOptions,
  modelled: ModelledStudy,
  fit: Fit,
  context: RunContext,
): Promise<Findings> {
  const { study } = modelled;
  const { estimates = {} } = context.earlier;
  const estimated = estimatesToCalibrate(options, modelled, estimates);
  if (estimated.length === 0) return NOTHING;
  const calibration = await chooseCalibration(options, modelled, fit, estimated.length, context);
  if (!calibration) return NOTHING;

  const asked = { estimated, report: study.report, confidence: study };
  const results = await calibrate(asked, fit, calibration, context);
  remarkOnLostEnds(estimated, results, context.problems);
  const calibrated = Object.fromEntries(estimated.map(({ quantity }, k) => [quantity.name, results[k]]));
  const withEnds = estimated.map(({ quantity }, k) => ({ quantity, result: results[k] }));
  const stress = context.earlier.stress && withCalibratedEnds(context.earlier.stress, withEnds, fit);
  return { result: { estimates: { ...estimates, ...calibrated }, stress } };
}
