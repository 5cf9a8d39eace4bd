// Intervals for an exponential rate, whose standard error with r failures is rate / √r.
import { expect, it } from "vitest";
import { EXPONENTIAL_APPLIANCES, RATE_1, Z } from "../../support/closed-forms";
import { expectNear, listed, run } from "../../support/study";

const firstRate = async (settings = "") => (await run(settings + EXPONENTIAL_APPLIANCES)).estimates["lambda[1]"];

it("gives the standard error and the Wald interval", async () => {
  const { se, intervals } = await firstRate();

  expectNear(se, RATE_1 / Math.sqrt(8), 1e-4);
  expectNear(intervals.wald[1], RATE_1 * (1 + Z / Math.sqrt(8)), 1e-4);
});

it("gives the log-Wald interval", async () => {
  const { intervals } = await firstRate();

  expectNear(intervals.log_wald[0], RATE_1 * Math.exp(-Z / Math.sqrt(8)), 1e-4);
});

it("ends the profile interval where the deviance reaches its cut-off", async () => {
  const { intervals } = await firstRate();
  const deviance = (rate) => 2 * 8 * (rate / RATE_1 - 1 - Math.log(rate / RATE_1));

  for (const end of intervals.profile) expectNear(deviance(end), Z * Z, 1e-4);
});

it("gives one-sided bounds", async () => {
  const { intervals } = await firstRate("level = 0.975\nbounds = upper\n");

  expect(intervals.log_wald[0]).toBe(0);
  expectNear(intervals.log_wald[1], RATE_1 * Math.exp(Z / Math.sqrt(8)), 1e-4);
});

it("marks a Wald interval that goes below 0, as it does just when r < 1.96²", async () => {
  const markWith = async (failures) => {
    const { estimates } = await run(`distribution { a ~ exponential }\n${listed(failures)}`);
    return estimates.lambda.wald_out_of_range;
  };

  expect(await markWith([1, 2, 3])).toBe(true);
  expect(await markWith([1, 2, 3, 4])).toBeUndefined();
});
