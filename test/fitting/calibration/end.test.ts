// Calibrated intervals where an exact one is known.
import { describe, expect, test } from "vitest";
import { expectNear, expectWithin, listed, run, sum } from "../../support/study";

const calibrated = (replicates) =>
  `fit { intervals = calibrated; calibration_replicates = ${replicates}; goodness_replicates = 0 }`;

describe("a complete lognormal sample of five", () => {
  const times = [120, 210, 260, 390, 640];
  const logs = times.map(Math.log);
  const mean = sum(logs) / 5;
  const squares = sum(logs.map((value) => (value - mean) ** 2));
  const standardError = Math.sqrt(squares / 4 / 5);
  const study = (top = "") => `${top}\ndistribution { life ~ lognormal }\n${listed(times)}\n${calibrated(20000)}
    report { doubled = 2 * mu }`;
  const twoSided = run(study());

  test("has Student's interval for mu, and the chi-square one for sigma", async () => {
    const { mu, sigma } = (await twoSided).estimates;

    const T_975 = 2.776445;
    expectWithin(mu.intervals.calibrated[0], mean - T_975 * standardError, 0.12 * standardError);
    expectWithin(mu.intervals.calibrated[1], mean + T_975 * standardError, 0.12 * standardError);
    expectNear(sigma.intervals.calibrated[0], Math.sqrt(squares / 11.143287), 0.02);
    expectNear(sigma.intervals.calibrated[1], Math.sqrt(squares / 0.484419), 0.04);
  });

  test("gives a rising formula of a parameter that parameter's ends", async () => {
    const { mu, doubled } = (await twoSided).estimates;

    expectNear(doubled.intervals.calibrated[0], 2 * mu.intervals.calibrated[0], 1e-3);
    expectNear(doubled.intervals.calibrated[1], 2 * mu.intervals.calibrated[1], 1e-3);
  });

  test("has a 60% lower bound on sigma that lies above the biased estimate", async () => {
    const { sigma } = (await run(study("level = 0.6; bounds = lower"))).estimates;

    const [lower, upper] = sigma.intervals.calibrated;
    expectNear(lower, Math.sqrt(squares / 4.044626), 0.01);
    expect(lower).toBeGreaterThan(sigma.mle);
    expect(upper).toBe(Infinity);
  });
});

// The exact ends are from test/fixtures/make-pivots.py.
describe.each([
  { times: [210, 340, 415, 620], n: 12, beta: [0.3531, 3.747], eta: [667.3, 26670], b10: [18.23, 615.1] },
  { times: [400, 440], n: 10, beta: [0.2913, 39.74], eta: [452.5, 261900], b10: [67.83, 777.1] },
])("a Weibull test of $n units stopped at the last of $times", ({ times, n, ...exact }) => {
  const study = `distribution { life ~ weibull }\nscheme type_2 { n = ${n}; m = ${times.length} }\n${listed(times)}
    report { b10 = quantile(0.1); kept = reliability(${exact.b10[0]}) }\n${calibrated(8000)}`;
  const result = run(study);

  test.each(["beta", "eta", "b10"])("has the exact interval for %s, within its own error", async (name) => {
    const { mle, intervals, calibration } = (await result).estimates[name];

    for (const end of [0, 1]) {
      const got = intervals.calibrated[end];
      const errorOfLog = calibration.mcse[end] / got;
      expectWithin(Math.log(got), Math.log(exact[name][end]), 4 * errorOfLog);
      expect(errorOfLog).toBeLessThan(0.1 * Math.log(exact[name][1] / exact[name][0]));
    }
    expect(intervals.calibrated[1]).toBeGreaterThan(mle);
  });

  test("has 90% as the lower bound on reliability at the lower bound on B10", async () => {
    const { kept } = (await result).estimates;

    expectWithin(kept.intervals.calibrated[0], 0.9, 0.01);
  });
});
