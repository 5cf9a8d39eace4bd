import { beforeAll, describe, expect, it } from "vitest";
import { runChain } from "../../../server/src/analyses/bayes/chain";
import { joinChains } from "../../../server/src/analyses/bayes/draws";
import { Posterior } from "../../../server/src/analyses/bayes/posterior";
import { lifetimeFitter } from "../../../server/src/analyses/lifetime-fitter";
import { Random, subkey } from "../../../server/src/math/random";
import { CHI_SQUARE, EXPONENTIAL } from "../../support/exponential-sample";
import {
  codes,
  expectNear,
  expectWithin,
  gapFromUniform,
  listed,
  checkedStudy,
  run,
  sum,
  uniforms,
} from "../../support/study";

const SAMPLERS = ["auto", "metropolis", "importance"];

describe.each(SAMPLERS)("the %s sampler, on a posterior that is gamma(8, 20)", (sampler) => {
  let outcome;
  let lambda;

  beforeAll(async () => {
    outcome = await run(`${EXPONENTIAL}
      bayes { lambda ~ gamma(0, 0); sampler = ${sampler}; draws = 15000; loss = linex(2), entropy(1) }`);
    lambda = outcome.bayes.default.estimates.lambda;
  });

  it("converges", () => {
    expect(codes(outcome)).not.toContain("not-converged");
  });

  it("finds the mean and the standard deviation", () => {
    expectWithin(lambda.mean, 8 / 20, 4.5 * lambda.mcse);
    expectNear(lambda.sd, Math.sqrt(8) / 20, 0.03);
  });

  it("finds the estimates under LINEX and entropy loss", () => {
    expectNear(lambda.losses["linex(2)"], 4 * Math.log(1.1), 0.015);
    expectNear(lambda.losses["entropy(1)"], 7 / 20, 0.015);
  });

  it("finds the equal-tail interval", () => {
    const [lower, upper] = lambda.intervals.equal_tail;
    expectNear(lower, CHI_SQUARE.lower / 40, 0.03);
    expectNear(upper, CHI_SQUARE.upper / 40, 0.03);
  });

  it("gives an HPD interval whose ends have the same density", () => {
    const logDensity = (rate) => 7 * Math.log(rate) - 20 * rate;
    const [lower, upper] = lambda.intervals.hpd;
    expectWithin(logDensity(lower), logDensity(upper), 0.35);
  });
});

describe.each(SAMPLERS)("the %s sampler, on Weibull samples whose truth is drawn from the prior", (sampler) => {
  const PRIORS = [
    { kind: "gamma", a: 3, b: 3 },
    { kind: "uniform", a: 0.7, b: 3 },
  ];
  const DRAWS = 400;
  const END_OF_TEST = 1.2;

  function drawPosterior(lives, seed) {
    const failures = lives.map((life) => (life < END_OF_TEST ? life : [END_OF_TEST, "censored"]));
    const { model, data } = checkedStudy(`distribution { life ~ weibull }\n${listed(failures)}`);
    const fitter = lifetimeFitter(model, data.rows);
    const quantities = fitter.problem.quantities();

    const posterior = new Posterior(fitter, PRIORS);
    const [mode] = posterior.modes(fitter.fit());
    const random = new Random(subkey(seed, "calibration"), 0);
    const output = runChain(posterior, mode, { sampler, draws: DRAWS, warmup: 200 }, quantities, random, () => {});
    return joinChains([output], quantities.length, sampler === "importance");
  }

  function shareBelow(truth, values, weights) {
    return sum(Array.from(values, (value, i) => (value < truth ? (weights?.[i] ?? 1 / DRAWS) : 0)));
  }

  it("is calibrated: the rank of the truth among the draws is uniform", () => {
    const next = uniforms(2);
    const etaRanks = [];
    const betaRanks = [];
    for (let seed = 0; seed < 250; seed++) {
      const eta = -Math.log(next() * next() * next()) / 3;
      const beta = 0.7 + 2.3 * next();
      const lives = Array.from({ length: 8 }, () => eta * (-Math.log(next())) ** (1 / beta));

      const { values, weights } = drawPosterior(lives, seed);
      etaRanks.push(shareBelow(eta, values[0], weights));
      betaRanks.push(shareBelow(beta, values[1], weights));
    }

    expect(gapFromUniform(etaRanks)).toBeLessThan(1.95);
    expect(gapFromUniform(betaRanks)).toBeLessThan(1.95);
  });
});
