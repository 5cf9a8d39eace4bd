// What each rival family says of B10, and their figure.
import { expect, it } from "vitest";
import { drawn, expectCurve, EXPONENTIAL, seriesOf } from "../../support/figures";
import { expectNear, sum } from "../../support/study";

const STUDY = `${EXPONENTIAL.study}\nfit { compare = exponential, lognormal; goodness_replicates = 0 }`;
const Z_10 = -1.2815515655446004;

it("gives each rival's B10 in the result and the table", async () => {
  const { outcome, table } = await drawn(STUDY);
  const logs = EXPONENTIAL.times.map(Math.log);
  const mu = sum(logs) / logs.length;
  const sigma = Math.sqrt(sum(logs.map((log) => (log - mu) ** 2)) / logs.length);

  expectNear(outcome.comparison.exponential.b10, -Math.log(0.9) / EXPONENTIAL.rate);
  expectNear(outcome.comparison.lognormal.b10, Math.exp(mu + Z_10 * sigma), 1e-5);
  expect(table("comparison").columns.at(-1).label).toBe("B10");
});

it("draws each rival over the data", async () => {
  const rivals = (await drawn(STUDY)).figure("rivals");

  expectCurve(seriesOf(rivals, "exponential"), (age) => -Math.expm1(-EXPONENTIAL.rate * age));
  expect(seriesOf(rivals, "Data").x).toEqual(EXPONENTIAL.times);
});
