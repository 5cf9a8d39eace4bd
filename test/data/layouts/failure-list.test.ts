import { expect, it } from "vitest";
import { FIRST, rowsOfStudy, SECOND } from "../../support/data-file";
import { errors } from "../../support/study";

it("rescales the listed times by the formula for time", () => {
  const study = "distribution { a, b ~ weibull }\ndata { failures = (500, a), (2000, b); time = time / 1000 }";
  expect(rowsOfStudy(study)).toMatchObject([
    { time: 0.5, causes: FIRST },
    { time: 2, causes: SECOND },
  ]);
});

it("does not split a listed number at its thousands separator", () => {
  const study = "distribution { a ~ weibull }\ndata { failures = 960, 1,050 }";
  expect(errors(study)).toMatchObject([{ code: "split-number" }]);
});
