import { describe, expect, it } from "vitest";
import { ownFamilyStudy } from "../../support/families";
import { errors } from "../../support/study";

describe("the check of a user's family", () => {
  it.each([
    ["survival = 1 - exp(-(t/a)^b)", "rise"],
    ["survival = 0.5 * exp(-(t/a)^b)", "not 1"],
    ["survival = 2 * exp(-(t/a)^b)", "above 1"],
    ["survival = 1 - (t/a)^b", "between 0 and 1"],
    ["survival = exp(-t/a)", "does not use b"],
    ["survival = exp(-(t/a)^b); log_density = -t", "log_density"],
    ["survival = exp(-(t/a)^b); quantile = a * p", "quantile"],
  ])("refuses %s", (formula, words) => {
    expect(errors(ownFamilyStudy(formula))).toMatchObject([{ message: expect.stringContaining(words) }]);
  });
});
