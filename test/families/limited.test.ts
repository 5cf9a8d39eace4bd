import { describe, expect, it } from "vitest";
import { warned } from "../support/cautions";
import { censoredStudy } from "../support/field-data";
import { drawn, seriesOf } from "../support/figures";
import { expectNear, run, sum, table } from "../support/study";

const FAILURES = [1, 2, 2.5, 4, 5, 7, 9, 13];

describe("a limited population", () => {
  // The survivors are so old that none can be mortal.
  const settled = (more = "") => censoredStudy("limited(exponential)", FAILURES, 12, 1e4, more);

  it("gives the share that ever fails, with a binomial's error", async () => {
    const { ever_failing: share } = await run(settled());

    expectNear(share.mle, 0.4);
    expectNear(share.se, Math.sqrt((0.4 * 0.6) / 20), 1e-5);
  });

  it("has an infinite mean, and an infinite quantile above its ceiling", async () => {
    const { estimates } = await run(settled());

    expect([estimates.median_life.mle, estimates.mean_life.mle]).toEqual([Infinity, Infinity]);
    expectNear(estimates.b10.mle, (-Math.log(0.75) * sum(FAILURES)) / 8);
  });

  it("bounds such a quantile from below, where the data allow a higher ceiling", async () => {
    const { estimates } = await run(censoredStudy("limited(exponential)", FAILURES, 12, 30));

    // By SciPy: brentq on the profile of the median.
    expectNear(estimates.median_life.intervals.profile[0], 7.477347, 1e-3);
  });

  it("says so in the summary, and draws the ceiling", async () => {
    const { report, figure } = await drawn(settled());

    expect(JSON.stringify(report.summary)).toContain("median_life is never reached");
    expectNear(seriesOf(figure("probability"), "Ceiling 40%").y[0], 0.4);
  });

  it("has the beta posterior of a binomial", async () => {
    const { bayes } = await run(settled("bayes { lambda ~ gamma(2, 10); fraction ~ beta(2, 3) }"));

    expectNear(bayes.default.estimates.fraction.mean, 10 / 25, 0.02);
  });

  it("says when a ceiling cannot be told from a long life, and offers the plain family", async () => {
    const { outcome, message, fixes } = await warned(
      "no-finite-mle",
      censoredStudy("limited(exponential)", [6, 8, 9, 10], 5, 10),
    );

    expect(outcome.estimates.fraction.mle).toBeNaN();
    expect(message).toContain("cannot tell a limited population from a long life");
    expectNear(fixes.get("Change the family to exponential").outcome.estimates.lambda.mle, 4 / 83);
  });

  it("has the acceleration of the units that can fail", async () => {
    const level = (stress, scale) => [
      ...FAILURES.map((t) => [t * scale, "failed", 1, stress]),
      [1e6, "censored", 30, stress],
    ];
    const data = table([["time", "status", "count", "stress"], ...level(1, 8), ...level(2, 1)]);
    const { stress } = await run(
      `distribution { life ~ limited(weibull) }\nstress { terms = log(stress); use[stress] = 1 }\n${data}`,
    );

    expectNear(stress.acceleration["2"].mle, 8);
  });
});

it("gives a falling Gompertz the ceiling of its closed form", async () => {
  const { estimates, ever_failing } = await run(censoredStudy("defective_gompertz", FAILURES, 12, 30));

  expectNear(ever_failing.mle, 1 - Math.exp(estimates.lambda.mle / estimates.gamma.mle), 1e-8);
  expect(estimates.mean_life.mle).toBe(Infinity);
});
