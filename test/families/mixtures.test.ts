import { describe, expect, it } from "vitest";
import { warned } from "../support/cautions";
import { meanOf, varianceOf } from "../support/closed-forms";
import { censoredStudy, EARLY, LATE, studyOf, weibullLives } from "../support/field-data";
import { drawn } from "../support/figures";
import { codes, errors, expectNear, run, table } from "../support/study";

const BOTH = [...LATE, ...EARLY];
const logMeanOf = (lives) => meanOf(lives.map(Math.log));

describe("a mixture of parts that lie far apart", () => {
  it("fits each to its own failures, the shortest lives first", async () => {
    const { estimates } = await run(studyOf("mixture(lognormal, lognormal)", BOTH));

    expectNear(estimates.mu_1.mle, logMeanOf(EARLY));
    expectNear(estimates.sigma_2.mle, Math.sqrt(varianceOf(LATE.map(Math.log))));
    expectNear(estimates.share_1.mle, 1 / 3);
    expectNear(estimates.share_1.se, Math.sqrt(2 / 9 / 60), 1e-5);
  });

  it("orders three parts, and their shares with them", async () => {
    const middle = weibullLives(10, 100, 8, 3);
    const { estimates } = await run(studyOf("mixture(lognormal, lognormal, lognormal)", [...BOTH, ...middle]));

    expectNear(estimates.mu_2.mle, logMeanOf(middle), 1e-5);
    expectNear(estimates.share_1.mle, 20 / 70, 1e-5);
    expectNear(estimates.share_2.mle, 10 / 70, 1e-5);
  });

  it("keeps parts where they were written, if a held value tells them apart", async () => {
    const { estimates } = await run(studyOf("mixture(lognormal, lognormal, share_1 = 0.67)", BOTH));

    expectNear(estimates.mu_1.mle, logMeanOf(LATE));
  });

  it("has the mean of its parts' means", async () => {
    const { estimates } = await run(studyOf("mixture(normal, normal)", [...EARLY, ...LATE.map((t) => t + 5000)]));

    expectNear(estimates.mean_life.mle, meanOf(BOTH) + (5000 * 2) / 3);
  });

  it("shares one slope among its parts under stress", async () => {
    const rows = [1, 2].flatMap((stress) => BOTH.map((t) => [t / stress ** 3, stress]));
    const { estimates } = await run(`distribution { life ~ mixture(lognormal, lognormal) }
      stress { terms = log(stress) }\n${table([["time", "stress"], ...rows])}`);

    expectNear(estimates.slope.mle, -3);
    expectNear(estimates.intercept_1.mle, logMeanOf(EARLY));
    expectNear(estimates.intercept_2.mle, logMeanOf(LATE));
  });

  it("draws each part on the probability plot", async () => {
    const { figure } = await drawn(studyOf("mixture(lognormal, lognormal)", BOTH));
    const labels = figure("probability").series.map(({ label }) => label);

    expect(labels).toEqual(expect.arrayContaining(["Part 1 alone, 33% of units", "Part 2 alone, 67% of units"]));
  });
});

describe("the labels of like parts", () => {
  const close = [...weibullLives(15, 1, 1, 4), ...weibullLives(15, 6, 1, 5)];
  const gap = "report { gap = lambda_1 - lambda_2 }";

  it("hold along a profile", async () => {
    const { estimates } = await run(studyOf("mixture(exponential, exponential)", close, gap));

    expect(estimates.gap.intervals.profile[0]).toBeGreaterThan(-0.01 * estimates.lambda_2.mle);
  });

  it("hold in every posterior draw", async () => {
    const bayes = "bayes { lambda_1, lambda_2 ~ gamma(1, 1); share_1 ~ beta(1, 1); draws = 500 }";
    const result = await run(
      `level = 0.9999\n${studyOf("mixture(exponential, exponential)", close, `${gap}\n${bayes}`)}`,
    );

    expect(result.bayes.default.estimates.gap.intervals.equal_tail[0]).toBeGreaterThan(0);
  });

  it("hold in every bootstrap replicate", async () => {
    const study = studyOf("mixture(exponential, exponential)", close, `${gap}\nbootstrap { replicates = 100 }`);
    const { bootstrap } = await run(`level = 0.999\n${study}`);

    expect(bootstrap.estimates.gap.intervals.percentile[0]).toBeGreaterThanOrEqual(0);
  });

  it("must hold in a simulation's true values", () => {
    const [error] = errors(`distribution { life ~ mixture(exponential, exponential) }
      scheme complete { n = 50 }
      simulate { lambda_1 = 1; lambda_2 = 5; share_1 = 0.5 }`);

    expect(error.message).toContain("rising median");
  });
});

describe("a mixture that the data do not bear", () => {
  it("gives no spike as an estimate", async () => {
    const { outcome, message, fixes } = await warned(
      "no-finite-mle",
      studyOf("mixture(weibull, weibull)", [10, 20, 30, 500]),
    );

    expect(Object.values(outcome.estimates).every(({ mle }) => Number.isNaN(mle))).toBe(true);
    expect(message).toContain("collapses onto");
    expect(fixes.get("Change the family to weibull").outcome.fit.status).toBe("converged");
  });

  it("gives no estimate for a part that may not exist", async () => {
    const { estimates, fit } = await run(studyOf("mixture(exponential, exponential)", LATE));

    expect(fit.status).toBe("boundary");
    expect([estimates.lambda_1.mle, estimates.lambda_2.mle]).toEqual([NaN, NaN]);
  });

  it("offers a limited population where one part has no failures", async () => {
    const { fixes } = await warned(
      "no-finite-mle",
      censoredStudy("mixture(exponential, exponential)", EARLY, 30, 1000),
    );

    expectNear(fixes.get("Change the family to limited(exponential)").outcome.estimates.fraction.mle, 0.4);
  });

  // BIC is a test, so now and then a chance cluster passes it.
  it("warns of parts fitted to one population, nine times in ten", async () => {
    const quickly = "fit { intervals = wald; goodness_replicates = 0 }";
    let warnings = 0;
    for (let seed = 1; seed <= 20; seed++) {
      const outcome = await run(studyOf("mixture(weibull, weibull)", weibullLives(60, 100, 2, seed), quickly));
      if (outcome.fit.status !== "converged" || codes(outcome).includes("weak-mixture")) warnings++;
    }

    expect(warnings).toBeGreaterThanOrEqual(18);
  });

  it("does not warn of real parts", async () => {
    expect(codes(await run(studyOf("mixture(weibull, weibull)", BOTH)))).not.toContain("weak-mixture");
  });
});

describe("a plain family that fits poorly", () => {
  const goodness = "fit { goodness_replicates = 200 }";

  it.each([
    ["mixture(weibull, weibull)", studyOf("weibull", BOTH, goodness)],
    ["limited(weibull)", censoredStudy("weibull", LATE, 60, 1e5, goodness)],
    [
      "shifted(weibull)",
      studyOf(
        "weibull",
        weibullLives(150, 100, 1.5, 7).map((t) => t + 2000),
        goodness,
      ),
    ],
  ])("is offered %s, which fits", async (family, study) => {
    const { fixes } = await warned("poor-fit", study);

    expect(codes(fixes.get(`Change the family to ${family}`).outcome)).not.toContain("poor-fit");
  });
});
