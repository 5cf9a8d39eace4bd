import { describe, expect, it } from "vitest";
import { EIGHT_FAILURES, ownFamilyStudy } from "../support/families";
import { expectNear, listed, run } from "../support/study";

const lowerEnd = (result, name) => result.estimates[name].intervals.profile[0];

describe("a user's family", () => {
  it.each([
    "survival = exp(-(t/a)^b)",
    "cdf = 1 - exp(-(t/a)^b)",
    "log_survival = -(t/a)^b",
    "log_cdf = log(1 - exp(-t^b / a^b))",
    "cumulative_hazard = exp(b * (log(t) - log(a)))",
  ])("fits as the built-in Weibull from %s", async (formula) => {
    const own = await run(ownFamilyStudy(formula));
    const weibull = await run(`distribution { life ~ weibull }\n${EIGHT_FAILURES}`);

    expectNear(own.fit.log_likelihood, weibull.fit.log_likelihood, 1e-10);
    expectNear(lowerEnd(own, "a"), lowerEnd(weibull, "eta"), 1e-5);
    expectNear(lowerEnd(own, "b"), lowerEnd(weibull, "beta"), 1e-5);
    expectNear(lowerEnd(own, "mean_life"), lowerEnd(weibull, "mean_life"), 1e-5);
  });

  it("never counts a negative density as a high likelihood", async () => {
    const firstFailure = 0.1;
    const { estimates } = await run(`
      family own { real = a; positive = b; cumulative_hazard = a * t + b * t^2 }
      distribution { life ~ own }
      ${listed([firstFailure, 5, 5.5, 6, 6.2, 6.5, 7])}`);

    const hazardAtFirstFailure = estimates.a.mle + 2 * estimates.b.mle * firstFailure;
    expect(hazardAtFirstFailure).toBeGreaterThan(0);
  });
});
