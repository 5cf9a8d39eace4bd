// What each rival family says of B10, and their figure.
import { expect, it } from "vitest";
import { drawn, expectCurve, EXPONENTIAL, seriesOf } from "../../support/figures";
import { expectNear, sum, table as rowsOf } from "../../support/study";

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

it("draws the rivals at the use stress, out to their B10", async () => {
  const { figure } = await drawn(`
    distribution { life ~ exponential }
    ${rowsOf(["time,stress", "50,1", "150,1", "5,2", "15,2"])}
    stress { terms = stress; use[stress] = -1 }
    fit { compare = exponential, weibull; goodness_replicates = 0 }`);
  const rivals = figure("rivals");
  const inUse = rivals.series.find(({ label, thin }) => label === "exponential" && !thin);

  // The mean life is 10 at stress 2 and 100 at 1, so 10,000 at −1.
  expectCurve(inUse, (age) => -Math.expm1(-age / 10_000));
  expect(inUse.detail).toContain("B10 in use 1,050");
  expect(rivals.x.max).toBeGreaterThan(1054);
});
