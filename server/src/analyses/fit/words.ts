// The words of the `fit` block. The comparisons and goodness of fit have their settings in it too.
import { INTERVAL_METHODS } from "../../fitting/intervals";
import { flag, table, word, type BlockWord } from "../../language/words";
import { CALIBRATION_SETTINGS } from "../calibration/words";
import { COMPARE_SETTINGS, TESTS } from "../compare/words";
import { GOODNESS_SETTINGS } from "../goodness/words";

const INTERVAL_HELP = Object.fromEntries(INTERVAL_METHODS.map(({ name, help }) => [name, help]));

const INTERVALS_HELP =
  "The intervals to give. The default is `wald`, `log_wald` and `profile`, " +
  "and `calibrated` too where a cause has under 30 failures and the work is small.";

export const FIT_BLOCK: BlockWord = {
  head: "fit",
  help: "Options for maximum likelihood: intervals, tests, rival families and goodness of fit.",
  free: word("alpha[1] = 0.2", "A further starting value. Built-in families never need one."),
  settings: table({
    intervals: word("intervals = profile, log_wald", INTERVALS_HELP, INTERVAL_HELP),
    ...CALIBRATION_SETTINGS,
    ...COMPARE_SETTINGS,
    ...GOODNESS_SETTINGS,
    estimators: word("estimators = spacings", "Point estimates to give beside the maximum likelihood's.", {
      mle: "Maximum likelihood, which is always given.",
      spacings:
        "The maximum product of spacings, in simulations too. " +
        "It exists for a threshold where the likelihood has no peak.",
    }),
    rank_regression: flag(
      "rank_regression",
      "Also the median-rank estimates (time on rank), for families that plot straight.",
    ),
  }),
  functions: TESTS,
  reservesSettingNames: true,
};
