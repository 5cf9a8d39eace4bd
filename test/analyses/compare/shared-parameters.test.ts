// Likelihood-ratio tests of a parameter that the causes share.
import { expect, it } from "vitest";
import { APPLIANCE_DATA, EXPONENTIAL_APPLIANCES } from "../../support/closed-forms";
import { expectNear, expectWithin, run } from "../../support/study";

it("tests a shared rate as a binomial share of one half", async () => {
  const { tests } = await run(`${EXPONENTIAL_APPLIANCES}\nfit { test = shared(lambda); goodness_replicates = 0 }`);

  expectNear(tests["shared(lambda)"].statistic, 2 * (8 * Math.log(8 / 10.5) + 13 * Math.log(13 / 10.5)));
});

it("tests against the supremum in Abushal (2024)", async () => {
  const { tests, fit } = await run(`
    distribution { 1, 2 ~ nadarajah_haghighi }
    ${APPLIANCE_DATA}
    fit { test = shared(theta), shared(beta) }`);
  const statistics = Object.values(tests).map(({ statistic }) => statistic.toFixed(2));

  expect(statistics.sort()).toEqual(["10.28", "8.37"]);
  expectWithin(fit.log_likelihood, -163.77, 0.01);
});
