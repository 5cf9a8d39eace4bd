import { expect, it } from "vitest";
import { sheetOf } from "../../support/calculator";
import { AFTER_A_THRESHOLD, censoredStudy, EARLY, LATE, studyOf } from "../../support/field-data";

it.each([
  studyOf("shifted(weibull)", AFTER_A_THRESHOLD),
  studyOf("shifted(exponential)", AFTER_A_THRESHOLD),
  studyOf("dead_on_arrival(weibull)", [0, 0, 0, 0, ...EARLY]),
  studyOf("mixture(weibull, weibull)", [...EARLY, ...LATE]),
  studyOf("normal", [1, 2, 3, 5, 8, 13, 21, 34]),
  censoredStudy("limited(weibull)", EARLY, 400, 100),
])("answers every question of a built family, or says why not (%#)", async (study) => {
  const sheet = JSON.stringify(await sheetOf(study));

  expect(sheet).not.toMatch(/NaN|No answer|No interval could be found/);
  expect(sheet).toContain("B10");
});
