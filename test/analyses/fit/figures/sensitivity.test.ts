import { expect, test } from "vitest";
import { drawn, expectCurve, seriesOf, TWO_CAUSES } from "../../../support/figures";

const GUMBEL = TWO_CAUSES.replace("exponential", "exponential; copula = gumbel(tau = 0.5)");

// Under Gumbel's copula, with theta = 1/(1 − tau), the unit's rate is (a^theta + b^theta)^(1/theta) = 1/4, and the
// first cause takes the share (4a)^theta = 2/5 of the failures.
test("a cause's rate is refitted under each tau", async () => {
  const refitted = seriesOf((await drawn(GUMBEL)).figure("tau-lambda-a"), "Refitted");

  expect(refitted.x).toContain(0.5);
  expectCurve(refitted, (tau) => 0.4 ** (1 - tau) / 4, 1e-5);
});

test("the unit's B10 life does not move with Gumbel's tau", async () => {
  const refitted = seriesOf((await drawn(GUMBEL)).figure("tau-b10"), "Refitted");

  expectCurve(refitted, () => -4 * Math.log(0.9), 1e-5);
});

test.each([-0.45, 0.42])("the band runs through rising taus, with the study's own of %f among them", async (tau) => {
  const study = TWO_CAUSES.replace("exponential", `exponential; copula = frank(tau = ${tau})`);
  const { x } = seriesOf((await drawn(study)).figure("tau-b10"), "95% likelihood band");

  expect(x).toContain(tau);
  expect(x).toEqual(x.toSorted((a, b) => a - b));
});
