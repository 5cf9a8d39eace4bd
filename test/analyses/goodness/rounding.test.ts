// Goodness of fit where failure times were rounded.
import { expect, it } from "vitest";
import { loglogisticQuantile, quantilesOf, weibullQuantile } from "../../support/quantiles";
import { codes, listed, run, uniforms } from "../../support/study";

const nearest = (time: number): number => Math.max(1, Math.round(time));
const weibullStudy = (times: number[], replicates = 200) =>
  run(
    `distribution { life ~ weibull }\n${listed(times)}\nfit { intervals = wald; goodness_replicates = ${replicates} }`,
  );

it.each([
  ["nearest", nearest],
  ["up", Math.ceil],
])("finds the resolution and the way: %s", async (way, round) => {
  const times = quantilesOf(weibullQuantile(4, 1.5), 600).map((time) => 24 * round(time));
  const { goodness } = await weibullStudy(times);

  expect(goodness.rounding).toEqual({ resolution: 24, way });
  expect(goodness.verdict).toBe("passed");
});

it("finds a grid that is itself written to a few digits", async () => {
  const years = quantilesOf(weibullQuantile(10, 2), 300).map((months) => Number((nearest(months) / 12).toFixed(3)));

  expect((await weibullStudy(years, 1)).goodness.rounding.resolution).toBeCloseTo(1 / 12, 4);
});

it("leaves times with few ties as they are", async () => {
  const times = quantilesOf(weibullQuantile(1000, 2), 50).map(nearest);

  expect((await weibullStudy(times, 1)).goodness.rounding).toBeUndefined();
});

it("seldom rejects a true model", async () => {
  const uniform = uniforms(3);
  const pValues: number[] = [];
  for (let sample = 0; sample < 30; sample++) {
    const times = Array.from({ length: 150 }, () => nearest(weibullQuantile(5, 1.5)(uniform())));
    pValues.push((await weibullStudy(times, 39)).goodness.ks.p_bootstrap);
  }

  // More than 5 of 30 at a rate of 5% has the chance 0.003.
  expect(pValues.filter((p) => p <= 0.05).length).toBeLessThanOrEqual(5);
});

it("still rejects a wrong model", async () => {
  const outcome = await weibullStudy(quantilesOf(loglogisticQuantile(10, 3), 400).map(nearest));

  expect(codes(outcome)).toContain("poor-fit");
});

it("warns where rounding moves B10", async () => {
  const outcome = await weibullStudy(quantilesOf(weibullQuantile(4, 1.5), 600).map(Math.ceil));

  // The true B10 is 4 (−log 0.9)^(2/3) = 0.892.
  expect(outcome.diagnostics.find(({ code }) => code === "rounded-times").message).toMatch(/B10 of 0\.(8[89]|90)/);
  expect(outcome.estimates.b10.cautions).toEqual(["rounded-times"]);
});
