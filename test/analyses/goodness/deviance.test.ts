// The deviance of inspection data, against closed forms for a law with nothing to fit.
import { expect, it } from "vitest";
import { expectNear, expectWithin, run, sum, table } from "../../support/study";

/** Half of those alive fail in each unit of time. */
const HALVING = `distribution { life ~ exponential(lambda = ${Math.LN2}) }`;
const FIT = "fit { intervals = wald }";

const ofRows = (rows: string[], head = "after,time,count", model = HALVING, fit = FIT) =>
  run(`${model}\n${table([head, ...rows])}\n${fit}`);
const gSquared = (seen: number[], expected: number[]): number =>
  2 * sum(seen.map((count, k) => count * Math.log(count / expected[k])));

it("is the multinomial likelihood ratio for readouts", async () => {
  const { deviance } = (await ofRows(["0,1,45", "1,2,35", "2,,20"])).goodness;
  const statistic = gSquared([45, 35, 20], [50, 25, 25]);

  expectNear(deviance.statistic, statistic);
  expect(deviance.df).toBe(2);
  expectNear(deviance.p, Math.exp(-statistic / 2));
});

it("counts units that are withdrawn at a readout only up to it", async () => {
  const { deviance } = (await ofRows(["0,1,40", "1,,20", "1,2,25", "2,,15"])).goodness;

  expectNear(deviance.statistic, gSquared([40, 60, 25, 15], [50, 50, 20, 20]));
});

it("counts a unit that is removed between readouts up to the first, and simulates the p-value", async () => {
  const outcome = await ofRows(["0,1,40", "1.5,,20", "1,2,25", "2,,15"]);
  const { deviance } = outcome.goodness;

  // The fit must also keep the 20 alive for half a unit of time, which costs Turnbull's estimate nothing.
  expectNear(deviance.statistic, gSquared([40, 60, 25, 15], [50, 50, 20, 20]) + 20 * Math.LN2);
  expect(deviance).toMatchObject({ df: 2, sparse: true });
  expect(deviance.p_bootstrap).toBeGreaterThan(deviance.p);
});

it("has a cell for each cause", async () => {
  const model = `distribution { a, b ~ exponential(lambda = ${Math.LN2 / 2}) }`;
  const rows = ["0,1,a,30", "0,1,b,20", "1,2,a,10", "1,2,b,20", "2,,censored,20"];
  const { deviance } = (await ofRows(rows, "after,time,cause,count", model)).goodness;

  expectNear(deviance.statistic, gSquared([30, 20, 10, 20, 20], [25, 25, 12.5, 12.5, 25]));
  expect(deviance.df).toBe(4);
});

it("pools shares that fall with age, for units that are inspected once", async () => {
  const { deviance } = (await ofRows(["0,1,70", "1,,30", "0,2,60", "2,,40"])).goodness;
  const pooled = 130 * Math.log(0.65) + 70 * Math.log(0.35);
  const fitted = 100 * Math.log(0.5) + 60 * Math.log(0.75) + 40 * Math.log(0.25);

  expectNear(deviance.statistic, 2 * (pooled - fitted));
});

it("takes Turnbull's estimate for intervals that overlap, and says that it cannot simulate them", async () => {
  const outcome = await ofRows(["0,1,30", "1,2,30", "0,2,20", "2,,20"]);
  const highest = 60 * Math.log(0.4) + 20 * Math.log(0.8) + 20 * Math.log(0.2);
  const fitted = 30 * Math.log(0.5) + 50 * Math.log(0.25) + 20 * Math.log(0.75);

  expectNear(outcome.goodness.deviance.statistic, 2 * (highest - fitted));
  expect(outcome.diagnostics.find(({ code }) => code === "goodness").message).toContain("times are not known");
});

it("simulates the p-value of sparse cells", async () => {
  const fit = "fit { intervals = wald; goodness_replicates = 4000 }";
  const { deviance } = (await ofRows(["0,1,1", "1,,5"], undefined, HALVING, fit)).goodness;

  // The chance of 0, 1, 5 or 6 heads in 6 tosses.
  expect(deviance.sparse).toBe(true);
  expectWithin(deviance.p_bootstrap, 14 / 64, 0.025);
});
