// Calibrated intervals. They take a second or more, so they are added to the estimates after the first fit is shown.
import type { Outcome } from "../../api/results";
import { counted } from "../../language/wording";
import type { Analysis, Task } from "../analysis";
import type { ModelledStudy } from "../modelled-study";
import { NO_MAXIMUM_JOB } from "./budget";
import { CALIBRATION_JOB } from "./job";
import { readCalibration, type CalibrationOptions } from "./options";
import { CALIBRATION_IN_REPLICATES, calibrationInReplicates } from "./replicate";
import { runCalibration } from "./run";

function plan(options: CalibrationOptions, modelled: ModelledStudy): Task {
  return {
    analyseFit: (fit, context) => runCalibration(options, modelled, fit, context),
    inReplicates: options.asked === "named" ? calibrationInReplicates(options.replicates) : undefined,
  };
}

function methods({ estimates = {} }: Outcome): string[] {
  const calibration = Object.values(estimates).find((estimate) => estimate.calibration)?.calibration;
  if (!calibration) return [];

  const samples = counted(calibration.replicates, "sample");
  return [
    `Calibrated intervals invert the likelihood-ratio test, with its cut-offs found from ${samples} ` +
      "simulated at the best fit for each trial value.",
  ];
}

export const calibration: Analysis<CalibrationOptions> = {
  read: readCalibration,
  plan,
  jobs: [NO_MAXIMUM_JOB, CALIBRATION_JOB],
  replicateMethod: CALIBRATION_IN_REPLICATES,
  methods,
};
