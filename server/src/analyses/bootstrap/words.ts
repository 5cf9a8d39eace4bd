// The words of the `bootstrap` block.
import { table, word, type BlockWord } from "../../language/words";

export const BOOTSTRAP_BLOCK: BlockWord = {
  head: "bootstrap",
  help: "Refits on new samples, for the bias, the standard error and intervals.",
  settings: table({
    replicates: word("replicates = 2000", "Bootstrap samples. The default is 2000."),
    intervals: word("intervals = percentile, bca", "The intervals to give; `percentile` and `t` by default.", {
      percentile: "Quantiles of the refitted values.",
      t: "Studentised by each refit's own standard error.",
      bca: "Percentiles corrected for bias and skewness.",
    }),
    method: word("method = resample", "Where new samples come from.", {
      parametric:
        "Simulated from the fit; the default with a scheme, which it reruns. It repeats inspections too, if asked for.",
      resample: "Units drawn with replacement within each stress level; the default without a scheme.",
    }),
  }),
};
