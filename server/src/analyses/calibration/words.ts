// The setting of the `calibrated` interval, in the `fit` block.
import { word, type Word } from "../../language/words";

export const CALIBRATION_SETTINGS: Record<string, Word> = {
  calibration_replicates: word(
    "calibration_replicates = 4000",
    "Simulated tests behind each end of a `calibrated` interval; 0 for none. The default is 4000, " +
      "cut to as few as 400 to keep a run within seconds unless `intervals` names it. " +
      "Without an `intervals` line, giving a number also asks for the interval.",
  ),
};
