// The language, described once. Checking, hover, completion and the reference page all read these tables.
import { flag, functionWord, table, word, type Vocabulary } from "./words";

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
  clayton: functionWord(
    "tau, theta",
    "Clayton's copula: tau = theta/(theta + 2). The dependence is strongest among long lives.",
  ),
  gumbel: functionWord(
    "tau, theta",
    "Gumbel's copula: tau = 1 − 1/theta. The dependence is strongest among early failures.",
  ),
  frank: functionWord(
    "tau, theta",
    "Frank's copula: dependence with no heavy tail. tau is at most 0.99, and with two causes it may be negative.",
  ),
  bivariate_pareto: functionWord("tau, theta", "Clayton's copula with 1/theta in place of theta."),
});

export const MATH_FUNCTIONS = table({
  exp: functionWord("x", "e to the power x."),
  log: functionWord("x", "The natural logarithm."),
  sqrt: functionWord("x", "The square root."),
  expm1: functionWord("x", "exp(x) − 1, accurate for small x."),
  log1p: functionWord("x", "log(1 + x), accurate for small x."),
  normal_cdf: functionWord("z", "The standard normal CDF, Φ(z)."),
  log_gamma: functionWord("x", "The log of the gamma function. In a family, x cannot hold t."),
});

export const FAMILY_FUNCTIONS = new Map([
  ...MATH_FUNCTIONS,
  ["gamma_cdf", functionWord("k, x", "The regularised incomplete gamma function P(k, x). k cannot hold t.")],
]);

export const DATA_FUNCTIONS = new Map([
  ...MATH_FUNCTIONS,
  [
    "arrhenius",
    functionWord(
      "celsius",
      "11604.518/(celsius + 273.15). As a stress term, its slope is the activation energy in eV for a time scale, and minus that for a rate.",
    ),
  ],
]);

export const LIFE_FUNCTIONS = table({
  reliability: functionWord("t", "The chance that a unit survives to age t."),
  unreliability: functionWord("t", "The chance that a unit has failed by age t."),
  hazard: functionWord("t", "The failure rate at age t among units that have reached it."),
  quantile: functionWord("p", "The age by which a share p has failed: `quantile(0.10)` is the B10 life."),
  mean_life: functionWord("", "The mean age at failure. It may be infinite."),
  incidence: functionWord("cause, t", "The chance of failing from this cause by age t, with the others competing."),
  relative_risk: functionWord("cause", "The chance that this cause is the one that ends a unit's life."),
});

export const LIFE_ARGUMENTS = table({
  without: word(
    "r = reliability(500, without = surge)",
    "Life with this cause designed out; the others keep their joint law. Several: `without = (a, b)`.",
  ),
  cause: word("r = reliability(500, cause = wear)", "Life with only this cause acting."),
  given: word(
    "r = reliability(1500, given = 1000)",
    "For a unit that has reached this age. Times are still total ages.",
  ),
  stress: word(
    "r = reliability(500, stress = 303)",
    "At this stress, in place of the use stress. Any column of the stress terms can be named so.",
  ),
});

export const STOP_FUNCTIONS = table({
  failure: functionWord("i", "The time of the i-th observed failure."),
  min: functionWord("a, b", "Whichever comes first."),
  max: functionWord("a, b", "Whichever comes last."),
});

export const AT_HELP = "Ties a `scheme` or `data` block to one stress level: `data at 303 { … }`.";

