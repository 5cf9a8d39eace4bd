import { test } from "vitest";
import { drawn, expectCurve, seriesOf, TWO_CAUSES } from "../../../support/figures";
import { listed } from "../../../support/study";

test("the Weibull hazard is (beta/eta) (t/eta)^(beta − 1)", async () => {
  const { figure, outcome } = await drawn(`distribution { life ~ weibull }\n${listed([16, 34, 53, 75, 93, 120])}`);
  const eta = outcome.estimates.eta.mle;
  const beta = outcome.estimates.beta.mle;

  expectCurve(seriesOf(figure("hazard"), "Unit"), (t) => (beta / eta) * (t / eta) ** (beta - 1));
});

test("each exponential cause's hazard is its failures over the total time, and the unit's is their sum", async () => {
  const plot = (await drawn(TWO_CAUSES)).figure("hazard");

  expectCurve(seriesOf(plot, "a"), () => 2 / 20);
  expectCurve(seriesOf(plot, "b"), () => 3 / 20);
  expectCurve(seriesOf(plot, "Unit"), () => 5 / 20);
});
