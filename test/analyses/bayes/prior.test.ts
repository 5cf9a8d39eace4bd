import { describe, expect, it } from "vitest";
import { EXPONENTIAL } from "../../support/exponential-sample";
import { codes, expectNear, expectWithin, run, sum } from "../../support/study";

/** By the midpoint rule, for the likelihood of the exponential sample. */
function posteriorMean(priorDensity) {
  const rates = Array.from({ length: 4000 }, (_, i) => (i + 0.5) / 1000);
  const weights = rates.map((rate) => priorDensity(rate) * rate ** 8 * Math.exp(-20 * rate));
  return sum(rates.map((rate, i) => rate * weights[i])) / sum(weights);
}

describe("a prior", () => {
  it.each([
    ["lognormal(-1, 0.3)", (x) => Math.exp(-((Math.log(x) + 1) ** 2) / 0.18) / x],
    ["normal(0.2, 0.1)", (x) => Math.exp(-((x - 0.2) ** 2) / 0.02)],
    ["uniform(0.5, 2)", (x) => Number(x > 0.5 && x < 2)],
    ["gamma(mean = 1, sd = 0.5)", (x) => x ** 3 * Math.exp(-4 * x)],
  ])("%s is on the parameter's own scale", async (prior, density) => {
    const { bayes } = await run(`${EXPONENTIAL}bayes { lambda ~ ${prior} }`);

    const { lambda } = bayes.default.estimates;
    expectWithin(lambda.mean, posteriorMean(density), 4.5 * lambda.mcse);
  });
});

describe("an elicited prior", () => {
  const STUDY = `${EXPONENTIAL}bayes { lambda ~ elicited }`;

  it("is the gamma with the moments of the MLE's own law", async () => {
    const { bayes } = await run(STUDY);

    const [shape, rate] = bayes.default.priors.lambda.match(/[\d.]+/g).map(Number);
    expectNear(shape / rate, (0.4 * 8) / 7, 0.05);
    expectNear(shape, 6, 0.3);
  });

  it("comes with a warning that the data are used twice", async () => {
    expect(codes(await run(STUDY))).toContain("elicited-twice");
  });
});
