// The comparisons' settings in the `fit` block.
import { functionWord, table, word, type Word } from "../../language/words";

export const TESTS = table({
  shared: functionWord(
    "parameter",
    "Tests that this parameter is common to all causes, against the model with nothing shared.",
  ),
});

export const COMPARE_SETTINGS: Record<string, Word> = {
  test: {
    ...word("test = shared(beta)", "Likelihood-ratio tests, each against the model with nothing shared."),
    functions: TESTS,
  },
  compare: word(
    "compare = weibull, lognormal",
    "Refits with each family for every cause, nothing shared, and ranks them by AIC, with the B10 of each. " +
      "`all` is the first sixteen and the study's own; name any other, such as `normal` or `shifted(weibull)`.",
  ),
};
