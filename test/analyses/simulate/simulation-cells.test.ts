import { describe, expect, it } from "vitest";
import { EXPONENTIAL } from "../../support/exponential-sample";
import { expectNear, run } from "../../support/study";

const TWO_LEVELS = `
  distribution { a, b ~ exponential; copula = clayton(theta = 1) }
  stress { terms = stress; method = two_stage }
  scheme type_2 at 1 { n = 20; m = 10 }
  scheme type_2 at 2 { n = 20; m = 10 }
  fit { intervals = wald }
  simulate { intercept = 0; slope = 0.5; replicates = 20; vary[m[2], copula.theta] = (12, 1), (20, 3) }`;

describe("a simulation's cells", () => {
  it("take their true values from the fit, where none are given", async () => {
    const { simulation } = await run(`${EXPONENTIAL}simulate { replicates = 10 }`);

    expectNear(simulation[0].estimates.lambda.true, 8 / 20);
  });

  it("take each level's true value from the stress relation, under two_stage", async () => {
    const { simulation } = await run(TWO_LEVELS);

    expectNear(simulation[0].estimates["lambda[a,2]"].true, Math.E);
  });

  it("can vary one level's plan together with the copula", async () => {
    const { simulation } = await run(TWO_LEVELS);

    const failures = simulation.map(({ mean_failures }) => Math.round(mean_failures.a + mean_failures.b));
    expect(failures).toEqual([10 + 12, 10 + 20]);
  });
});
