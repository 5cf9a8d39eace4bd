import { expect, test } from "vitest";
import { drawn, expectAllNear, expectCurve, EXPONENTIAL, seriesOf } from "../../../support/figures";
import { table } from "../../../support/study";

const exponentialOf = (rows) => drawn(`distribution { life ~ exponential }\n${table(rows)}`);

test("the fitted reliability of an exponential life is exp(−rate × t)", async () => {
  const { figure } = await drawn(EXPONENTIAL.study);

  expectCurve(seriesOf(figure("reliability"), "Fitted"), (t) => Math.exp(-EXPONENTIAL.rate * t));
});

test("the Kaplan–Meier steps fall by one part in those at risk, and run on to the last survivor", async () => {
  const rows = ["time,status", "1,failed", "2,censored", "3,failed", "4,failed", "6,censored"];
  const steps = seriesOf((await exponentialOf(rows)).figure("reliability"), "Kaplan–Meier");

  expect(steps.x).toEqual([0, 1, 1, 3, 3, 4, 4, 6]);
  expectAllNear(steps.y, [1, 1, 4 / 5, 4 / 5, 8 / 15, 8 / 15, 4 / 15, 4 / 15]);
});

test("with late entry, the curve is for units that reached the first entry", async () => {
  // Three failures in 2 + 3 + 5 units of time watched.
  const plot = (await exponentialOf(["entry,time", "2,4", "2,5", "3,8"])).figure("reliability");
  const fitted = seriesOf(plot, "Fitted");

  expect(fitted.x[0]).toBe(2);
  expectCurve(fitted, (t) => Math.exp(-0.3 * (t - 2)));
  expect(plot.caption).toContain("reached the earliest entry age");
});

test("the empirical CDF rises by 1/n at each failure, beside the fitted one", async () => {
  const plot = (await drawn(EXPONENTIAL.study)).figure("ecdf");

  expectAllNear(seriesOf(plot, "Kaplan–Meier").y, [0, 0, 0.2, 0.2, 0.4, 0.4, 0.6, 0.6, 0.8, 0.8, 1, 1]);
  expectCurve(seriesOf(plot, "Fitted"), (t) => 1 - Math.exp(-EXPONENTIAL.rate * t));
});
