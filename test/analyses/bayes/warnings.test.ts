import { describe, expect, it } from "vitest";
import { EXPONENTIAL } from "../../support/exponential-sample";
import { APPLIANCES, codes, listed, run } from "../../support/study";

describe("a bayes block warns", () => {
  it("of a ridge that the priors cannot hold", async () => {
    const { diagnostics } = await run(`
      distribution { 1, 2 ~ nadarajah_haghighi }
      ${listed(APPLIANCES)}
      bayes { beta, theta ~ gamma(0.0001, 0.0001); draws = 200; warmup = 200 }`);

    const warning = diagnostics.find(({ code }) => code === "not-converged");
    expect(warning.message).toMatch(/too flat to hold beta\[1\]/);
  });

  it("of too few draws", async () => {
    const outcome = await run(`${EXPONENTIAL}bayes { lambda ~ gamma(1, 1); draws = 40 }`);

    expect(codes(outcome)).toContain("not-converged");
  });

  it("of a loss whose expectation does not exist", async () => {
    const outcome = await run(`${EXPONENTIAL}bayes { lambda ~ gamma(1, 1); loss = linex(-40) }`);

    expect(codes(outcome)).toContain("unstable-expectation");
  });
});
