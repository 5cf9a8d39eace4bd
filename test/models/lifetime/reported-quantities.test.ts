// The functions of a `report` block, against closed forms.
import { describe, expect, it } from "vitest";
import { EXPONENTIAL_APPLIANCES, RATE_1, RATE_2, TOTAL_RATE, Z } from "../../support/closed-forms";
import { expectNear, listed, run } from "../../support/study";

async function reported(formula) {
  const { estimates } = await run(`${EXPONENTIAL_APPLIANCES}\nreport { wanted = ${formula} }`);
  return estimates.wanted;
}

describe("with two exponential causes", () => {
  it.each([
    ["reliability(300)", Math.exp(-300 * TOTAL_RATE)],
    ["1 - reliability(300)", -Math.expm1(-300 * TOTAL_RATE)],
    ["hazard(0)", TOTAL_RATE],
    ["quantile(0.1)", -Math.log(0.9) / TOTAL_RATE],
    ["mean_life()", 1 / TOTAL_RATE],
    ["incidence(1, 300)", (8 / 21) * -Math.expm1(-300 * TOTAL_RATE)],
    ["relative_risk(2)", 13 / 21],
    ["mean_life(without = 2)", 1 / RATE_1],
    ["unreliability(300, cause = 2)", -Math.expm1(-300 * RATE_2)],
    ["reliability(900, given = 600)", Math.exp(-300 * TOTAL_RATE)],
    ["mean_life(given = 600)", 600 + 1 / TOTAL_RATE],
    ["quantile(0.5, given = 600)", 600 + Math.LN2 / TOTAL_RATE],
    ["incidence(1, quantile(0.5))", 4 / 21],
    ["sqrt(lambda[1] / lambda[2])", Math.sqrt(8 / 13)],
  ])("estimates %s", async (formula, wanted) => {
    expectNear((await reported(formula)).mle, wanted);
  });

  it.each([
    ["mean_life()", 1 / TOTAL_RATE / Math.sqrt(21)],
    ["incidence(1, quantile(0.5))", 0.5 * Math.sqrt((8 * 13) / 21 ** 3)],
  ])("gives the standard error of %s", async (formula, wanted) => {
    expectNear((await reported(formula)).se, wanted, 1e-4);
  });

  it("gives a reliability and its complement mirrored intervals", async () => {
    const reliability = await reported("reliability(300)");
    const complement = await reported("1 - reliability(300)");

    expectNear(complement.intervals.log_wald[0], 1 - reliability.intervals.log_wald[1]);
  });

  it("gives a relative risk the profile interval of a binomial share", async () => {
    const { intervals } = await reported("relative_risk(2)");
    const deviance = (p) => 2 * (13 * Math.log(13 / 21 / p) + 8 * Math.log(8 / 21 / (1 - p)));

    for (const end of intervals.profile) expectNear(deviance(end), Z * Z, 1e-4);
  });
});

describe("the mean of a log-logistic life", () => {
  async function meanLife(beta) {
    const { estimates } = await run(`distribution { life ~ loglogistic(eta = 2, beta = ${beta}) }\n${listed([1, 2])}`);
    return estimates.mean_life.mle;
  }

  it.each([1.01, 1.2, 40])("is found at the shape %f, however heavy the tail", async (beta) => {
    expectNear(await meanLife(beta), (2 * Math.PI) / beta / Math.sin(Math.PI / beta), 1e-5);
  });

  it("is infinite at the shape 1", async () => {
    expect(await meanLife(1)).toBe(Infinity);
  });
});
