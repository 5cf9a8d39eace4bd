import { expect, test } from "vitest";
import { drawn, expectAllNear, EXPONENTIAL, seriesOf, TWO_CAUSES } from "../../../support/figures";

test("along the contour, the deviance is the chi-square quantile for 2 degrees of freedom", async () => {
  const { x, y } = seriesOf((await drawn(TWO_CAUSES)).figure("contour"), "95% likelihood contour");
  const logLikelihood = (a, b) => 2 * Math.log(a) + 3 * Math.log(b) - 20 * (a + b);
  const deviances = x.map((a, i) => 2 * (logLikelihood(0.1, 0.15) - logLikelihood(a, y[i])));

  expectAllNear(deviances, new Array(x.length).fill(5.991465), 0.01);
});

test("a model with one parameter has no contour", async () => {
  expect((await drawn(EXPONENTIAL.study)).figureIds).not.toContain("contour");
});
