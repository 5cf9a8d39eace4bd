// One conformance suite over every family, and over the copulas.
import { describe, expect, it } from "vitest";
import { builtInFamily } from "../../server/src/language/check/family";
import { Problems } from "../../server/src/language/problems";
import { Random, subkey } from "../../server/src/math/random";
import { checkIsDistribution } from "../../server/src/models/lifetime/family-check";
import { ageRows, JointLifetime } from "../../server/src/models/lifetime/joint-lifetime";
import { FailureSampler } from "../../server/src/models/lifetime/failure-sampler";
import reference from "../fixtures/families.json";
import { errors, expectNear, expectWithin, gapFromUniform, listed, run } from "../support/study";
import { FAMILIES, modelOf } from "../support/sweep.mjs";

function packed(kernel, inputs, t, order) {
  const out = new Float64Array(40);
  const rows = ageRows([t, t / 2]);
  kernel.sum(order)(inputs, rows, 0, kernel.stride, out);
  return out;
}

/** `floor` is the size of the terms that cancel in the value, whose rounding the differences magnify. */
function expectExactDerivatives(kernel, inputs, t, floor = 0) {
  const n = kernel.variables.length;
  const exact = packed(kernel, inputs, t, 2);
  const h = 1e-6;
  const moved = (i, by) =>
    packed(
      kernel,
      inputs.map((value, k) => value + (k === i ? by : 0)),
      t,
      1,
    );
  for (let i = 0, at = 1 + n; i < n; i++) {
    const [below, above] = [moved(i, -h), moved(i, h)];
    const noise = 1e-8 * Math.max(floor, ...exact.map(Math.abs));
    expectWithin(exact[1 + i], (above[0] - below[0]) / (2 * h), 1e-5 * Math.abs(exact[1 + i]) + noise);
    for (let j = 0; j <= i; j++, at++) {
      expectWithin(exact[at], (above[1 + j] - below[1 + j]) / (2 * h), 1e-4 * Math.abs(exact[at]) + 100 * noise);
    }
  }
}

describe.each(FAMILIES)("%s", (name) => {
  const family = builtInFamily(name);
  const law = JointLifetime.of([family]);
  const { parameters, points } = reference[name];
  const inputs = Float64Array.from([
    ...parameters.map((value, k) => (family.parameters[k].real ? value : Math.log(value))),
    0,
  ]);

  it("matches its textbook formula from survival 1 − 1e-15 down to 1e-300", () => {
    for (const [t, logSurvival, logDensity] of points) {
      expectNear(law.logValue(inputs, 0, t), logSurvival, 1e-10);
      expectNear(law.logValue(inputs, 1, t), logDensity, 1e-10);
    }
  });

  it("has the slope of its CDF as its density", () => {
    for (const [t] of points.slice(2, 5)) {
      const [before, after] = [0.99999, 1.00001].map((factor) => Math.exp(law.logValue(inputs, 0, factor * t)));
      expectNear(Math.exp(law.logValue(inputs, 1, t)), (before - after) / (2e-5 * t), 1e-6);
    }
  });

  it("has derivatives that agree with finite differences, far tails included", () => {
    for (const [t] of points) {
      for (const kernel of [law.survival, law.failure(0), law.failedBy(), law.failedBetween()]) {
        expectExactDerivatives(kernel, inputs, t);
      }
    }
  });

  it("inverts its survival", () => {
    for (const [t, logSurvival] of points) {
      for (const age of [law.ages(inputs)(-logSurvival), Math.exp(law.logAgeAt(inputs, -logSurvival))]) {
        expectNear(age, t, 1e-6);
      }
    }
  });

  it("draws from its CDF", () => {
    const population = new FailureSampler(modelOf([name]), inputs.subarray(0, -1), 0);
    const random = new Random(subkey(1, name));
    expect(
      gapFromUniform(
        Array.from({ length: 3000 }, () => Math.exp(law.logValue(inputs, 0, population.unit(0, Infinity, random)))),
      ),
    ).toBeLessThan(1.95);
  });

  it("passes the checks of a user's family", () => {
    const problems = new Problems();
    checkIsDistribution(family, "", problems);
    expect(problems.list).toEqual([]);
  });
});

