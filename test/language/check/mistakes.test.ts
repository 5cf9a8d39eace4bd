import { describe, it } from "vitest";
import { expectOneError } from "../../support/language";

describe("one mistake gives one error, at its line", () => {
  it.each([
    ["reprot { }", "Did you mean report?"],
    ["distribution { 3 ~ weibull }", "already"],
  ])("in the head of a block: %j", (text, words) => {
    expectOneError(text, words);
  });

  it.each([
    ["fit { intervls = wald }", "Did you mean intervals?"],
    ["fit { intervals = Wald }", "Did you mean wald?"],
    ["fit { eta[1] = -1 }", "above 0"],
    ["level = 95", "0.95"],
    ["level = 0,9", "decimal point"],
    ["seed[1] = 2", "takes no [subscript]"],
    ["data { failures = (1, 1); keep = 1 }", "needs a [subscript]"],
    ["bayes { eta, beta = gamma(1, 1) }", "needs ~"],
  ])("in a setting: %j", (text, words) => {
    expectOneError(text, words);
  });

  it.each([
    ["report { x = beta }", "beta[1] or beta[2]"],
    ["report { eta = 1 }", "already means"],
    ["report { x = x }", "itself"],
    ["report { x = quantile(10) }", "0.10"],
    ["report { x = reliability(5, given = 9) }", "total age"],
    ["report { x = relative_risk(3) }", "no cause called 3"],
  ])("in a report: %j", (text, words) => {
    expectOneError(text, words);
  });

  it.each([
    ["scheme type_2 { n = 21 }", "needs m"],
    ["scheme type_2 { n = 21; m = 22 }", "above n"],
    ["scheme type_1 { n = 21; T = 3000; m = 3 }", "has no m"],
    ["scheme progressive { n = 30; m = 21; R = 0*20, 8 }", "30 − 21 = 9"],
  ])("in a plan: %j", (text, words) => {
    expectOneError(text, words);
  });

  it.each([
    ["bayes { eta ~ gamma(1, 1) }", "beta[1] and beta[2] have no prior"],
    ["simulate { replicates = 5 }", "needs a test plan"],
  ])("in what an analysis needs: %j", (text, words) => {
    expectOneError(text, words);
  });

  it("in data that lack the stress of a stress block", () => {
    const dataLine = 2;
    expectOneError("stress { terms = 1 / stress }\n", "no stress level", dataLine);
  });
});
