import { test } from "vitest";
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
  const { x, y } = seriesOf(await plotted(), "At use stress");

  expectAllNear(x, [5, 5]);
  expectAllNear(y, [medianLife(5), b10Life(5)]);
});

test("the band widens away from the tested levels", async () => {
  const band = (await plotted()).series.find(({ kind }) => kind === "band");

  // The log life is a weighted mean of the two levels' log lives, each with the variance 1/4.
  const lowerEnd = (stress) => {
    const weight = Math.log2(stress / 10);
    const error = Math.sqrt((weight ** 2 + (1 - weight) ** 2) / 4);
    return medianLife(stress) * Math.exp(-Z_975 * error);
  };
  expectCurve(band, lowerEnd, 1e-4);
});
