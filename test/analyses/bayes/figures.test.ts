import { test } from "vitest";
import { drawn, expectCurve, EXPONENTIAL, seriesOf } from "../../support/figures";
import { expectWithin } from "../../support/study";

const STUDY = `${EXPONENTIAL.study}\nbayes { lambda ~ gamma(2, 4) }`;

const densityFigure = async () => (await drawn(STUDY)).figure("bayes-default-density-lambda");

test("the prior is drawn as its density", async () => {
  expectCurve(seriesOf(await densityFigure(), "Prior"), (rate) => 16 * rate * Math.exp(-4 * rate));
});

test("the bars have the mass and the mean of the conjugate posterior, gamma(7, 24)", async () => {
  const { x, upper } = seriesOf(await densityFigure(), "Posterior");

  // Each bar is given by its two top corners.
  let mass = 0;
  let mean = 0;
  for (let k = 0; k < x.length; k += 2) {
    const area = upper[k] * (x[k + 1] - x[k]);
    mass += area;
    mean += (area * (x[k] + x[k + 1])) / 2;
  }

  expectWithin(mass, 1, 0.01);
  expectWithin(mean, 7 / 24, 0.015);
});
