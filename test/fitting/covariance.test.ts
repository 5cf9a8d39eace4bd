// The covariance of a complete lognormal sample has a closed form: σ²/n for mu, σ²/2n for sigma, and 0 between.
import { expect, test } from "vitest";
import { answerTables } from "../../server/src/analyses/fit/answer-tables";
import { expectNear, expectWithin, listed, run, sum } from "../support/study";

const TIMES = [12, 19, 23, 31, 38, 44, 57, 170];
const QUICK = "fit { intervals = wald; goodness_replicates = 0 }";

test("is that of the peak itself, on the parameters' own scales, and has a table", async () => {
  const outcome = await run(`distribution { life ~ lognormal }\n${listed(TIMES)}\n${QUICK}`);
  const { names, matrix } = outcome.covariance;
  const n = TIMES.length;
  const mu = sum(TIMES.map(Math.log)) / n;
  const variance = sum(TIMES.map((time) => (Math.log(time) - mu) ** 2)) / n;

  expect(names).toEqual(["mu", "sigma"]);
  expectNear(matrix[0][0], variance / n, 1e-7);
  expectNear(matrix[1][1], variance / (2 * n), 1e-7);
  expectWithin(matrix[0][1], 0, 1e-8);
  expect(answerTables(outcome, outcome.study).find(({ id }) => id === "covariance").rows[0][2].values).toEqual([0]);
});

test("has no entries for a parameter that has no estimate", async () => {
  const { covariance } = await run(`distribution { a, b ~ exponential }\ndata { failures = (1, a), (3, a) }\n${QUICK}`);

  expect(covariance.matrix).toEqual([
    [expect.closeTo(2 / 4 ** 2, 8), NaN],
    [NaN, NaN],
  ]);
});
