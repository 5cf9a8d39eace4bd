import { expect, test } from "vitest";
import { drawn, expectAllNear, expectCurve, seriesOf, Z_975 } from "../../../support/figures";

// The mean lives are 40 and 10, so the fitted power law is 4000/stress².
const STUDY = `distribution { life ~ exponential }
stress { terms = log(stress); use[stress] = 5 }
data at 10 { failures = 10, 30, 50, 70 }
data at 20 { failures = 4, 8, 12, 16 }`;

const medianLife = (stress) => (Math.LN2 * 4000) / stress ** 2;
const b10Life = (stress) => (-Math.log(0.9) * 4000) / stress ** 2;

const plotted = async () => (await drawn(STUDY)).figure("life-stress-stress");

test("the median and B10 lives follow the fitted power law", async () => {
  const plot = await plotted();

  expectCurve(seriesOf(plot, "Median life"), medianLife);
  expectCurve(seriesOf(plot, "B10 life"), b10Life);
});

test("both lives are marked at the use stress", async () => {
  const { x, y } = seriesOf(await plotted(), "In use, stress 5");

  expectAllNear(x, [5, 5]);
  expectAllNear(y, [medianLife(5), b10Life(5)]);
});

test("a power law is drawn on log axes", async () => {
  const { x, y } = await plotted();

  expect([x.scale, y.scale]).toEqual(["log", "log"]);
});

test("at a tested level, the band is where that level's own likelihood has dropped by z²/2", async () => {
  const { x, y, upper = [] } = (await plotted()).series.filter(({ kind }) => kind === "band")[0];
  const at = x.indexOf(10);

  // Two levels fix the relation, so each keeps its four failures to itself.
  const drop = (median: number): number => {
    const ratio = medianLife(10) / median;
    return 4 * (ratio - 1 - Math.log(ratio));
  };
  expectAllNear([y[at], upper[at]].map(drop), [Z_975 ** 2 / 2, Z_975 ** 2 / 2], 2e-3);
});

test("the paper has each level's line, and the use level's with the only band", async () => {
  const plot = (await drawn(STUDY)).figure("probability");

  expectCurve(seriesOf(plot, "stress 10", "line"), (t) => -Math.expm1(-t / 40));
  expectCurve(seriesOf(plot, "stress 20", "line"), (t) => -Math.expm1(-t / 10));
  expectCurve(seriesOf(plot, "In use, stress 5"), (t) => -Math.expm1(-t / 160));
  expect(plot.series.filter(({ kind }) => kind === "band")).toHaveLength(1);
});

test("an exponential life's standardised residual is the log of its time over its level's mean", async () => {
  const plot = (await drawn(STUDY)).figure("residuals");

  expectAllNear(
    seriesOf(plot, "stress 10").x,
    [10, 30, 50, 70].map((t) => Math.log(t / 40)),
    1e-5,
  );
  expectAllNear(
    seriesOf(plot, "stress 20").x,
    [4, 8, 12, 16].map((t) => Math.log(t / 10)),
    1e-5,
  );
});
