// Information criteria, and the order of rival families.
import { expect, it } from "vitest";
import { EXPONENTIAL_APPLIANCES, RATE_1, RATE_2, varianceOf } from "../../support/closed-forms";
import { expectNear, listed, run, sum } from "../../support/study";
import { FAMILIES } from "../../support/sweep.mjs";

const compare = async (study, families) =>
  (await run(`${study}\nfit { compare = ${families}; goodness_replicates = 0 }`)).comparison;

/** The quantiles of an exponential law, which a second parameter can hardly fit better. */
const TIMES = Array.from({ length: 20 }, (_, i) => -Math.log(1 - (i + 0.5) / 20));
const EXPONENTIAL_QUANTILES = `distribution { life ~ weibull }\n${listed(TIMES)}`;

it("gives the BIC", async () => {
  const { fit } = await run(EXPONENTIAL_APPLIANCES);
  const logLikelihood = 8 * Math.log(RATE_1) + 13 * Math.log(RATE_2) - 21;

  expectNear(fit.bic, 2 * Math.log(21) - 2 * logLikelihood, 1e-9);
});

it("gives each family its own AIC", async () => {
  const { exponential, lognormal } = await compare(EXPONENTIAL_QUANTILES, "exponential, lognormal");
  const n = TIMES.length;
  const logs = TIMES.map(Math.log);

  expectNear(exponential.aic, 2 + 2 * n * (Math.log(sum(TIMES) / n) + 1));
  expectNear(lognormal.aic, 4 + n * (Math.log(2 * Math.PI * varianceOf(logs)) + 1) + 2 * sum(logs));
});

it("lists every family, ranked by rising AIC", async () => {
  const comparison = await compare(EXPONENTIAL_APPLIANCES, "all");
  const ranks = Object.values(comparison).map(({ rank }) => rank);
  const aics = Object.values(comparison).map(({ aic }) => aic);

  expect(ranks).toEqual(FAMILIES.map((_, k) => k + 1));
  expect(aics.every(Number.isFinite)).toBe(true);
  expect(aics).toEqual(aics.toSorted((a, b) => a - b));
  expect(comparison.weibull.log_likelihood).toBeGreaterThan(comparison.exponential.log_likelihood);
});

it("ranks a simpler family above one that gains too little likelihood", async () => {
  const { exponential, weibull } = await compare(EXPONENTIAL_QUANTILES, "weibull, exponential");

  expect(weibull.log_likelihood).toBeGreaterThan(exponential.log_likelihood);
  expect(exponential.rank).toBe(1);
  expect(weibull.rank).toBe(2);
});
