// The short cuts past the rows, for grids and for samplers, against likelihoods written out by hand.
import { describe, expect, it } from "vitest";
import { lifetimeFitter } from "../../../server/src/analyses/lifetime-fitter";
import { pointOf } from "../../../server/src/models/lifetime/given-values";
import { JointLifetime } from "../../../server/src/models/lifetime/joint-lifetime";
import { hazardFactorsOf } from "../../../server/src/models/lifetime/proportional";
import { valueOf } from "../../../server/src/models/quantity";
import { builtIn, ownFamilyStudy } from "../../support/families";
import { checkedStudy, expectNear, expectWithin, sum, table } from "../../support/study";

const factorsOf = (family) =>
  Object.fromEntries(
    hazardFactorsOf(JointLifetime.of([family])).map(({ place, slope }) => [
      family.parameters[place].name,
      slope ?? "varies",
    ]),
  );

describe("a factor of the hazard", () => {
  it.each([
    ["exponential", { lambda: 1 }],
    ["weibull", { eta: "varies" }],
    ["gompertz", { lambda: 1 }],
    ["burr_12", { k: 1 }],
    ["generalized_half_logistic", { alpha: 1 }],
    ["lognormal", {}],
    ["inverse_weibull", {}],
    ["shifted(weibull)", {}],
  ])("is read from the formula of %s", (name, factors) => {
    expect(factorsOf(builtIn(name))).toEqual(factors);
  });

  it.each([
    ["t^b / a^2", { a: -2 }],
    ["a * t + b * t^2", {}],
    ["(a + a^2 / 1e9) * t^b", {}],
    ["t^b * a^(1 + t / 1e9)", {}],
  ])("is found in %s only if it is one exactly", (hazard, factors) => {
    const { model } = checkedStudy(ownFamilyStudy(`cumulative_hazard = ${hazard}`));
    expect(factorsOf(model.families[0])).toEqual(factors);
  });
});

/** Time, cause, entry, count and site. No unit at B fails from b. */
const UNITS = [
  [0.4, "a", 0, 1, "A"],
  [0.9, "b", 0, 2, "A"],
  [1.3, "a", 0.5, 1, "A"],
  [2.2, "b", 0, 1, "A"],
  [3, "censored", 1, 4, "A"],
  [0.7, "a", 0, 1, "B"],
  [1.9, "a", 0.2, 3, "B"],
  [2.5, "censored", 0, 2, "B"],
] as const;

function fitterOf(blocks, units: readonly (readonly unknown[])[] = UNITS) {
  const data = table([["time", "cause", "entry", "count", "site"], ...units]);
  const { model, sample } = checkedStudy(`${blocks}\n${data}`);
  return { model, fitter: lifetimeFitter(model, sample.rows) };
}

/** `lawOf` gives a cause's cumulative hazard and hazard at a site. */
function logLikelihood(lawOf) {
  const termOf = ([time, failedFrom, entry, count, site], cause) => {
    const { cumulative, hazard } = lawOf(cause, site);
    return count * ((failedFrom === cause ? Math.log(hazard(time)) : 0) - cumulative(time) + cumulative(entry));
  };
  return sum(UNITS.flatMap((unit) => ["a", "b"].map((cause) => termOf(unit, cause))));
}

const weibull = (eta, beta) => ({
  cumulative: (t) => (t / eta) ** beta,
  hazard: (t) => (beta / eta) * (t / eta) ** (beta - 1),
});
const loglogistic = (eta, beta) => ({
  cumulative: (t) => Math.log1p((t / eta) ** beta),
  hazard: (t) => beta / t / (1 + (eta / t) ** beta),
});
const gompertz = (lambda, gamma) => ({
  cumulative: (t) => (lambda / gamma) * Math.expm1(gamma * t),
  hazard: (t) => lambda * Math.exp(gamma * t),
});

function parametersAt({ problem }, x) {
  return Object.fromEntries(problem.quantities().map((quantity) => [quantity.name, valueOf(quantity, x)]));
}

describe("the interpolated likelihood", () => {
  const STEP = 1e-5;
  const MANY_POINTS = 1e6;

  it.each([
    ["distribution { a, b ~ weibull }", (p, cause) => weibull(p[`eta[${cause}]`], p[`beta[${cause}]`])],
    ["distribution { a, b ~ gompertz; shared = gamma }", (p, cause) => gompertz(p[`lambda[${cause}]`], p.gamma)],
    ["distribution { a, b ~ loglogistic }", (p, cause) => loglogistic(p[`eta[${cause}]`], p[`beta[${cause}]`])],
    ["distribution { a, b ~ loglogistic(beta = 2) }", (p, cause) => loglogistic(p[`eta[${cause}]`], 2)],
    ["distribution { a, b ~ exponential }", (p, cause) => weibull(1 / p[`lambda[${cause}]`], 1)],
    [
      "distribution { a, b ~ weibull }\ngroups { by = site }",
      (p, cause, site) => weibull(p[`eta[${cause},${site}]`], p[`beta[${cause},${site}]`]),
    ],
  ])("has the value and the slopes of %s, without the rows", (blocks, lawOf) => {
    const { model, fitter } = fitterOf(blocks);
    const byHand = (x) => logLikelihood((cause, site) => lawOf(parametersAt(fitter, x), cause, site));
    const likelihood = fitter.surface.interpolated(new Float64Array(model.size), MANY_POINTS);
    const x = Float64Array.from({ length: model.size }, (_, i) => Math.sin(3 * i + 1));
    for (let visit = 0; visit < 2000; visit++) likelihood.evaluate(x, 0);
    fitter.likelihood.evaluate = () => NaN;

    expectWithin(likelihood.evaluate(x, 1), byHand(x), 1e-8);
    x.forEach((value, i) => {
      const rise = byHand(x.with(i, value + STEP)) - byHand(x.with(i, value - STEP));
      expectWithin(likelihood.gradient[i], rise / (2 * STEP), 1e-5);
    });
  });

  it.each([
    ["two shapes", "a, b ~ burr_12", UNITS],
    ["dependent causes", "a, b ~ weibull; copula = clayton(tau = 0.3)", UNITS],
    ["a masked failure", "a, b ~ weibull", [...UNITS, [1, "?", 0, 1, "A"]]],
  ])("is not offered with %s", (_, causes, units) => {
    const { model, fitter } = fitterOf(`distribution { ${causes} }`, units);
    expect(fitter.surface.interpolated(new Float64Array(model.size), MANY_POINTS)).toBeUndefined();
  });
});

it("puts each point of a grid where the factors expect the failures seen, with the likelihood there", () => {
  const { model, fitter } = fitterOf("distribution { a, b ~ gompertz; shared = gamma }");
  const base = pointOf(model, new Map(Object.entries({ "lambda[a]": 1, "lambda[b]": 1, gamma: 1 })));
  const points = fitter.surface.starts().grids(model.whole)[0].scan(base);

  expect(points.length).toBeGreaterThan(10);
  for (const { x, value } of points) {
    const p = parametersAt(fitter, x);
    const lawOf = (cause) => gompertz(p[`lambda[${cause}]`], p.gamma);
    const expected = ({ cumulative }) =>
      sum(UNITS.map(([time, , entry, count]) => count * (cumulative(time) - cumulative(entry))));

    expectNear(expected(lawOf("a")), 6);
    expectNear(expected(lawOf("b")), 3);
    expectNear(value, logLikelihood(lawOf), 1e-9);
  }
});
