import { expect, test } from "vitest";
import { cutoffAlong } from "../../../../server/src/analyses/fit/figures/pins";
import { drawn, expectAllNear, seriesOf } from "../../../support/figures";
import { listed } from "../../../support/study";

const BAND = "95% likelihood band";
const CALIBRATED = "fit { calibration_replicates = 399; goodness_replicates = 0 }";
const WEIBULL = `distribution { life ~ weibull }\n${listed([16, 34, 53, 75, 93, 120])}\n${CALIBRATED}`;

test("the band passes through the calibrated intervals of a quantile and of a reliability", async () => {
  const { figure, outcome } = await drawn(`${WEIBULL}\nreport { half = quantile(0.5); r = reliability(20) }`);
  const { x, y, upper, detail } = seriesOf(figure("reliability"), BAND);
  const [early, late] = outcome.estimates.half.intervals.calibrated;

  expect(detail).toBe("matched to the calibrated intervals");
  expectAllNear([y[x.indexOf(early)], upper[x.indexOf(late)]], [0.5, 0.5], 2e-3);
  expectAllNear([y[x.indexOf(20)], upper[x.indexOf(20)]], outcome.estimates.r.intervals.calibrated, 2e-3);
});

test("under stress, the band of B10 ends at the calibrated interval in use", async () => {
  const { figure, outcome } = await drawn(`distribution { life ~ weibull }
stress { terms = log(stress); use[stress] = 5 }
data at 10 { failures = 10, 30, 50, 70 }
data at 20 { failures = 4, 8, 12, 16 }
report { b10 = quantile(0.1) }
${CALIBRATED}`);
  const [, { y, upper = [] }] = figure("life-stress-stress").series.filter(({ kind }) => kind === "band");

  expectAllNear([y[0], upper[0]], outcome.estimates.b10.intervals.calibrated, 5e-3);
});

test("a band with no calibrated figure on its curve says so in its legend and its caption", async () => {
  const plot = (await drawn(`${WEIBULL}\nreport { mean = mean_life() }`)).figure("probability");

  expect(seriesOf(plot, BAND).detail).toBe("not calibrated");
  expect(plot.caption).toContain("may be too narrow");
});

test("the cut-off is interpolated between pins, and beyond them is no less than the profile's", () => {
  const pins = [
    { side: 1, place: 0, cutoff: 1 },
    { side: 1, place: 4, cutoff: 3 },
  ];

  expect([-5, -0.5, 0, 1, 4, 9].map((place) => cutoffAlong(pins, 1, place, 2))).toEqual([2, 1.5, 1, 1.5, 3, 3]);
  expect(cutoffAlong(pins, -1, 0, 2)).toBe(2);
});