describe("copulas", () => {
  const frank = (theta) => (u) =>
    -Math.log1p(
      u.reduce((product, each) => product * Math.expm1(-theta * each), 1) / Math.expm1(-theta) ** (u.length - 1),
    ) / theta;
  it.each([
    [
      "clayton",
      3,
      Math.log(1.5 / 2),
      (u) => (u.reduce((total, each) => total + each ** -1.5, 0) - u.length + 1) ** (-1 / 1.5),
    ],
    [
      "gumbel",
      3,
      Math.log(0.8),
      (u) => Math.exp(-(u.reduce((total, each) => total + (-Math.log(each)) ** 1.8, 0) ** (1 / 1.8))),
    ],
    ["frank", 3, Math.log(4), frank(4)],
    ["signed_frank", 2, 4, frank(4)],
    ["signed_frank", 2, -3, frank(-3)],
  ])("%s with %i causes follows its definition", (form, causes, input, copula) => {
    const rates = [0.5, 1, 1.7].slice(0, causes);
    const law = JointLifetime.of(
      rates.map(() => builtInFamily("exponential")),
      form,
    );
    const inputs = Float64Array.from([...rates.map(Math.log), input, 0]);
    for (const t of [0.01, 0.6, 4]) {
      const at = (j, by) => copula(rates.map((rate, k) => Math.exp(-rate * (t + (k === j ? by : 0)))));
      expectNear(Math.exp(law.logValue(inputs, 0, t)), at(0, 0), 1e-10);
      rates.forEach((_, j) =>
        expectNear(Math.exp(law.logValue(inputs, 1 << j, t)), (at(j, -1e-6) - at(j, 1e-6)) / 2e-6, 1e-5),
      );
    }
    for (const t of [1e-3, 0.6, 100]) for (const set of [0, 1, 3]) expectExactDerivatives(law.term(set), inputs, t, 1);
  });
});

describe("a user's family", () => {
  const data = listed([3.1, 4.7, 5.2, 6.9, 8.3, 9.4, 12.6, 15]);
  const study = (lines) => `family own {\n positive = a, b\n ${lines}\n}\ndistribution { life ~ own }\n${data}`;

  it.each([
    "survival = exp(-(t/a)^b)",
    "cdf = 1 - exp(-(t/a)^b)",
    "log_survival = -(t/a)^b",
    "log_cdf = log(1 - exp(-t^b / a^b))",
    "cumulative_hazard = exp(b * (log(t) - log(a)))",
  ])("fits as the built-in one from %s", async (formula) => {
    const own = await run(study(formula));
    const builtIn = await run(`distribution { life ~ weibull }\n${data}`);
    expectNear(own.fit.log_likelihood, builtIn.fit.log_likelihood, 1e-10);
    for (const [a, b] of [
      ["a", "eta"],
      ["b", "beta"],
      ["mean_life", "mean_life"],
    ]) {
      expectNear(own.estimates[a].intervals.profile[0], builtIn.estimates[b].intervals.profile[0], 1e-5);
    }
  });

  it("never counts a negative density as a high likelihood", async () => {
    // The hazard a + 2bt would be negative at the first failure for a < −0.2b.
    const {
      estimates: { a, b },
    } = await run(
      `family own { real = a; positive = b; cumulative_hazard = a * t + b * t^2 }\ndistribution { life ~ own }\n${listed([0.1, 5, 5.5, 6, 6.2, 6.5, 7])}`,
    );
    expect(a.mle + 0.2 * b.mle).toBeGreaterThan(0);
  });

  it.each([
    ["survival = 1 - exp(-(t/a)^b)", "rise"],
    ["survival = 0.5 * exp(-(t/a)^b)", "not 1"],
    ["survival = 2 * exp(-(t/a)^b)", "above 1"],
    ["survival = 1 - (t/a)^b", "between 0 and 1"],
    ["survival = exp(-t/a)", "does not use b"],
    ["survival = exp(-(t/a)^b); log_density = -t", "log_density"],
    ["survival = exp(-(t/a)^b); quantile = a * p", "quantile"],
  ])("refuses %s", (formula, words) => {
    expect(errors(study(formula))).toMatchObject([{ message: expect.stringContaining(words) }]);
  });
});
