// Values that have no closed form are SciPy's: weibull_min with Nelder–Mead, and brentq on its profiles.
import { describe, expect, it } from "vitest";
import { warned } from "../support/cautions";
import { AFTER_A_THRESHOLD, CROWDED_AT_FIRST, studyOf } from "../support/field-data";
import { codes, expectNear, listed, run, sum } from "../support/study";

describe("a threshold with a peak", () => {
  it.each([1e-9, 1, 1e12])("is found in a time unit of %f", async (unit) => {
    const times = AFTER_A_THRESHOLD.map((t) => t * unit);
    const { estimates } = await run(studyOf("shifted(weibull)", times));

    expectNear(estimates.eta.mle, 58.380126 * unit);
    expectNear(estimates.beta.mle, 1.6916118);
    expectNear(estimates.threshold.mle, 108.043639 * unit);
  });

  it("is found however far it lies from 0", async () => {
    const times = AFTER_A_THRESHOLD.map((t) => t + 1e7);
    const { estimates } = await run(studyOf("shifted(weibull)", times));

    expectNear(estimates.threshold.mle - 1e7, 108.043639, 1e-5);
  });

  it("has a profile interval that ends at the first failure, if it has not fallen by then", async () => {
    const [lower, upper] = (await run(studyOf("shifted(weibull)", AFTER_A_THRESHOLD))).estimates.threshold.intervals
      .profile;

    expectNear(lower, 45.393915, 1e-5);
    expectNear(upper, 112, 1e-9);
  });

  // SciPy held the threshold short of 332.9 by a hundredth of the failures' range over their number.
  it("is kept from the first failure along a profile, where it would excuse any median", async () => {
    const times = [
      332.9, 332.9, 333.2, 337.3, 384.8, 447.4, 477.2, 483.8, 563.1, 571.3, 632.7, 644.6, 652.9, 664, 667.1, 673.1,
      782.5, 795.9, 821.5, 842.7, 873.7, 885.4, 1007.1, 1013.9, 1034.7, 1077.2, 1106.2, 1175.4, 1254.4, 1327.7,
    ];
    const { estimates } = await run(studyOf("shifted(weibull)", times));

    expectNear(estimates.median_life.intervals.profile[0], 472.2619, 1e-4);
    expect(estimates.mean_life.intervals.profile[1]).toBeLessThan(Infinity);
  });

  it("says so when it is held past a failure", async () => {
    const { diagnostics } = await run(studyOf("shifted(weibull, threshold = 120)", AFTER_A_THRESHOLD));

    expect(diagnostics[0].message).toContain("threshold is held at 120, but a unit failed by 112");
  });

  it("does not claim that nothing can fail before its estimate", async () => {
    const { early } = (
      await run(studyOf("shifted(weibull)", AFTER_A_THRESHOLD, "report { early = unreliability(100) }"))
    ).estimates;

    expect(early).toMatchObject({ mle: 0, se: NaN, at_limit: true, recommended: "profile" });
    expectNear(early.intervals.profile[1], 0.05102628, 1e-3);
  });

  it("is the same in a family of the user's own", async () => {
    const own = "family own { positive = e, b, g; support = g, infinity; cumulative_hazard = ((t - g) / e)^b }";
    const { estimates } = await run(studyOf("own", AFTER_A_THRESHOLD, own));

    expectNear(estimates.g.mle, 108.043639);
    expectNear(estimates.g.intervals.profile[0], 45.393915, 1e-5);
  });

  it("can be held, which leaves a Weibull of the ages past it", async () => {
    const past = AFTER_A_THRESHOLD.map((t) => t - 100);
    const { estimates } = await run(studyOf("shifted(weibull(beta = 2), threshold = 100)", AFTER_A_THRESHOLD));

    expectNear(estimates.eta.mle, Math.sqrt(sum(past.map((t) => t * t)) / past.length));
  });
});

