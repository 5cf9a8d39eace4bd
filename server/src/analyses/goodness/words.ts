// The settings of goodness of fit, in the `fit` block.
import { flag, word, type Word } from "../../language/words";

export const GOODNESS_SETTINGS: Record<string, Word> = {
  goodness_replicates: word(
    "goodness_replicates = 1000",
    "Bootstrap samples behind the goodness-of-fit p-values; 0 turns the tests off, but for the deviance. " +
      "The default is 1000. Large or costly data get a life-table test instead, which needs none.",
  ),
  each_cause_alone: flag(
    "each_cause_alone",
    "Also fits each cause's times as a complete sample, as papers do. This ignores the competition.",
  ),
};
