// The likelihood of each kind of row, through estimates that have closed forms.
import { expect, it } from "vitest";
import { EXPONENTIAL_APPLIANCES, RATE_1 } from "../../support/closed-forms";
import { expectNear, run, table } from "../../support/study";

const fitRates = (rows) => run(`distribution { a, b ~ exponential }\n${table(rows)}`);

it("estimates a cause's rate as its failures over the total time", async () => {
  const { estimates } = await run(EXPONENTIAL_APPLIANCES);

  expectNear(estimates["lambda[1]"].mle, RATE_1);
});

it("shares masked failures out in proportion, and allows for late entry", async () => {
  const rows = ["time,cause,entry", "5,a,0", "7,b,2", "9,b,0", "4,?,1", "6,a or b,0", "10,censored,3"];
  const { estimates, data } = await fitRates(rows);

  expect(data).toMatchObject({ units: 6, unknown: 2, censored: 1 });
  expectNear(estimates["lambda[a]"].mle, (5 / 35) * (1 / 3));
});

it("fits one inspection with two causes", async () => {
  const { estimates } = await fitRates(["after,time,cause,count", "0,10,a,20", "0,10,b,10", "10,,censored,70"]);

  expectNear(estimates["lambda[a]"].mle, ((2 / 3) * -Math.log(0.7)) / 10);
});
