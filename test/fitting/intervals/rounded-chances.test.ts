// A chance that rounds to 0 or 1 keeps its interval. The ends are from SciPy, profiling the standardised log age.
import { beforeAll, expect, test } from "vitest";
import type { ByName, EstimateResult } from "../../../server/src/api/results";
import { expectNear, run, table } from "../../support/study";

/** Simulated. */
const HOT = [380, 470, 560, 690, 850].map((time) => [time, 180]);
const HOTTER = [210, 270, 330, 400, 470].map((time) => [time, 190]);
const MOST_FAILED = 0.9912159;

let estimates: ByName<EstimateResult>;
beforeAll(async () => {
  ({ estimates } = await run(`distribution { life ~ lognormal }
    ${table(["time,celsius", ...HOT, ...HOTTER])}
    stress { terms = arrhenius(celsius); use[celsius] = 20 }
    report {
      r = reliability(87600)
      complement = 1 - r
      failed = 100 * unreliability(87600)
      alive = 100 * r
      four = r^4
      pair = r * r
      share = incidence(life, 87600)
      ratio = r / reliability(8760)
    }
    fit { intervals = profile, log_wald; goodness_replicates = 0 }`));
});

test("the estimate rounds to 1", () => {
  expect(estimates.r.mle).toBe(1);
});

test.each([
  ["r", 0, 1 - MOST_FAILED],
  ["complement", 1, MOST_FAILED],
  ["failed", 1, 100 * MOST_FAILED],
  ["alive", 0, 100 * (1 - MOST_FAILED)],
  ["four", 0, (1 - MOST_FAILED) ** 4],
  ["pair", 0, (1 - MOST_FAILED) ** 2],
  ["share", 1, MOST_FAILED],
])("%s has its profile end, and a log-Wald interval that is no point", (name, side, end) => {
  const { profile, log_wald } = estimates[name].intervals;

  // A power of a chance has that many times its relative error.
  expectNear(profile[side], end, name === "four" ? 4e-3 : 2e-3);
  expect(log_wald[0]).toBeLessThan(log_wald[1]);
});

test("a formula whose error is lost to rounding has no interval", () => {
  expect(estimates.ratio.intervals.profile).toEqual([NaN, NaN]);
  expect(estimates.ratio.recommended).toBeUndefined();
});
