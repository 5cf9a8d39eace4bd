// Calibrated intervals in a Monte Carlo study.
import { expect, test } from "vitest";
import { expectWithin, run } from "../../support/study";

const PLAN = `level = 0.8
  distribution { life ~ weibull }
  scheme type_2 { n = 10; m = 2 }`;

test("they cover as often as they claim with two failures, where the profile's do not", async () => {
  const { simulation } = await run(`${PLAN}
    fit { intervals = calibrated, profile; calibration_replicates = 49 }
    simulate { eta = 100; beta = 2; replicates = 400 }`);

  const { calibrated, profile } = simulation[0].estimates.beta.intervals;
  expectWithin(calibrated.coverage, 0.8, 3 * Math.sqrt((0.8 * 0.2) / 400));
  expect(profile.coverage).toBeLessThan(0.65);
});

test("replicates get them only if they are named", async () => {
  const { simulation } = await run(`${PLAN}
    fit { calibration_replicates = 49 }
    simulate { eta = 100; beta = 2; replicates = 5 }`);

  expect(Object.keys(simulation[0].estimates.beta.intervals)).toEqual(["wald", "log_wald", "profile"]);
});
