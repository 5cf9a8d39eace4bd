// The distances between a fit and its data, against the textbook formulas.
import { expect, it } from "vitest";
import { expectNear, listed, run, sum, table } from "../../support/study";

const TIMES = [0.2, 0.5, 1.1, 1.9, 3];
const U = TIMES.map((time) => -Math.expm1(-time));
const KNOWN_RATE = `distribution { life ~ exponential(lambda = 1) }\n${listed(TIMES)}`;

it("gives the Cramér–von Mises distance", async () => {
  const { goodness } = await run(KNOWN_RATE);

  expectNear(goodness.cvm.statistic, 1 / 60 + sum(U.map((u, i) => (u - (2 * i + 1) / 10) ** 2)));
});

it("gives the Anderson–Darling distance", async () => {
  const { goodness } = await run(KNOWN_RATE);
  const terms = U.map((u, i) => (2 * i + 1) * (Math.log(u) + Math.log(1 - U[4 - i])));

  expectNear(goodness.ad.statistic, -5 - sum(terms) / 5);
});

it("measures a cause's Kolmogorov–Smirnov distance on its cumulative incidence", async () => {
  const { goodness } = await run(`
    distribution { a ~ exponential(lambda = 1); b ~ exponential(lambda = 3) }
    data { failures = (0.1, a), (0.2, censored), (0.3, b), (0.4, a) }`);

  // The gap is widest at 0.4, where the Aalen–Johansen estimate reaches 0.625.
  expectNear(goodness.causes.a.ks.statistic, 0.625 + 0.25 * Math.expm1(-1.6));
});

it("gives no distance for inspections", async () => {
  const data = table(["after,time,count", "0,1,2", "1,,8", "0,2,6", "2,,4"]);
  const { goodness } = await run(`distribution { life ~ weibull }\n${data}`);

  expect(goodness.ks.statistic).toBeNaN();
});