/** The blocks that describe a study. Each analysis brings its own. */
export const STUDY_BLOCKS: Vocabulary = table({
  distribution: {
    head: "distribution",
    functions: COPULAS,
    help: "The causes of failure, and the lifetime family of each. A unit fails at the first of its causes' latent times.",
    free: word(
      "surge, wear ~ weibull",
      "Names causes and their family. `wear ~ weibull(beta = 3)` holds a parameter at a known value.",
    ),
    settings: table({
      shared: word("shared = beta", "Parameters common to all causes that have them; `slope` and `intercept` too."),
      copula: {
        ...word(
          "copula = clayton(tau = 0.2)",
          "Makes the causes dependent. Give Kendall's `tau` or the copula's `theta`; with neither, tau is estimated.",
        ),
        functions: COPULAS,
      },
    }),
  },
  family: {
    head: "family NAME",
    functions: FAMILY_FUNCTIONS,
    reservesSettingNames: true,
    help: "Your own lifetime family, from one formula in `t`. The density, derivatives, quantiles, sampling and starting values follow from it.",
    settings: table({
      positive: word("positive = lambda, beta", "The parameters that are above zero."),
      real: word("real = mu", "The parameters of either sign."),
      survival: word(
        "survival = exp(-lambda * t)",
        "The family as S(t). Give exactly one of this, `cdf`, `log_survival`, `log_cdf` and `cumulative_hazard`.",
      ),
      cdf: word("cdf = 1 - exp(-lambda * t)", "The family as F(t) = 1 − S(t)."),
      log_survival: word("log_survival = -lambda * t", "The family as log S(t)."),
      log_cdf: word("log_cdf = -lambda / t", "The family as log F(t)."),
      cumulative_hazard: word("cumulative_hazard = lambda * expm1(t^beta)", "The family as H(t) = −log S(t)."),
      log_density: word(
        "log_density = log(lambda) - lambda * t",
        "Optional, for accuracy. It is checked against the main formula.",
      ),
      quantile: word(
        "quantile = -log1p(-p) / lambda",
        "Optional, in `p`, for faster sampling. It is checked against the main formula.",
      ),
      scale: word("scale = lambda", "The parameter that stress acts on."),
    }),
  },
  scheme: {
    head: "scheme TYPE [at LEVEL]",
    functions: STOP_FUNCTIONS,
    help: "The test plan: when the test stops, and which units are withdrawn. The data list the failures; the plan supplies the survivors.",
    settings: table({
      n: word("n = 40", "Units put on test."),
      m: word("m = 25", "The planned number of failures."),
      k: word("k = 15", "The fewest failures that the test may end with."),
      T: word("T = 1000", "The time limit, on the scale of the study's `time`. A failure at exactly T is observed."),
      T1: word("T1 = 500", "The earlier time limit."),
      T2: word("T2 = 1000", "The later time limit."),
      R: word(
        "R = 5, 0*23, 10",
        "Survivors withdrawn at each of the m failures; they sum to n − m. `0*23` and `0^23` are 23 zeros.",
        {
          first: "All n − m at the first failure.",
          middle: "All n − m at failure ⌈m/2⌉.",
          last: "All n − m at failure m.",
        },
      ),
      stop: {
        ...word(
          "stop = min(max(failure(10), 600), 1000)",
          "For `custom`: any `min` and `max` of `failure(i)` and times.",
        ),
        functions: STOP_FUNCTIONS,
      },
      impose: flag(
        "impose",
        "The data are complete: censor them by this plan. Progressive withdrawals are drawn from `seed`.",
      ),
    }),
  },
  data: {
    head: "data [at LEVEL]",
    help: "The observations: a file, a table pasted into the block, or a list of failures. Several blocks add up.",
    settings: table({
      file: word('file = "tests.csv"', "A CSV, TSV, text or `.xlsx` file, relative to the study."),
      sheet: word('sheet = "Field"', "The workbook's sheet, by name or number. Needed when several hold data."),
      failures: word("failures = (0.40, 2), (1.59, 1)", "Failures as (time, cause), or times alone for one cause."),
      time: word(
        'time = "Time (h)" / 100',
        "The age at failure or censoring; for an inspection, the interval's end. A column, or a formula of columns. A difference of dates gives days.",
      ),
      cause: word(
        "cause = mode",
        "The column that says what failed. `unknown`, `*`, `?` and `masked` mean any cause; `A or B` and `A|B` one of those; `censored`, `suspended` and `0` a survivor.",
      ),
      status: word("status = state", "The column that says failed or survived. It outranks the other roles."),
      count: word("count = qty", "Units on each row. The default is 1."),
      after: word(
        "after = start",
        "The unit failed after this age and by `time`; 0 for left-censored. With `time` empty, a survivor at this age.",
      ),
      entry: word("entry = age_at_start", "The unit was watched only from this age (left truncation)."),
      stress: word("stress = kelvin", "The stress level of each row."),
      keep: word('keep["Data Source"] = "Field"', "Uses only the rows with one of these values in that column."),
      codes: word(
        'codes[wear] = "W", 11',
        'Maps labels to a cause, or to `censored`, `failed` or `unknown`. `rest` is every label not otherwise claimed; `""` is an empty cell.',
      ),
      ignore: word("ignore = start", "Columns that fill no role, whatever their headers suggest."),
      as_of: word('as_of = "2026-06-30"', "Stands in for an empty end date: the unit was still in service then."),
      date_order: word(
        "date_order = day_first",
        "How to read dates such as 01/02/2024, where the column does not settle it.",
        {
          day_first: "01/02/2024 is 1 February.",
          month_first: "01/02/2024 is 2 January.",
          year_first: "24-01-02 is 2 January 2024.",
        },
      ),
      decimal: word("decimal = comma", "The decimal mark, where numbers such as 1,234 do not settle it.", {
        point: "1,234.5 has a decimal point.",
        comma: "1.234,5 has a decimal comma.",
      }),
      encoding: word(
        'encoding = "windows-1250"',
        "The file's code page, where it is not Unicode and the study's own names do not settle it.",
      ),
    }),
  },
  stress: {
    head: "stress",
    help: "An accelerated test: how life depends on a constant stress. Step stress is not modelled.",
    settings: table({
      acts_on: word("acts_on = lambda", "The parameter that stress changes. The default is each family's scale."),
      terms: word(
        "terms = arrhenius(celsius), log(volts)",
        "Formulas of data columns: log(parameter) = intercept + slope × term + slope2 × …, with no log for a `real` parameter. Without terms, the parameter is free at each level.",
      ),
      use: word("use[celsius] = 40", "The stress in normal use, where `report` functions are evaluated."),
      method: word("method = two_stage", "How the relation is fitted.", {
        joint: "In the likelihood itself, the default.",
        two_stage: "A free value at each level, then unweighted least squares on the terms.",
      }),
    }),
  },
  report: {
    head: "report",
    functions: new Map([...LIFE_FUNCTIONS, ...MATH_FUNCTIONS]),
    help: "Your own questions. Each name gets every estimate and interval that a parameter gets.",
    free: word("b10 = quantile(0.10)", "A formula of parameters, life functions and other report names."),
    settings: table({}),
  },
});
