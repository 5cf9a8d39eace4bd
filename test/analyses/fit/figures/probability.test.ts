import { expect, test } from "vitest";
import { legendEntries } from "../../../../server/src/report/figure-legend";
import { drawn, expectAllNear, expectCurve, seriesOf, TWO_CAUSES } from "../../../support/figures";
import { listed, table } from "../../../support/study";

const TIMES = [16, 34, 53, 75, 93, 120];
const WEIBULL = `distribution { life ~ weibull }\n${listed(TIMES)}`;

/** Benard's approximation to the median rank. */
const benard = (rank, units) => (rank - 0.3) / (units + 0.4);

test("failures are plotted at their median ranks", async () => {
  const failures = seriesOf((await drawn(WEIBULL)).figure("probability"), "Failures");
  const ranks = [1, 2, 3, 4, 5, 6].map((rank) => benard(rank, 6));

  expect(failures.x).toEqual(TIMES);
  expectAllNear(failures.y, ranks);
});

test("survivors raise the later ranks by Johnson's increment", async () => {
  const data = table(["time,status", "10,failed", "20,censored", "30,failed", "40,censored", "50,failed"]);
  const { figure } = await drawn(`distribution { life ~ weibull }\n${data}`);

  // The increments are (6 − 1)/4 and (6 − 2.25)/2.
  const ranks = [1, 2.25, 4.125].map((rank) => benard(rank, 5));
  expectAllNear(seriesOf(figure("probability"), "Failures").y, ranks);
});

test("a Weibull fit is a straight line of slope beta through eta on Weibull paper", async () => {
  const { figure, outcome } = await drawn(WEIBULL);
  const { eta, beta } = outcome.estimates;
  const plot = figure("probability");
  const { x, y } = seriesOf(plot, "Fitted");
  const heights = y.map((share) => Math.log(-Math.log1p(-share)));

  expect([plot.x.scale, plot.y.scale]).toEqual(["log", "weibull"]);
  expectCurve({ x, y: heights }, (t) => beta.mle * Math.log(t / eta.mle));
});

test("a lognormal fit is drawn on normal paper", async () => {
  const { figure } = await drawn(`distribution { life ~ lognormal }\n${listed(TIMES)}`);

  expect(figure("probability").y.scale).toBe("normal");
});

test("a cause's plot has its own life, and counts other causes as survivors", async () => {
  const plot = (await drawn(TWO_CAUSES)).figure("probability-a");
  const failures = seriesOf(plot, "Failures");

  expect(failures.x).toEqual([1, 4]);
  expectAllNear(failures.y, [benard(1, 5), benard(1 + 5 / 3, 5)]);
  expectCurve(seriesOf(plot, "Fitted"), (t) => 1 - Math.exp(-0.1 * t));
});

test("a cause has no plotting positions where causes are dependent", async () => {
  const study = TWO_CAUSES.replace("exponential", "exponential; copula = clayton(tau = 0.3)");
  const plot = (await drawn(study)).figure("probability-a");

  expect(plot.series.map(({ kind }) => kind)).not.toContain("points");
  expect(plot.caption).toContain("no plotting positions");
});

test("inspected failures are plotted at the share found failed by each inspection", async () => {
  const data = table(["after,time,status,count", "0,10,failed,2", "10,20,failed,3", ",20,censored,5"]);
  const failures = seriesOf(
    (await drawn(`distribution { life ~ exponential }\n${data}`)).figure("probability"),
    "Failures",
  );

  expect(failures.x).toEqual([10, 20]);
  expectAllNear(failures.y, [0.2, 0.5]);
});

// Two failures in a total time of 400, so the rate is 1/200.
const CENSORED = `time_unit = "km"
distribution { life ~ exponential }
${table(["time,status,count", "30,failed,1", "70,failed,1", "100,censored,3"])}`;

test("the B10 marker runs along 10% to the line, and the 63.2% line is at 1 − 1/e", async () => {
  const plot = (await drawn(CENSORED)).figure("probability");
  const marker = seriesOf(plot, "B10 21.1 km");

  expectAllNear([marker.x[1], marker.y[1]], [-200 * Math.log(0.9), 0.1]);
  expectCurve(seriesOf(plot, "63.2%"), () => 1 - 1 / Math.E);
});

test("the legend has the parameters, the counts and the band's method, and survivors have ticks", async () => {
  const plot = (await drawn(CENSORED)).figure("probability");

  expect(legendEntries(plot).map(({ text }) => text)).toEqual([
    "Fitted: exponential, λ 0.005",
    "Failures: 2 of 5 units",
    "95% exact band",
    "Survivors: 3",
  ]);
  expect(seriesOf(plot, "Survivors", "ticks").x).toEqual([100]);
});

test("causes on one paper differ in colour, marker and dash", async () => {
  const plot = (await drawn(TWO_CAUSES)).figure("probability");

  expect(seriesOf(plot, "a", "points").colour).not.toBe(seriesOf(plot, "b", "points").colour);
  expect(seriesOf(plot, "a", "points").marker).not.toBe(seriesOf(plot, "b", "points").marker);
  expect(seriesOf(plot, "a", "line").dash).not.toBe(seriesOf(plot, "b", "line").dash);
});
