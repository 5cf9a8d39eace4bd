// The words of the `bayes` block.
import { functionWord, table, word, type BlockWord } from "../../language/words";

export const PRIORS = table({
  gamma: functionWord(
    "shape, rate",
    "A gamma prior; also `gamma(mean = …, sd = …)`. `gamma(0, 0)` is the improper 1/x.",
  ),
  lognormal: functionWord(
    "mu, sigma",
    "A prior whose natural log is normal; also `lognormal(mean = …, sd = …)` on the parameter's own scale.",
  ),
  normal: functionWord("mean, sd", "A normal prior, cut to the parameter's range."),
  uniform: functionWord("lower, upper", "A flat prior between two values."),
  inverse_gamma: functionWord(
    "shape, scale",
    "A prior whose reciprocal is a gamma with this shape, and the scale as its rate.",
  ),
  beta: functionWord("a, b", "A prior for a share, with the mean a/(a + b)."),
  elicited: functionWord(
    "",
    "A gamma prior (normal for a parameter of either sign, beta for a share) with the mean and variance of the MLE " +
      "over 1,000 simulated samples: at the true values under `simulate`, else at the fit, " +
      "which uses the data twice.",
  ),
});

export const LOSSES = table({
  linex: functionWord("c", "The estimate −log E[exp(−cθ)]/c. A positive c makes overestimates cost more."),
  entropy: functionWord("q", "The estimate E[θ^−q]^(−1/q), for positive quantities."),
});

export const BAYES_BLOCK: BlockWord = {
  head: "bayes [NAME]",
  help: "Posterior estimates and credible intervals. Several named blocks compare priors.",
  free: {
    ...word("alpha ~ gamma(1, 1)", "A prior, on the parameter's own scale. Every free parameter needs one."),
    functions: PRIORS,
  },
  settings: table({
    sampler: word("sampler = metropolis", "How the posterior is drawn.", {
      auto: "The default: no-U-turn steps, and draws from a fitted mixture where those mix faster. It needs no tuning.",
      metropolis: "An adaptive random walk on the log scale.",
      importance: "Weighted draws from a heavy-tailed mixture fitted to the posterior.",
    }),
    chains: word("chains = 4", "Independent chains. The default is 4."),
    draws: word("draws = 2500", "Draws kept from each chain. The default is 2500."),
    warmup: word("warmup = 1000", "Steps in which each chain tunes itself, not kept. The default is 1000."),
    loss: {
      ...word("loss = linex(0.5), entropy(1)", "Point estimates beside the posterior mean and median."),
      functions: LOSSES,
    },
  }),
  functions: new Map([...PRIORS, ...LOSSES]),
  defaultName: "default",
  reservesSettingNames: true,
};
