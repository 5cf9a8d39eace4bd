// Held slopes, against the closed forms of a life that is rescaled by a known factor.
import { expect, it } from "vitest";
import { checkedStudy, codes, diagnostics, errors, expectNear, expectWithin, run, sum } from "../support/study";

const arrhenius = (celsius) => 11604.518 / (celsius + 273.15);
const factor = (celsius) => Math.exp(0.7 * (arrhenius(55) - arrhenius(celsius)));

const TIMES = [120, 340, 410, 700, 950, 1300];
const HOT = `data at 125 { failures = ${TIMES.join(", ")} }`;
const WARM = "data at 85 { failures = 3000, 9000 }";
const THERMAL = "terms = arrhenius(stress); activation_energy = 0.7; use = 55";
const study = (family, stress, rest = HOT) => `distribution { life ~ ${family} }\nstress { ${stress} }\n${rest}\n`;

it.each(["exponential", "weibull", "lognormal", "generalized_exponential", "inverse_weibull(beta = 2)"])(
  "stretches %s life by the Arrhenius factor, from one level",
  async (family) => {
    const report = "report { ratio = quantile(0.1) / quantile(0.1, stress = 125) }";
    const { estimates, stress } = await run(study(family, THERMAL) + report);

    expectNear(estimates.ratio.mle, factor(125));
    expectNear(stress.acceleration[125].mle, factor(125));
    expect(stress.activation_energy.life).toMatchObject({ mle: 0.7, se: 0 });
    expect(estimates.slope).toBeUndefined();
  },
);

it("gives each cause the sign that its own family needs", async () => {
  const { estimates } = await run(`
    distribution { a ~ weibull; b ~ exponential }
    stress { ${THERMAL} }
    data at 125 { failures = (10, a), (20, b), (35, a), (50, b), (60, a) }
    report { of_a = slope[a]; of_b = slope[b] }`);

  expect([estimates.of_a.mle, estimates.of_b.mle]).toEqual([0.7, -0.7]);
});

it("pools levels by their equivalent time in use, and tests the held slope", async () => {
  const { estimates, stress } = await run(study("exponential", THERMAL, HOT + "\n" + WARM));

  expectNear(estimates.mean_life.mle, (sum(TIMES) * factor(125) + 12000 * factor(85)) / 8);
  expect(stress.relation.df).toBe(1);
});

it("averages the levels' logs under two_stage", async () => {
  const { estimates } = await run(study("exponential", `${THERMAL}; method = two_stage`, HOT + "\n" + WARM));

  expectNear(estimates.mean_life.mle, Math.sqrt((sum(TIMES) / 6) * factor(125) * 6000 * factor(85)));
});

it("holds one slope and fits another", async () => {
  const { estimates, study: summary } = await run(`
    distribution { life ~ exponential }
    stress { terms = arrhenius(c), log(v); slope2 = 3; use[c] = 55; use[v] = 1 }
    data {
      time, c, v
      100, 125, 2
      8000, 85, 1
    }`);

  expectNear(estimates.slope.mle, Math.log(10) / (arrhenius(125) - arrhenius(85)));
  expect(summary.held).toEqual({ slope2: 3 });
  expect(summary.stress).toContain("the slope of log(v) held at 3");
});

it("keeps a held slope's effect on life in a rival family", async () => {
  const data = "data at 2 { failures = 10, 30 }\ndata at 1 { failures = 100, 220 }";
  const fit = "fit { compare = exponential, gompertz; goodness_replicates = 0 }";
  const outcome = await run(study("weibull", "terms = log(stress); slope = -3", data) + fit);

  // The rate is 4/640 at 1 volt, and 8 times that at 2.
  expectNear(outcome.comparison.exponential.log_likelihood, 4 * Math.log(4 / 640) + 2 * Math.log(8) - 4);
  expect(outcome.comparison.gompertz).toBeUndefined();
  expect(codes(outcome)).toContain("not-compared");
});

it("puts a prior on the intercept itself", async () => {
  const bayes = "report { rate = hazard(1) }\nbayes { intercept ~ uniform(0, 30); draws = 1000 }";
  const outcome = await run(study("exponential", THERMAL) + bayes);

  // A flat prior on the log of a rate leaves a gamma posterior, whose mean is the failures over the time.
  expectNear(outcome.bayes.default.estimates.rate.mean, 6 / (sum(TIMES) * factor(125)), 0.05);
});

it("simulates from a given intercept", async () => {
  const intercept = 0.7 * arrhenius(125) - Math.log(100);
  const plan = `scheme complete at 125 { n = 200 }\nsimulate { intercept = ${intercept}; replicates = 20 }`;
  const { simulation } = await run(study("exponential", THERMAL, plan) + "report { life = mean_life(stress = 125) }");
  const { life } = simulation[0].estimates;

  expectNear(life.true, 100);
  expectWithin(life.points.mle.mean, 100, 6);
});

it.each([
  ["weibull", "terms = arrhenius(stress)", "hold what is known: activation_energy = …"],
  ["weibull", "terms = log(stress)", "hold what is known: slope = …"],
  ["weibull", "terms = 1 / stress; activation_energy = 0.7", "an arrhenius term, and there is none"],
  ["weibull", "slope = -3", "there are no terms"],
  ["weibull", "terms = log(stress); slope3 = 1", "With 1 term there is no slope3"],
  ["weibull", `${THERMAL}; slope = 0.7`, "both hold the slope"],
  ["weibull", "terms = arrhenius(stress); activation_energy = 67.5", "must be in eV"],
  ["gompertz", THERMAL, "does not stretch all gompertz lives"],
  ["inverse_weibull", THERMAL, "does not stretch all inverse_weibull lives"],
])("refuses %s with %s", (family, stress, words) => {
  expect(errors(study(family, stress))).toMatchObject([{ message: expect.stringContaining(words) }]);
});

it("doubts a slope that makes the test milder than use", () => {
  const text = study("exponential", "terms = log(stress); slope = -3; use = 55");

  expect(checkedStudy(text).problems.list).toMatchObject([
    { code: "held-slope-sign", fixes: [{ title: "Change to slope = 3" }] },
  ]);
  expect(diagnostics(text.replace("-3", "3"))).toEqual([]);
});

it("reports, and does not throw, where two_stage has no cause to act on", () => {
  const text = study("weibull(eta = 9)", "terms = log(stress); method = two_stage", HOT + "\n" + WARM);

  expect(errors(text)).toMatchObject([{ message: expect.stringContaining("holds it fixed") }]);
});
