import { expect, test } from "vitest";
import { tightened } from "../../../../server/src/analyses/fit/figures/band";
import { drawn, expectCurve, EXPONENTIAL, seriesOf, Z_95, Z_975 } from "../../../support/figures";

const rateAt = (z) => EXPONENTIAL.rate * Math.exp(z * EXPONENTIAL.logError);

test("an exponential reliability's band is the reliability at the ends of the rate's log-Wald interval", async () => {
  const { x, y, upper } = seriesOf((await drawn(EXPONENTIAL.study)).figure("reliability"), "95% band");

  expectCurve({ x, y }, (t) => Math.exp(-rateAt(Z_975) * t));
  expectCurve({ x, y: upper }, (t) => Math.exp(-rateAt(-Z_975) * t));
});

test("an exponential hazard's band is the rate's log-Wald interval", async () => {
  const { x, y, upper } = seriesOf((await drawn(EXPONENTIAL.study)).figure("hazard"), "95% band");

  expectCurve({ x, y }, () => rateAt(-Z_975));
  expectCurve({ x, y: upper }, () => rateAt(Z_975));
});

test("a one-sided bound has its whole tail on one side", async () => {
  const { figure } = await drawn(`bounds = lower\n${EXPONENTIAL.study}`);

  expectCurve(seriesOf(figure("reliability"), "95% one-sided bounds"), (t) => Math.exp(-rateAt(Z_95) * t));
});

test("the bounds of a rising curve never fall", () => {
  const { lower, upper } = tightened({ values: [2, 4, 6], lower: [1, 3, 2], upper: [8, 5, 9] }, "rising");

  expect(lower).toEqual([1, 3, 3]);
  expect(upper).toEqual([5, 5, 9]);
});

test("the bounds of a falling curve never rise", () => {
  const { lower, upper } = tightened({ values: [6, 4, 2], lower: [2, 3, 1], upper: [9, 5, 8] }, "falling");

  expect(lower).toEqual([3, 3, 1]);
  expect(upper).toEqual([9, 5, 5]);
});
