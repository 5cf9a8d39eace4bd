import { describe, expect, it } from "vitest";
import { codes, expectNear, run, table } from "../../support/study";

const ONE_SURVIVOR = `distribution { life ~ exponential }\n${table(["time,status", "5,S"])}\n`;

describe("where the likelihood has no maximum", () => {
  it("a proper prior still gives a posterior", async () => {
    const { bayes } = await run(`${ONE_SURVIVOR}bayes { lambda ~ gamma(2, 1) }`);

    expectNear(bayes.default.estimates.lambda.mean, 2 / 6, 0.04);
  });

  it("an improper prior gives no estimate, and a warning", async () => {
    const outcome = await run(`${ONE_SURVIVOR}bayes { lambda ~ gamma(0, 0) }`);

    expect(outcome.bayes.default.estimates.lambda.mean).toBeNaN();
    expect(codes(outcome)).toContain("not-converged");
  });
});
