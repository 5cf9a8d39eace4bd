import { beforeAll, describe, expect, it } from "vitest";
import { EXPONENTIAL } from "../../support/exponential-sample";
import { codes, expectWithin, run, sum } from "../../support/study";

describe("a simulation of the exponential MLE under Type II censoring", () => {
  let cells;

  beforeAll(async () => {
    const outcome = await run(`
      distribution { life ~ exponential }
      scheme type_2 { n = 12 }
      simulate { replicates = 6000; vary[m] = 6, 12; vary[lambda] = 0.5, 2 }`);
    cells = outcome.simulation;
  });

  it("has a cell for each combination, with the last line moving fastest", () => {
    expect(cells.map(({ design }) => design)).toEqual([
      { m: 6, lambda: 0.5 },
      { m: 6, lambda: 2 },
      { m: 12, lambda: 0.5 },
      { m: 12, lambda: 2 },
    ]);
  });

  it("finds the exact bias and mean squared error", () => {
    for (const { design, estimates } of cells) {
      const { m, lambda } = design;
      const { bias, mse, mcse } = estimates.lambda.points.mle;
      expectWithin(bias, lambda / (m - 1), 4 * mcse.bias);
      expectWithin(mse, (lambda ** 2 * (m + 2)) / ((m - 1) * (m - 2)), 4 * mcse.mse);
    }
  });

  it("finds the mean time of the mth failure as the duration", () => {
    for (const { design, mean_duration, mcse } of cells) {
      const meanGaps = Array.from({ length: design.m }, (_, failed) => 1 / (design.lambda * (12 - failed)));
      expectWithin(mean_duration, sum(meanGaps), 4 * mcse.mean_duration);
    }
  });

  it("says that m stopped every test", () => {
    for (const { stopped_by } of cells) expect(stopped_by).toEqual({ m: 1 });
  });
});

describe("a simulation", () => {
  it("counts replicates with no failures as unusable", async () => {
    const outcome = await run(`
      distribution { life ~ exponential }
      scheme type_1 { n = 10; T = 0.1 }
      simulate { lambda = 1; replicates = 4000 }`);

    expectWithin(outcome.simulation[0].unusable / 4000, Math.exp(-1), 0.03);
    expect(codes(outcome)).toContain("unusable-replicates");
  });

  it("measures the coverage of the bootstrap and of Bayes, run inside each replicate", async () => {
    const { simulation } = await run(`${EXPONENTIAL}
      bootstrap { replicates = 200 }
      bayes { lambda ~ gamma(0, 0); chains = 1; draws = 400; warmup = 100 }
      simulate { replicates = 500 }`);

    const { intervals } = simulation[0].estimates.lambda;
    expectWithin(intervals.t.coverage, 0.945, 0.04);
    expectWithin(intervals["default.equal_tail"].coverage, 0.945, 0.04);
  });
});
