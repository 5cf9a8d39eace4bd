import { describe, expect, it } from "vitest";
import { logPriorValue } from "../../../server/src/analyses/bayes/prior";
import { LOG } from "../../../server/src/math/link";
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

describe("a prior's log density on the log scale", () => {
  it.each([
    [{ kind: "gamma", a: 3, b: 2 }, (x) => x ** 2 * Math.exp(-2 * x)],
    [{ kind: "lognormal", a: 1, b: 0.5 }, (x) => Math.exp(-2 * (Math.log(x) - 1) ** 2) / x],
    [{ kind: "inverse_gamma", a: 3, b: 2 }, (x) => x ** -4 * Math.exp(-2 / x)],
    [{ kind: "normal", a: 1, b: 0.5 }, (x) => Math.exp(-2 * (x - 1) ** 2)],
  ] as const)("has the Jacobian in it, for %o", (prior, density) => {
    const rise = logPriorValue(prior, LOG, Math.log(3)) - logPriorValue(prior, LOG, Math.log(0.4));
    expectNear(rise, Math.log((3 * density(3)) / (0.4 * density(0.4))), 1e-12);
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
