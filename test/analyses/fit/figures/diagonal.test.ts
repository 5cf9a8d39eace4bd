import { expect, test } from "vitest";
import { drawn, expectAllNear, EXPONENTIAL, seriesOf, TWO_CAUSES } from "../../../support/figures";

/** (i − 1/2)/n, the middles of the five steps. */
const MIDDLES = [0.1, 0.3, 0.5, 0.7, 0.9];

const shareFailed = (t) => 1 - Math.exp(-EXPONENTIAL.rate * t);
const quantile = (share) => -Math.log(1 - share) / EXPONENTIAL.rate;

test("the P-P plot sets the middle of each step against the fitted share failed", async () => {
  const { x, y } = seriesOf((await drawn(EXPONENTIAL.study)).figure("pp"), "Failures");

  expectAllNear(x, EXPONENTIAL.times.map(shareFailed));
  expectAllNear(y, MIDDLES);
});

test("the Q-Q plot sets each failure against the fitted quantile at the middle of its step", async () => {
  const { x, y } = seriesOf((await drawn(EXPONENTIAL.study)).figure("qq"), "Failures");

  expectAllNear(x, MIDDLES.map(quantile));
  expect(y).toEqual(EXPONENTIAL.times);
});

test("a cause's P-P plot is of its incidence", async () => {
  const { x, y } = seriesOf((await drawn(TWO_CAUSES)).figure("pp-causes"), "a");

  expectAllNear(x, [0.4 * shareFailed(1), 0.4 * shareFailed(4)]);
  expectAllNear(y, [0.1, 0.3]);
});

test("a cause's Q-Q plot inverts its incidence", async () => {
  const { x, y } = seriesOf((await drawn(TWO_CAUSES)).figure("qq-causes"), "a");

  // The inverse is interpolated on a grid.
  expectAllNear(x, [quantile(0.1 / 0.4), quantile(0.3 / 0.4)], 1e-3);
  expect(y).toEqual([1, 4]);
});
