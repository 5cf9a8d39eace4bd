import { expect, test } from "vitest";
import { drawn, expectAllNear, expectCurve, EXPONENTIAL, seriesOf } from "../../../support/figures";
import { listed } from "../../../support/study";

test("the fitted exponential density is rate × exp(−rate × t)", async () => {
  const { study, rate } = EXPONENTIAL;

  expectCurve(seriesOf((await drawn(study)).figure("density"), "Fitted"), (t) => rate * Math.exp(-rate * t));
});

test("a bar's area is the share of failures in it", async () => {
  const bars = seriesOf((await drawn(EXPONENTIAL.study)).figure("density"), "Data");
  const areas = bars.upper.map((height) => height * 2.5);

  expect(bars.x).toEqual([0, 2.5, 2.5, 5, 5, 7.5, 7.5, 10]);
  expectAllNear(areas, [0.4, 0.4, 0.4, 0.4, 0, 0, 0.2, 0.2]);
});

test("times that span decades get the density of log time", async () => {
  const plot = (await drawn(`distribution { life ~ exponential }\n${listed([1, 2, 7, 90, 900])}`)).figure("density");
  const rate = 5 / 1000;

  expect(plot.x.scale).toBe("log");
  expectCurve(seriesOf(plot, "Fitted"), (t) => t * rate * Math.exp(-rate * t));
});
