import { expect, test } from "vitest";
import { drawn, seriesOf } from "../../support/figures";

const simulated = (varied: string) =>
  drawn(`time_unit = "hours"
distribution { life ~ weibull }
scheme type_2 { n = 20; m = 10 }
simulate { eta = 100; beta = 2; replicates = 20; ${varied} }`);

test("one varied setting is the axis, and its cells are joined in rising order", async () => {
  const { figure, outcome } = await simulated("vary[n] = 40, 20, 30");
  const { x, y } = seriesOf(figure("simulation-mse-beta"), "MLE", "line");
  const errors = outcome.simulation.map(({ estimates }) => estimates.beta.points.mle.mse);

  expect(x).toEqual([20, 30, 40]);
  expect(y).toEqual([errors[1], errors[2], errors[0]]);
});

test("a line breaks where another setting changes", async () => {
  const plot = (await simulated("vary[n] = 20, 40; vary[m] = 5, 10, 15")).figure("simulation-mse-beta");
  const designs = seriesOf(plot, "MLE", "line").x.map((place) => plot.x.categories[place] ?? "break");

  expect(designs).toEqual(["20, 5", "20, 10", "20, 15", "break", "40, 5", "40, 10", "40, 15"]);
});

test("cells that differ in two settings at once are not joined", async () => {
  const plot = (await simulated("vary[n, m] = (20, 10), (40, 20)")).figure("simulation-mse-beta");

  expect(plot.series.map(({ kind }) => kind)).toEqual(["points"]);
});

test("the axis of a life has the unit of time, and that of a shape has none", async () => {
  const { figure } = await simulated("vary[n] = 20, 30");

  expect(figure("simulation-mean-eta").y.label).toBe("eta (hours)");
  expect(figure("simulation-length-eta").y.label).toBe("Median length of 95% intervals (hours)");
  expect(figure("simulation-mean-beta").y.label).toBe("beta");
});
