import { expect, test } from "vitest";
import { evenly, range } from "../../../../server/src/math/sequences";
import { drawn, expectAllNear, expectCurve, EXPONENTIAL, seriesOf, Z_975 } from "../../../support/figures";
import { expectWithin, listed, sum, table, uniforms } from "../../../support/study";

/** Quantiles of χ²(10), over twice the total time of 20. */
const RATES = { 2.5: 3.24697278 / 40, 95: 18.30703805 / 40, 97.5: 20.48317735 / 40 };

test("an exponential reliability's band is the reliability at the ends of the rate's exact interval", async () => {
  const { x, y, upper } = seriesOf((await drawn(EXPONENTIAL.study)).figure("reliability"), "95% exact band");

  expectCurve({ x, y }, (t) => Math.exp(-RATES[97.5] * t));
  expectCurve({ x, y: upper }, (t) => Math.exp(-RATES[2.5] * t));
});

test("an exponential hazard's band is the rate's exact interval", async () => {
  const { x, y, upper } = seriesOf((await drawn(EXPONENTIAL.study)).figure("hazard"), "95% exact band");

  expectCurve({ x, y }, () => RATES[2.5]);
  expectCurve({ x, y: upper }, () => RATES[97.5]);
});

test("a one-sided bound has its whole tail on one side", async () => {
  const { figure } = await drawn(`bounds = lower\n${EXPONENTIAL.study}`);

  expectCurve(seriesOf(figure("reliability"), "95% one-sided exact bounds"), (t) => Math.exp(-RATES[95] * t));
});

/** The Weibull log-likelihood of complete data at its best shape, with the share failed by `age` held. */
function heldLikelihood(times: number[], age: number, share: number): number {
  const hazard = -Math.log1p(-share);
  const at = (shape: number): number =>
    sum(times.map((t) => Math.log((shape * hazard) / t) + shape * Math.log(t / age) - hazard * (t / age) ** shape));
  return Math.max(...evenly(-3, 3, 3000).map((logShape) => at(Math.exp(logShape))));
}

test.each([1, 2, 3])("both edges of a Weibull band lie z²/2 below the likelihood's peak (seed %i)", async (seed) => {
  const next = uniforms(seed);
  const times = range(3 + 3 * seed).map(() => 100 * Math.sqrt(-Math.log(next())));
  const { figure, outcome } = await drawn(`distribution { life ~ weibull }\n${listed(times)}`);
  const { x, y, upper } = seriesOf(figure("probability"), "95% likelihood band");
  const peak = heldLikelihood(times, outcome.estimates.eta.mle, 1 - 1 / Math.E);

  for (const k of [0, 6, 12, 18, 24]) {
    expectWithin(peak - heldLikelihood(times, x[k], y[k]), Z_975 ** 2 / 2, 0.01);
    expectWithin(peak - heldLikelihood(times, x[k], upper[k]), Z_975 ** 2 / 2, 0.01);
  }
});

test("on large data the band is log-Wald, and symmetric on the paper", async () => {
  const next = uniforms(4);
  const times = range(600).map(() => Math.exp(next() + next() + next()));
  const plot = (await drawn(`distribution { life ~ loglogistic }\n${table(["time", ...times])}`)).figure("probability");
  const { x, y, upper } = seriesOf(plot, "95% log-Wald band");
  const fitted = seriesOf(plot, "Fitted");
  const logit = (share: number): number => Math.log(share / (1 - share));

  const middles = x.map((_, k) => (logit(y[k]) + logit(upper[k])) / 2);
  expectAllNear(
    middles,
    x.map((age) => logit(fitted.y[fitted.x.indexOf(age)])),
    1e-4,
  );
});

test("with no failures, the plot has the exact bound, at which seeing none has the chance 1 − level", async () => {
  const data = table(["time,status,count", "1000,survived,12"]);
  const plot = (await drawn(`level = 90%\ndistribution { life ~ weibull(beta = 2) }\n${data}`)).figure("probability");

  expectCurve(seriesOf(plot, "90% exact upper bound"), (t) => 1 - 0.1 ** ((t / 1000) ** 2 / 12), 1e-5);
  expect(plot.x.max / plot.x.min).toBeGreaterThan(10);
});
