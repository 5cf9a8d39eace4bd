// The words of the `fit` block.
import { flag, functionWord, table, word, type BlockWord } from "../../language/words";

export const TESTS = table({
  shared: functionWord(
    "parameter",
    "Tests that this parameter is common to all causes, against the model with nothing shared.",
  ),
});

export const FIT_BLOCK: BlockWord = {
  head: "fit",
  help: "Options for maximum likelihood: intervals, tests, rival families and goodness of fit.",
  free: word("alpha[1] = 0.2", "A further starting value. Built-in families never need one."),
  settings: table({
    intervals: word("intervals = profile, log_wald", "The intervals to give; all three by default.", {
      wald: "Estimate ± z·se. It can leave the parameter's range.",
      log_wald: "Wald on a scale that respects the range: log, log(−log) or logit.",
      profile: "Likelihood ratio: the most reliable of the three in small samples.",
    }),
    test: {
      ...word("test = shared(beta)", "Likelihood-ratio tests, each against the model with nothing shared."),
      functions: TESTS,
    },
    compare: word(
      "compare = weibull, lognormal",
      "Refits with each family (or `all`) for every cause, nothing shared, and ranks them by AIC.",
    ),
    goodness_replicates: word(
      "goodness_replicates = 1000",
      "Bootstrap samples behind the goodness-of-fit p-values; 0 for none. The default is 1000, or 0 on large or costly data.",
    ),
    each_cause_alone: flag(
      "each_cause_alone",
      "Also fits each cause's times as a complete sample, as papers do. This ignores the competition.",
    ),
    rank_regression: flag(
      "rank_regression",
      "Also the median-rank estimates (time on rank), for families that plot straight.",
    ),
  }),
  functions: TESTS,
  reservesSettingNames: true,
};
