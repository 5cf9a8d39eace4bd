// The search reaches the highest peak with no starting values.
import { expect, it } from "vitest";
import { varianceOf } from "../support/closed-forms";
import { expectNear, listed, run, table, uniforms } from "../support/study";
import { FIELD_FAMILIES, sweepFieldOnce } from "../support/sweep-field.mjs";
import { FAMILIES, sweepOnce } from "../support/sweep.mjs";

it.each(FAMILIES)("is never below the truth or a many-start search for %s", (family) => {
  for (const n of [10, 50, 500]) {
    for (const censoring of [0, 0.5, 0.95]) {
      expect(sweepOnce(family, n, censoring, 9, { starts: 12 }).faults).toEqual([]);
    }
  }
});

it.each(FIELD_FAMILIES)("gives no spike, and is never below a many-start search, for %s", (family) => {
  for (const n of [10, 100]) {
    for (const censoring of [0, 0.5]) {
      expect(sweepFieldOnce(family, n, censoring, 0, { starts: 12 }).faults).toEqual([]);
    }
  }
});

it.each([1e-9, 1, 1e12])("fits a real parameter that is a time, in units of %f", async (unit) => {
  const times = [85, 92, 97, 100, 103, 108, 115].map((time) => time * unit);
  const { estimates } = await run(`
    family cut { real = mu; positive = s; survival = normal_cdf((mu - t) / s) / normal_cdf(mu / s) }
    distribution { life ~ cut }
    ${listed(times)}`);

  expectNear(estimates.mu.mle, 100 * unit);
  expectNear(estimates.mean_life.mle, 100 * unit);
  expectNear(estimates.mean_life.se, estimates.mu.se, 1e-4);
});

it("ends at the peak of all the rows after searching a thinned copy", async () => {
  const uniform = uniforms(3);
  const logs = Array.from({ length: 20_000 }, () => uniform() + uniform() + uniform());
  const { estimates } = await run(`distribution { life ~ lognormal }\n${table(["time", ...logs.map(Math.exp)])}`);

  expectNear(estimates.sigma.mle, Math.sqrt(varianceOf(logs)), 1e-8);
});
