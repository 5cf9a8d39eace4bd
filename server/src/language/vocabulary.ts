// The language, described once. Checking, hover, completion and the reference page all read these tables.

export interface Word {
  help: string;
  /** A whole line that uses it. */
  example?: string;
  /** The names that its value may be, each with its help. */
  choices?: ReadonlyMap<string, string>;
}

export interface BlockWord {
  help: string;
  /** How the block starts. */
  head: string;
  settings: ReadonlyMap<string, Word>;
  /** What the lines with the analyst's own keys mean. */
  free?: Word;
}

export interface FunctionWord {
  help: string;
  parameters: string[];
}

const table = <T>(entries: Record<string, T>): ReadonlyMap<string, T> => new Map(Object.entries(entries));
const word = (example: string, help: string, choices?: Record<string, string>): Word => ({ example, help, choices: choices && table(choices) });
const fn = (parameters: string, help: string): FunctionWord => ({ parameters: parameters ? parameters.split(", ") : [], help });
const flag = (name: string, help: string): Word => word(`${name} = true`, help, { true: "On.", false: "Off, the default." });

export const TOP_SETTINGS = table({
  title: word('title = "Pump seals"', "The heading of the report."),
  time_unit: word('time_unit = "hours"', "A label for time axes. It converts nothing."),
  level: word("level = 0.9", "The level of every interval. The default is 0.95."),
  bounds: word("bounds = lower", "Which ends every interval has.", {
    two_sided: "Both ends, the default.",
    lower: "A lower bound at `level`; the upper end is that of the range.",
    upper: "An upper bound at `level`; the lower end is that of the range.",
  }),
  seed: word("seed = 7", "Fixes every random draw. The default is 1."),
});

export const COPULAS = table({
  clayton: fn("tau, theta", "Clayton's copula: tau = theta/(theta + 2). The dependence is strongest among long lives."),
  gumbel: fn("tau, theta", "Gumbel's copula: tau = 1 − 1/theta. The dependence is strongest among early failures."),
  frank: fn("tau, theta", "Frank's copula: dependence with no heavy tail. tau is at most 0.99, and with two causes it may be negative."),
  bivariate_pareto: fn("tau, theta", "Clayton's copula with 1/theta in place of theta."),
});

export const PRIORS = table({
  gamma: fn("shape, rate", "A gamma prior; also `gamma(mean = …, sd = …)`. `gamma(0, 0)` is the improper 1/x."),
  lognormal: fn("mu, sigma", "A prior whose natural log is normal; also `lognormal(mean = …, sd = …)` on the parameter's own scale."),
  normal: fn("mean, sd", "A normal prior, cut to the parameter's range."),
  uniform: fn("lower, upper", "A flat prior between two values."),
  elicited: fn("", "A gamma prior (normal, for a parameter of either sign) with the mean and variance of the MLE over 1,000 simulated samples: at the true values under `simulate`, else at the fit, which uses the data twice."),
});

export const LOSSES = table({
  linex: fn("c", "The estimate −log E[exp(−cθ)]/c. A positive c makes overestimates cost more."),
  entropy: fn("q", "The estimate E[θ^−q]^(−1/q), for positive quantities."),
});

export const MATH_FUNCTIONS = table({
  exp: fn("x", "e to the power x."),
  log: fn("x", "The natural logarithm."),
  sqrt: fn("x", "The square root."),
  expm1: fn("x", "exp(x) − 1, accurate for small x."),
  log1p: fn("x", "log(1 + x), accurate for small x."),
  normal_cdf: fn("z", "The standard normal CDF, Φ(z)."),
  log_gamma: fn("x", "The log of the gamma function. In a family, x cannot hold t."),
});

export const FAMILY_FUNCTIONS = new Map([...MATH_FUNCTIONS, ["gamma_cdf", fn("k, x", "The regularised incomplete gamma function P(k, x). k cannot hold t.")]]);

export const DATA_FUNCTIONS = new Map([
  ...MATH_FUNCTIONS,
  ["arrhenius", fn("celsius", "11604.518/(celsius + 273.15). As a stress term, its slope is the activation energy in eV for a time scale, and minus that for a rate.")],
]);

export const LIFE_FUNCTIONS = table({
  reliability: fn("t", "The chance that a unit survives to age t."),
  unreliability: fn("t", "The chance that a unit has failed by age t."),
  hazard: fn("t", "The failure rate at age t among units that have reached it."),
  quantile: fn("p", "The age by which a share p has failed: `quantile(0.10)` is the B10 life."),
  mean_life: fn("", "The mean age at failure. It may be infinite."),
  incidence: fn("cause, t", "The chance of failing from this cause by age t, with the others competing."),
  relative_risk: fn("cause", "The chance that this cause is the one that ends a unit's life."),
});

export const LIFE_ARGUMENTS = table({
  without: word("r = reliability(500, without = surge)", "Life with this cause designed out; the others keep their joint law. Several: `without = (a, b)`."),
  cause: word("r = reliability(500, cause = wear)", "Life with only this cause acting."),
  given: word("r = reliability(1500, given = 1000)", "For a unit that has reached this age. Times are still total ages."),
  stress: word("r = reliability(500, stress = 303)", "At this stress, in place of the use stress. Any column of the stress terms can be named so."),
});

