// The estimates that assume no family, on data small enough to work out on paper.
import { expect, it } from "vitest";
import { expectNear, run, table } from "../../support/study";

it("gives the Kaplan–Meier and Aalen–Johansen estimates", async () => {
  const { nonparametric } = await run(`
    distribution { a ~ exponential(lambda = 1); b ~ exponential(lambda = 3) }
    data { failures = (0.1, a), (0.2, censored), (0.3, b), (0.4, a) }`);

  expect(nonparametric[0]).toMatchObject({
    reliability: [0.75, 0.375, 0],
    incidence: { a: [0.25, 0.25, 0.625], b: [0, 0.375, 0.375] },
  });
});

it("gives Turnbull's estimate for inspections", async () => {
  const data = table(["after,time,count", "0,1,2", "1,,8", "0,2,6", "2,,4"]);
  const { nonparametric } = await run(`distribution { life ~ weibull }\n${data}`);
  const { reliability } = nonparametric[0];

  expect(reliability).toHaveLength(2);
  expectNear(reliability[0], 0.8);
  expectNear(reliability[1], 0.4);
});