describe("a threshold at an end of its range", () => {
  const n = AFTER_A_THRESHOLD.length;
  const pastFirst = sum(AFTER_A_THRESHOLD) - n * 112;

  it("is the first failure for an exponential, with no standard error", async () => {
    const result = await run(studyOf("shifted(exponential)", AFTER_A_THRESHOLD));

    expect(result.estimates.threshold).toMatchObject({ se: NaN, at_limit: true });
    expectNear(result.estimates.threshold.mle, 112, 1e-10);
    expectNear(result.estimates.lambda.mle, n / pastFirst);
    expect(codes(result)).toContain("at-limit");
    expect(codes(result)).not.toContain("no-value");
  });

  it("has the exact interval where the rate is known", async () => {
    // The first failure comes an exponential time, of rate nλ, after the threshold.
    const { estimates } = await run(studyOf("shifted(exponential(lambda = 0.02))", AFTER_A_THRESHOLD));

    expectNear(estimates.threshold.intervals.profile[0], 112 + Math.log(0.05) / (n * 0.02));
  });

  it("passes its interval on to a formula of it", async () => {
    const study = studyOf("shifted(exponential(lambda = 0.02))", AFTER_A_THRESHOLD, "report { twice = 2 * threshold }");

    expectNear((await run(study)).estimates.twice.intervals.profile[0], 2 * (112 + Math.log(0.05) / (n * 0.02)));
  });

  it("has no bootstrap interval at the first failure, since every refit is later", async () => {
    const outcome = await run(studyOf("shifted(exponential)", AFTER_A_THRESHOLD, "bootstrap { replicates = 100 }"));
    const { threshold, lambda } = outcome.bootstrap.estimates;

    expect(threshold.intervals.percentile).toEqual([NaN, NaN]);
    expect(lambda.intervals.percentile[0]).toBeGreaterThan(0);
    expect(outcome.diagnostics.map(({ message }) => message).join()).toContain("No bootstrap interval is given");
  });

  it("is 0 where the data lean the other way", async () => {
    const times = [20, 55, 70, 80, 86, 91, 95, 98, 100, 102];
    const { estimates } = await run(studyOf("shifted(lognormal)", times));

    expect(estimates.threshold).toMatchObject({ mle: 0, at_limit: true });
    expectNear(estimates.mu.mle, sum(times.map(Math.log)) / times.length);
  });

  it("is the last failure at the end of a support", async () => {
    const times = [3, 7, 8, 11, 12];
    const { estimates } = await run(
      studyOf("even", times, "family even { positive = b; support = 0, b; cdf = t / b }"),
    );

    // The largest of n even draws is below b·u with chance uⁿ.
    expectNear(estimates.b.mle, 12, 1e-10);
    expectNear(estimates.b.intervals.profile[1], 12 / 0.05 ** (1 / 5));
    expectNear(estimates.mean_life.mle, 6);
  });
});

describe("a threshold with no peak", () => {
  it("gives no estimate, and a fix that adds the spacings", async () => {
    const { outcome, message, fixes } = await warned(
      "no-finite-mle",
      studyOf("shifted(weibull)", CROWDED_AT_FIRST, "fit {\n}"),
    );
    const { estimates } = fixes.get("Add estimators = spacings").outcome;

    expect(outcome.fit.status).toBe("boundary");
    expect(outcome.estimates.beta.mle).toBeNaN();
    expect(message).toContain("nears the first failure, at 52.6");
    expectNear(estimates.eta.spacings, 104.170827, 1e-5);
    expectNear(estimates.beta.spacings, 0.44790596, 1e-5);
    expectNear(estimates.threshold.spacings, 52.4037555);
  });
});

it("has the posterior of its closed form", async () => {
  // With a flat prior, the threshold lies an exponential distance of rate nλ before the first failure.
  const bayes = "bayes { threshold ~ uniform(0, 1000) }";
  const result = await run(
    `distribution { life ~ shifted(exponential(lambda = 0.1)) }\n${listed([100, 104, 109, 115, 131])}\n${bayes}`,
  );
  const { mean, sd } = result.bayes.default.estimates.threshold;

  expectNear(100 - mean, 2, 0.05);
  expectNear(sd, 2, 0.08);
});