export const STOP_FUNCTIONS = table({
  failure: fn("i", "The time of the i-th observed failure."),
  min: fn("a, b", "Whichever comes first."),
  max: fn("a, b", "Whichever comes last."),
});

export const TESTS = table({ shared: fn("parameter", "Tests that this parameter is common to all causes, against the model with nothing shared.") });

export const AT_HELP = "Ties a `scheme` or `data` block to one stress level: `data at 303 { … }`.";

export const BLOCKS: ReadonlyMap<string, BlockWord> = table({
  distribution: {
    head: "distribution",
    help: "The causes of failure, and the lifetime family of each. A unit fails at the first of its causes' latent times.",
    free: word("surge, wear ~ weibull", "Names causes and their family. `wear ~ weibull(beta = 3)` holds a parameter at a known value."),
    settings: table({
      shared: word("shared = beta", "Parameters common to all causes that have them; `slope` and `intercept` too."),
      copula: word("copula = clayton(tau = 0.2)", "Makes the causes dependent. Give Kendall's `tau` or the copula's `theta`; with neither, tau is estimated."),
    }),
  },
  family: {
    head: "family NAME",
    help: "Your own lifetime family, from one formula in `t`. The density, derivatives, quantiles, sampling and starting values follow from it.",
    settings: table({
      positive: word("positive = lambda, beta", "The parameters that are above zero."),
      real: word("real = mu", "The parameters of either sign."),
      survival: word("survival = exp(-lambda * t)", "The family as S(t). Give exactly one of this, `cdf`, `log_survival`, `log_cdf` and `cumulative_hazard`."),
      cdf: word("cdf = 1 - exp(-lambda * t)", "The family as F(t) = 1 − S(t)."),
      log_survival: word("log_survival = -lambda * t", "The family as log S(t)."),
      log_cdf: word("log_cdf = -lambda / t", "The family as log F(t)."),
      cumulative_hazard: word("cumulative_hazard = lambda * expm1(t^beta)", "The family as H(t) = −log S(t)."),
      log_density: word("log_density = log(lambda) - lambda * t", "Optional, for accuracy. It is checked against the main formula."),
      quantile: word("quantile = -log1p(-p) / lambda", "Optional, in `p`, for faster sampling. It is checked against the main formula."),
      scale: word("scale = lambda", "The parameter that stress acts on."),
    }),
  },
  scheme: {
    head: "scheme TYPE [at LEVEL]",
    help: "The test plan: when the test stops, and which units are withdrawn. The data list the failures; the plan supplies the survivors.",
    settings: table({
      n: word("n = 40", "Units put on test."),
      m: word("m = 25", "The planned number of failures."),
      k: word("k = 15", "The fewest failures that the test may end with."),
      T: word("T = 1000", "The time limit, on the scale of the study's `time`. A failure at exactly T is observed."),
      T1: word("T1 = 500", "The earlier time limit."),
      T2: word("T2 = 1000", "The later time limit."),
      R: word("R = 5, 0*23, 10", "Survivors withdrawn at each of the m failures; they sum to n − m. `0*23` and `0^23` are 23 zeros.", {
        first: "All n − m at the first failure.",
        middle: "All n − m at failure ⌈m/2⌉.",
        last: "All n − m at failure m.",
      }),
      stop: word("stop = min(max(failure(10), 600), 1000)", "For `custom`: any `min` and `max` of `failure(i)` and times."),
      impose: flag("impose", "The data are complete: censor them by this plan. Progressive withdrawals are drawn from `seed`."),
    }),
  },
  data: {
    head: "data [at LEVEL]",
    help: "The observations: a file, a table pasted into the block, or a list of failures. Several blocks add up.",
    settings: table({
      file: word('file = "tests.csv"', "A CSV, TSV, text or `.xlsx` file, relative to the study."),
      sheet: word('sheet = "Field"', "The workbook's sheet, by name or number. Needed when several hold data."),
      failures: word("failures = (0.40, 2), (1.59, 1)", "Failures as (time, cause), or times alone for one cause."),
      time: word('time = "Time (h)" / 100', "The age at failure or censoring; for an inspection, the interval's end. A column, or a formula of columns. A difference of dates gives days."),
      cause: word("cause = mode", "The column that says what failed. `unknown`, `*`, `?` and `masked` mean any cause; `A or B` and `A|B` one of those; `censored`, `suspended` and `0` a survivor."),
      status: word("status = state", "The column that says failed or survived. It outranks the other roles."),
      count: word("count = qty", "Units on each row. The default is 1."),
      after: word("after = start", "The unit failed after this age and by `time`; 0 for left-censored. With `time` empty, a survivor at this age."),
      entry: word("entry = age_at_start", "The unit was watched only from this age (left truncation)."),
      stress: word("stress = kelvin", "The stress level of each row."),
      keep: word('keep["Data Source"] = "Field"', "Uses only the rows with one of these values in that column."),
      codes: word('codes[wear] = "W", 11', "Maps labels to a cause, or to `censored`, `failed` or `unknown`. `rest` is every label not otherwise claimed; `\"\"` is an empty cell."),
      ignore: word("ignore = start", "Columns that fill no role, whatever their headers suggest."),
      as_of: word('as_of = "2026-06-30"', "Stands in for an empty end date: the unit was still in service then."),
      date_order: word("date_order = day_first", "How to read dates such as 01/02/2024, where the column does not settle it.", {
        day_first: "01/02/2024 is 1 February.",
        month_first: "01/02/2024 is 2 January.",
        year_first: "24-01-02 is 2 January 2024.",
      }),
      decimal: word("decimal = comma", "The decimal mark, where numbers such as 1,234 do not settle it.", {
        point: "1,234.5 has a decimal point.",
        comma: "1.234,5 has a decimal comma.",
      }),
      encoding: word('encoding = "windows-1250"', "The file's code page, where it is not Unicode and the study's own names do not settle it."),
    }),
  },
  stress: {
    head: "stress",
    help: "An accelerated test: how life depends on a constant stress. Step stress is not modelled.",
    settings: table({
      acts_on: word("acts_on = lambda", "The parameter that stress changes. The default is each family's scale."),
      terms: word("terms = arrhenius(celsius), log(volts)", "Formulas of data columns: log(parameter) = intercept + slope × term + slope2 × …, with no log for a `real` parameter. Without terms, the parameter is free at each level."),
      use: word("use[celsius] = 40", "The stress in normal use, where `report` functions are evaluated."),
      method: word("method = two_stage", "How the relation is fitted.", {
        joint: "In the likelihood itself, the default.",
        two_stage: "A free value at each level, then unweighted least squares on the terms.",
      }),
    }),
  },
  report: {
    head: "report",
    help: "Your own questions. Each name gets every estimate and interval that a parameter gets.",
    free: word("b10 = quantile(0.10)", "A formula of parameters, life functions and other report names."),
    settings: table({}),
  },
  fit: {
    head: "fit",
    help: "Options for maximum likelihood: intervals, tests, rival families and goodness of fit.",
    free: word("alpha[1] = 0.2", "A further starting value. Built-in families never need one."),
    settings: table({
      intervals: word("intervals = profile, log_wald", "The intervals to give; all three by default.", {
        wald: "Estimate ± z·se. It can leave the parameter's range.",
        log_wald: "Wald on a scale that respects the range: log, log(−log) or logit.",
        profile: "Likelihood ratio: the most reliable of the three in small samples.",
      }),
      test: word("test = shared(beta)", "Likelihood-ratio tests, each against the model with nothing shared."),
      compare: word("compare = weibull, lognormal", "Refits with each family (or `all`) for every cause, nothing shared, and ranks them by AIC."),
      goodness_replicates: word("goodness_replicates = 1000", "Bootstrap samples behind the goodness-of-fit p-values; 0 for none. The default is 1000, or 0 on large or costly data."),
      each_cause_alone: flag("each_cause_alone", "Also fits each cause's times as a complete sample, as papers do. This ignores the competition."),
      rank_regression: flag("rank_regression", "Also the median-rank estimates (time on rank), for families that plot straight."),
    }),
  },
  bootstrap: {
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
        parametric: "Simulated from the fit; the default with a scheme, which it reruns.",
        resample: "Units drawn with replacement within each stress level; the default without a scheme.",
      }),
    }),
  },
  bayes: {
    head: "bayes [NAME]",
    help: "Posterior estimates and credible intervals. Several named blocks compare priors.",
    free: word("alpha ~ gamma(1, 1)", "A prior, on the parameter's own scale. Every free parameter needs one."),
    settings: table({
      sampler: word("sampler = metropolis", "How the posterior is drawn.", {
        auto: "The default: no-U-turn steps, and draws from a fitted mixture where those mix faster. It needs no tuning.",
        metropolis: "An adaptive random walk on the log scale.",
        importance: "Weighted draws from a heavy-tailed mixture fitted to the posterior.",
      }),
      chains: word("chains = 4", "Independent chains. The default is 4."),
      draws: word("draws = 2500", "Draws kept from each chain. The default is 2500."),
      warmup: word("warmup = 1000", "Steps in which each chain tunes itself, not kept. The default is 1000."),
      loss: word("loss = linex(0.5), entropy(1)", "Point estimates beside the posterior mean and median."),
    }),
  },
  simulate: {
    head: "simulate",
    help: "A Monte Carlo study of the plan. Every estimate and interval that the study declares is computed on every replicate.",
    free: word("beta = 2.5", "A true value. The default is the fit to the data."),
    settings: table({
      replicates: word("replicates = 1000", "Simulated tests in each cell. The default is 1000."),
      unknown: word("unknown = 0.1", "The share of failures whose cause is masked. The default is to mask as the data were."),
      vary: word("vary[n, m] = (40, 25), (60, 45)", "Scheme settings, true values, `tau` or `copula.theta` to try. Names on one line move together; lines are crossed, and the last varies fastest. `m[303]` is one level's; `scheme.k` is the plan's k where a parameter has that name too."),
    }),
  },
});
