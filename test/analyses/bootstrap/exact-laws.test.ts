// The bootstrap, where the law of its replicates is known.
import { beforeAll, describe, expect, it } from "vitest";
import { CHI_SQUARE, EXPONENTIAL } from "../../support/exponential-sample";
import { codes, expectNear, expectWithin, run, table } from "../../support/study";

describe("the parametric bootstrap of an exponential rate, whose pivot is χ²", () => {
  let bootstrap;

  beforeAll(async () => {
    const outcome = await run(`${EXPONENTIAL}
      report { mttf = mean_life() }
      bootstrap { replicates = 20000; intervals = percentile, t, bca }`);
    bootstrap = outcome.bootstrap;
  });

  it("can use every replicate", () => {
    expect(bootstrap.unusable).toBe(0);
  });

  it("shows the bias of the MLE, m/(m − 1)", () => {
    expectNear(bootstrap.estimates.lambda.mean, (0.4 * 8) / 7, 0.015);
  });

  it("gives the quantiles of the MLE's own law as the percentile interval", () => {
    const [lower, upper] = bootstrap.estimates.lambda.intervals.percentile;
    expectNear(lower, (0.4 * 16) / CHI_SQUARE.upper, 0.025);
    expectNear(upper, (0.4 * 16) / CHI_SQUARE.lower, 0.025);
  });

  it.each(["t", "bca"])("gives the exact interval by %s", (method) => {
    const [lower, upper] = bootstrap.estimates.lambda.intervals[method];
    expectNear(lower, CHI_SQUARE.lower / 40, 0.04);
    expectNear(upper, CHI_SQUARE.upper / 40, 0.04);
  });

  it("gives the exact interval of the mean life by bca", () => {
    const [lower, upper] = bootstrap.estimates.mttf.intervals.bca;
    expectNear(lower, 40 / CHI_SQUARE.upper, 0.04);
    expectNear(upper, 40 / CHI_SQUARE.lower, 0.04);
  });
});

describe("resampling", () => {
  it("draws units, not rows", async () => {
    const { bootstrap } = await run(`
      distribution { life ~ lognormal }
      ${table(["time,count", `${Math.E},500`, `${Math.exp(3)},500`])}
      bootstrap { replicates = 4000 }`);

    expectNear(bootstrap.estimates.mu.se, 1 / Math.sqrt(1000), 0.05);
  });
});

describe("resamples with no maximum", () => {
  let outcome;

  beforeAll(async () => {
    outcome = await run(`
      distribution { life ~ exponential }
      ${table(["time,status,count", "1,F,2", "2,S,48"])}
      report { mttf = mean_life() }
      bootstrap { replicates = 4000 }`);
  });

  it("are counted, and warned of", () => {
    const chanceOfNoFailure = 0.96 ** 50;
    expectWithin(outcome.bootstrap.unusable / 4000, chanceOfNoFailure, 0.02);
    expect(codes(outcome)).toContain("unusable-replicates");
  });

  it("are ranked where they were heading", () => {
    const { lambda, mttf } = outcome.bootstrap.estimates;
    expect(lambda.intervals.percentile[0]).toBe(0);
    expect(mttf.intervals.percentile[1]).toBe(Infinity);
  });
});
