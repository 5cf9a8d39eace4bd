// Stresses given in a call, whatever their columns are called.
import { expect, it } from "vitest";
import { checkedStudy, expectNear, run } from "../../support/study";

/** The rate is 0.1 at 2, and 0.2 at 4. */
const study = (column, use, report) => `
  distribution { life ~ exponential }
  stress { terms = log(${column}); use = ${use} }
  data {
    hours, ${column}
    10, 2
    5, 4
  }
  report { a = ${report} }`;

it.each([
  ["p", "reliability(3, p = 2)", Math.exp(-0.3)],
  ["p", "quantile(0.5, p = 2)", 10 * Math.LN2],
  ["p", "quantile(0.5)", 20 * Math.LN2],
  ["p", "quantile(p = 0.5)", 20 * Math.LN2],
  ["t", "reliability(3)", Math.exp(-0.15)],
  ["T", "reliability(3, T = 4)", Math.exp(-0.6)],
  ["T", "reliability(T = 4, t = 3)", Math.exp(-0.6)],
  ["T", "quantile(0.5, T = 2)", 10 * Math.LN2],
])("with a stress called %s, reads %s", async (column, report, wanted) => {
  const text = study(column, 1, report).replace("data {", "data {\ntime = hours");

  expectNear((await run(text)).estimates.a.mle, wanted);
});

it.each([
  ["60%", "mean_life()"],
  ["60", "mean_life(rh = 60%)"],
])("doubts a percentage where the data list percents: use = %s, %s", (use, report) => {
  const text = study("rh", use, report).replace("10, 2", "10, 85").replace("5, 4", "5, 95");

  expect(checkedStudy(text).problems.list).toMatchObject([
    { code: "percent-stress", fixes: [{ title: "Change to 60" }] },
  ]);
});
