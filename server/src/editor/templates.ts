// Whole studies to start from. Each runs as it stands.

export const TEMPLATES: readonly { name: string; about: string; text: string }[] = [
  {
    name: "Weibull life data",
    about: "Failures and survivors from one cause, with B10 life and reliability.",
    text: `title = "Weibull analysis"
time_unit = "hours"

distribution {
  life ~ weibull
}

# Made-up rows: paste your own over them, or write file = "data.csv".
data {
  time, status, count
  410,  F,      1
  620,  F,      1
  790,  F,      1
  960,  F,      1
  1150, F,      1
  1200, S,      7
}

report {
  b10 = quantile(0.10)
  at_500 = reliability(500)
}
`,
  },
  {
    name: "Competing causes",
    about: "Two causes under a hybrid test plan, with a bootstrap.",
    text: `title = "Competing causes"

distribution {
  wear, surge ~ weibull
}

scheme hybrid_1 {
  n = 20; m = 14; T = 1000
}

# Made-up failures. The plan supplies the survivors.
data {
  failures = (40, surge), (130, surge), (310, surge), (480, wear), (560, wear), (610, surge),
    (700, wear), (770, wear), (850, surge), (910, wear), (980, wear)
}

report {
  b10 = quantile(0.10)
  b10_redesigned = quantile(0.10, without = surge)
}

bootstrap {
  replicates = 2000
}
`,
  },
  {
    name: "Accelerated test",
    about: "An Arrhenius relation, and life at the use temperature.",
    text: `title = "Accelerated test"
time_unit = "hours"

distribution {
  life ~ lognormal
}

stress {
  terms = arrhenius(celsius)
  use[celsius] = 40
}

# Made-up rows.
data {
  celsius, time, status, count
  85,      2100, F,      1
  85,      2900, F,      1
  85,      3000, S,      6
  105,     820,  F,      1
  105,     1300, F,      1
  105,     1900, F,      1
  105,     3000, S,      1
  125,     260,  F,      1
  125,     450,  F,      1
  125,     610,  F,      1
  125,     980,  F,      1
}
`,
  },
  {
    name: "Your own family",
    about: "A new distribution from one formula, with a Monte Carlo study.",
    text: `title = "A new family"

family chen {
  positive = lambda, beta
  cumulative_hazard = lambda * expm1(t^beta)
}

distribution {
  life ~ chen
}

scheme progressive {
  n = 40; m = 25
  R = last
}

simulate {
  lambda = 0.5; beta = 0.8
  replicates = 1000
  vary[R] = first, middle, last
}
`,
  },
  {
    name: "Three-parameter Weibull",
    about: "A threshold before which no unit fails. Change shifted to limited or mixture for other bends.",
    text: `title = "Weibull analysis with a threshold"

distribution {
  life ~ shifted(weibull)
}

# Made-up failures: write your own, or file = "data.csv".
data {
  failures = 112, 121, 128, 129, 133, 139, 141, 144, 151, 155,
    157, 163, 166, 170, 178, 182, 187, 199, 214, 236
}

fit {
  estimators = spacings
}
`,
  },
];
