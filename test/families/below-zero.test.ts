// The families whose lives reach below zero.
import { describe, expect, it } from "vitest";
import { warned } from "../support/cautions";
import { meanOf, varianceOf } from "../support/closed-forms";
import { studyOf } from "../support/field-data";
import { drawn, Z_95 } from "../support/figures";
import { codes, expectNear, listed, run } from "../support/study";

const WIDE = [1, 2, 3, 5, 8, 13, 21, 34];
const NARROW = [85, 92, 97, 100, 103, 108, 115];
const EULER = 0.5772156649015329;

describe("a normal life", () => {
  const mean = meanOf(WIDE);
  const sd = Math.sqrt(varianceOf(WIDE));

  it("has the sample's mean as its mean life, lives below zero included", async () => {
    const { mean_life } = (await run(studyOf("normal", WIDE))).estimates;

    expectNear(mean_life.mle, mean);
    expectNear(mean_life.se, sd / Math.sqrt(8), 1e-5);
  });

  it("has a negative quantile, with its error", async () => {
    const { b5 } = (await run(studyOf("normal", WIDE, "report { b5 = quantile(0.05) }"))).estimates;

    expectNear(b5.mle, mean - Z_95 * sd);
    expectNear(b5.se, sd * Math.sqrt((1 + Z_95 ** 2 / 2) / 8), 1e-5);
  });

  it("warns above 1% below zero, with a fix to the lognormal", async () => {
    const { fixes } = await warned("negative-life", studyOf("normal", WIDE));

    expectNear(fixes.get("Change the family to lognormal").outcome.estimates.mu.mle, meanOf(WIDE.map(Math.log)));
    expect(codes(await run(studyOf("normal", NARROW)))).not.toContain("negative-life");
  });

  it("is plotted against time itself", async () => {
    const { x, y } = (await drawn(studyOf("normal", NARROW))).figure("probability");

    expect([x.scale, y.scale]).toEqual(["linear", "normal"]);
  });

  it("gives risks that add up to 1 beside another cause", async () => {
    const failures = WIDE.map((t, i) => [t, i % 3 === 0 ? "b" : "a"]);
    const { estimates } = await run(`distribution { a ~ normal; b ~ exponential }\n${listed(failures)}`);

    expectNear(estimates["relative_risk[a]"].mle + estimates["relative_risk[b]"].mle, 1);
  });
});

it.each([
  ["logistic", 0],
  ["smallest_extreme_value", -EULER],
  ["largest_extreme_value", EULER],
])("gives %s the mean of its closed form", async (family, sigmas) => {
  const { mu, sigma, mean_life } = (await run(studyOf(family, WIDE))).estimates;

  expectNear(mean_life.mle, mu.mle + sigmas * sigma.mle);
});

describe("an older study", () => {
  const own =
    "family normal { real = mu; positive = sigma; survival = normal_cdf((mu - t) / sigma) / normal_cdf(mu / sigma) }";

  it("keeps its own family called normal", async () => {
    const result = await run(
      studyOf("normal", [4, 9, 11, 14, 15, 21, 26], `${own}\nreport { at_start = reliability(0) }`),
    );

    expect(result.estimates.at_start.mle).toBe(1);
    expect(codes(result)).not.toContain("negative-life");
  });

  it("keeps its own family called mixture, and parameters called support and pi", async () => {
    const family = "family mixture { positive = support, pi; cumulative_hazard = (t / support)^pi }";
    const { estimates } = await run(studyOf("mixture(pi = 1)", WIDE, family));

    expectNear(estimates.support.mle, meanOf(WIDE));
  });

  it("compares the same sixteen families under all", async () => {
    const { comparison } = await run(studyOf("weibull", WIDE, "fit { compare = all; goodness_replicates = 0 }"));

    expect(Object.keys(comparison)).toHaveLength(16);
  });
});
