import { expect, test } from "vitest";
import { drawn, expectAllNear, expectCurve, TWO_CAUSES } from "../../../support/figures";

async function incidenceOf(cause) {
  const { series } = (await drawn(TWO_CAUSES)).figure("incidence");
  const [fitted, steps] = series.filter(({ label }) => label === cause);
  return { fitted, steps };
}

test("an exponential cause's incidence is its share of the rate times the share failed", async () => {
  const { fitted } = await incidenceOf("a");

  expectCurve(fitted, (t) => (2 / 5) * (1 - Math.exp(-t / 4)));
});

test("with no survivors, the Aalen–Johansen steps are the share of units failed from the cause", async () => {
  const { steps } = await incidenceOf("b");

  expect(steps.x).toEqual([0, 1, 1, 2, 2, 3, 3, 4, 4, 10, 10, 10]);
  expectAllNear(steps.y, [0, 0, 0, 0, 0.2, 0.2, 0.4, 0.4, 0.4, 0.4, 0.6, 0.6]);
});
