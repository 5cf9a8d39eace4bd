import { test } from "vitest";
import { drawn, expectAllNear, expectCurve, EXPONENTIAL, seriesOf } from "../../../support/figures";

test("an exponential rate's profile is n (log r − r + 1), where r is the rate over its estimate", async () => {
  const profile = seriesOf((await drawn(EXPONENTIAL.study)).figure("profile-lambda"), "Profile");

  expectCurve(profile, (rate) => 5 * (Math.log(4 * rate) - 4 * rate + 1));
});

test("the 95% limit is half the chi-square quantile below the peak", async () => {
  const limit = seriesOf((await drawn(EXPONENTIAL.study)).figure("profile-lambda"), "95% profile interval");

  expectAllNear(limit.y, [-3.841459 / 2, -3.841459 / 2]);
});
