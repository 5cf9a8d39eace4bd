// Intervals whose ends are open, on another branch, at a bound, or without an estimate between them.
import { expect, it } from "vitest";
import { Z } from "../../support/closed-forms";
import { expectNear, expectWithin, listed, run, table } from "../../support/study";

it("gives the Weibayes bound after no failures", async () => {
  const data = table(["time,status,count", "100,S,20"]);
  const { estimates } = await run(`level = 0.9\ndistribution { life ~ weibull(beta = 2) }\n${data}`);
  const bound = Math.sqrt((20 * 100 ** 2) / -Math.log(0.1));

  expect(estimates.eta.mle).toBeNaN();
  expectNear(estimates.eta.intervals.exact[0], bound);
  expect(estimates.eta.intervals.exact[1]).toBe(Infinity);
  expectNear(estimates.b10.intervals.exact[0], bound * Math.sqrt(-Math.log(0.9)));
});

it("leaves a profile interval open where the likelihood never falls far enough", async () => {
  const { estimates, fit } = await run(`distribution { life ~ lomax }\n${listed([1, 2, 4, 7, 12, 20, 38, 90])}`);
  const exponentialLimit = 8 * Math.log(8 / 174) - 8;

  expect(fit.log_likelihood - exponentialLimit).toBeLessThan((Z * Z) / 2);
  expect(estimates.alpha.intervals.profile[1]).toBe(Infinity);
});

it("takes the highest branch of a profile", async () => {
  const times = [
    28.352, 2.984, 4.13, 1.092, 6.883, 2.62, 3.535, 0.035, 0.196, 0.339, 1.381, 4.584, 3.783, 14.031, 6.239,
  ];
  const { estimates } = await run(`distribution { life ~ generalized_half_logistic }\n${listed(times)}`);

  // The end is from a search over a fine grid in SciPy.
  expectNear(estimates.b10.intervals.profile[1], 1.1731, 1e-3);
});

it("keeps a profile inside the quantity's own bounds, far out in a tail too", async () => {
  const { estimates } = await run(`
    distribution { life ~ weibull }
    ${listed([8, 9, 10, 11, 12])}
    report { aged = mean_life(given = 25); square = (beta - 8)^2 }`);

  expectWithin(estimates.aged.intervals.profile[0], 25.001, 0.0011);
  expectWithin(estimates.square.intervals.profile[0], 0, 1e-6);
});
