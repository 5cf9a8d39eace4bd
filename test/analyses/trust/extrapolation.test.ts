import { expect, test } from "vitest";
import { QUICK, warned } from "../../support/cautions";
import { codes, expectNear, listed, table } from "../../support/study";

const far = (...parts: string[]) => warned("extrapolation", [...parts, QUICK].join("\n"));

const WEIBULL = "distribution { life ~ weibull }";
const TIMES = [300, 450, 560, 640, 720, 800, 860, 910, 950, 980];
/**
 * Ten failures in 5,000. By R's survreg, the Weibull and the lognormal have AICs of 279.79 and 279.72, B10s of
 * 4,682 and 8,397, means of 9,987 and 112,619, and 11.73% and 4.741% failed by 5,000.
 */
const EARLY = table(["time,cause,count", ...TIMES.map((time) => [time, "life", 1]), "1000,censored,4990"]);

test("a mean that an equally good family moves is given with that family's value", async () => {
  const { message, touched } = await far('time_unit = "hours"', WEIBULL, EARLY);
  expect(message).toContain("beyond the oldest unit (1,000 hours)");
  expect(message).toContain("A lognormal fits as well (AIC 0.1 lower)");
  expect(message).toContain("mean_life 112,619 hours in place of 9,987");
  expect(touched).toEqual(["median_life", "mean_life"]);
});

test("the fixes switch family, compare, or ask what the data reach", async () => {
  const { fixes } = await far(WEIBULL, EARLY);
  expectNear(fixes.get("Switch to lognormal").outcome.estimates.mean_life.mle, 112618.8, 1e-4);
  expect(Object.keys(fixes.get("Compare with lognormal").outcome.comparison)).toEqual(["lognormal", "weibull"]);

  const { outcome } = fixes.get("Report the reliability at 1,000, in place of median_life and mean_life");
  expect(Object.keys(outcome.study.report)).toEqual(["b10", "reliability_at_oldest"]);
  expect(codes(outcome)).not.toContain("extrapolation");
});

test("a reliability is compared by the share failed", async () => {
  const { message } = await far(WEIBULL, EARLY, "report { r = reliability(5000) }");
  expect(message).toContain("the share failed for r 0.0474 in place of 0.117");
});

test("hazards, formulas and other lines are judged by the life functions in them", async () => {
  const report = `report {
    fit_rate = 1e9 * hazard(5000); years = mean_life() / 8760; logged = log(years); percent = 100 * reliability(5000)
    scaled = mean_life() / eta; lost = 1 - reliability(5000)
    near = reliability(900); one = quantile(0.5) / quantile(0.5); doubled = 2 * beta
  }`;
  const { touched, fixes } = await far(WEIBULL, EARLY, report);
  expect(touched).toEqual(["fit_rate", "years", "logged", "percent", "scaled", "lost"]);
  expect(fixes.has("Switch to lognormal")).toBe(false);
});

test("a held shape has no rival, but over ten times beyond the data still warns", async () => {
  const report = "report { nine = reliability(9000); fifty = reliability(50000) }";
  const { message, touched } = await far("distribution { life ~ weibull(beta = 2) }", EARLY, report);
  expect(message).toMatch(/^fifty lies 50 times beyond the oldest unit \(1,000\)/);
  expect(touched).toEqual(["fifty"]);
});

test("a complete sample gets no warning", async () => {
  expect((await far(WEIBULL, listed(TIMES))).message).toBeUndefined();
});

test("one cause's figures are judged too, and a shared shape stays shared in the rival", async () => {
  const rows = TIMES.flatMap((time) => [
    [time, "wear", 1],
    [time + 5, "surge", 1],
  ]);
  const data = table(["time,cause,count", ...rows, "1000,censored,9980"]);
  const report = "report { worn = unreliability(8000, cause = wear); early = incidence(surge, 800) }";
  const { touched, fixes } = await far("distribution { wear, surge ~ weibull; shared = beta }", data, report);
  expect(touched).toEqual(["worn"]);
  expect(fixes.get("Switch to lognormal").outcome.study.shared).toEqual(["sigma"]);
});

test("large data are screened on a thinned copy, and a close rival is still found", async () => {
  const survivors = Array.from({ length: 4990 }, (_, i) => [1000 - i * 1e-7, "censored", 1]);
  const data = table(["time,cause,count", ...TIMES.map((time) => [time, "life", 1]), ...survivors]);
  expect((await far(WEIBULL, data)).message).toMatch(/mean_life 112,6\d\d in place of 9,987/);
});

const TESTED = table([
  "time,volts,amps",
  ...TIMES.flatMap((time) => [
    [time, 100, 1],
    [time * 0.9, 110, 1],
    [time * 0.8, 100, 2],
  ]),
]);
const stress = (use: number, more = "") =>
  `stress { terms = volts, amps; use[volts] = ${use}; use[amps] = 1; ${more} }`;
const EARLY_AGE = "report { r = reliability(500) }";

test("a use stress over three widths away marks the figures and the acceleration factors", async () => {
  const { message, touched, outcome, fixes } = await far(WEIBULL, TESTED, stress(60), EARLY_AGE);
  expect(message).toContain("to volts = 60, amps = 1 is 4 times the width of the tested range, in volts");
  expect(touched).toEqual(["r"]);
  expect(outcome.stress.acceleration["100/1"].cautions).toEqual(["extrapolation"]);
  expect([...fixes.keys()]).toEqual(["Report B10 at the tested volts = 100, amps = 1 too"]);

  expect((await far(WEIBULL, TESTED, stress(71), EARLY_AGE)).message).toBeUndefined();
});

test("a stress in a call is judged like the use stress, in any term and on either side", async () => {
  const report = "report { used = reliability(500); overloaded = reliability(100, amps = 7) }";
  const { message, touched } = await far(WEIBULL, TESTED, stress(100), report);
  expect(message).toContain("5 times the width of the tested range, in amps");
  expect(touched).toEqual(["overloaded"]);
});

test("a held slope is the analyst's assumption at any distance", async () => {
  expect((await far(WEIBULL, TESTED, stress(10, "slope = -0.01"), EARLY_AGE)).message).toBeUndefined();
});

test("a qualification at one level gets no warning for its failure rate or its mean", async () => {
  const data = table(["time,cause,count,celsius", "400,life,1,125", "1000,censored,76,125"]);
  const held = "stress { terms = arrhenius(celsius); activation_energy = 0.7; use = 55 }";
  const report = "report { rate = 1e9 * hazard(87600); mttf = mean_life() }";
  expect((await far("distribution { life ~ exponential }", data, held, report)).message).toBeUndefined();
});

test("a free level is judged by its own oldest unit", async () => {
  const data = table([
    "time,stress",
    ...TIMES.flatMap((time) => [
      [time, 1],
      [time / 100, 2],
    ]),
  ]);
  const report = "report { slow = hazard(500, stress = 1); fast = hazard(500, stress = 2) }";
  const { message, touched } = await far(WEIBULL, data, "stress { }", report);
  expect(message).toContain("51 times beyond the oldest unit (9.8)");
  expect(touched).toEqual(["fast"]);
});
