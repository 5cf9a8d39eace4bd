// The bootstrap, Bayes and Monte Carlo studies, against exact laws.
import { describe, expect, it } from "vitest";
import { effectiveSize, paretoShape, splitRhat } from "../../server/src/analyses/bayes/convergence";
import {
  APPLIANCES,
  codes,
  errors,
  expectNear,
  expectWithin,
  findings,
  gapFromUniform,
  listed,
  run,
  sum,
  table,
  uniforms,
} from "../support/study";

/** Eight exponential failures and a total time on test of 20. χ² quantiles at 16 degrees of freedom are from tables. */
const EXPONENTIAL = `distribution { life ~ exponential }\nscheme type_2 { n = 10; m = 8 }\n${listed([0.2, 0.5, 0.8, 1.1, 1.5, 2.1, 2.7, 3.7])}\n`;
const CHI = [6.9077, 28.8454];
const SAMPLERS = ["auto", "metropolis", "importance"];

describe("bootstrap", () => {
  it("gives the exact intervals where the pivot is exact", async () => {
    const {
      estimates: { lambda, mttf },
      unusable,
    } = (
      await run(
        `${EXPONENTIAL}report { mttf = mean_life() }\nbootstrap { replicates = 20000; intervals = percentile, t, bca }`,
      )
    ).bootstrap;
    expect(unusable).toBe(0);
    expectNear(lambda.mean, (0.4 * 8) / 7, 0.015);
    for (const k of [0, 1]) {
      expectNear(lambda.intervals.percentile[k], (0.4 * 16) / CHI[1 - k], 0.025);
      for (const method of ["t", "bca"]) expectNear(lambda.intervals[method][k], CHI[k] / 40, 0.04);
      expectNear(mttf.intervals.bca[k], 40 / CHI[1 - k], 0.04);
    }
  });

  it("resamples units, not rows", async () => {
    const { bootstrap } = await run(
      `distribution { life ~ lognormal }\n${table(["time,count", `${Math.E},500`, `${Math.exp(3)},500`])}\nbootstrap { replicates = 4000 }`,
    );
    expectNear(bootstrap.estimates.mu.se, 1 / Math.sqrt(1000), 0.05);
  });

  it("counts samples with no maximum, and ranks them where they were heading", async () => {
    const outcome = await run(
      `distribution { life ~ exponential }\n${table(["time,status,count", "1,F,2", "2,S,48"])}\nreport { mttf = mean_life() }\nbootstrap { replicates = 4000 }`,
    );
    expect(outcome.bootstrap.estimates.mttf.intervals.percentile[1]).toBe(Infinity);
    expectWithin(outcome.bootstrap.unusable / 4000, 0.96 ** 50, 0.02);
    expect(outcome.bootstrap.estimates.lambda.intervals.percentile[0]).toBe(0);
    expect(codes(outcome)).toContain("unusable-replicates");
  });
});

describe.each(SAMPLERS)("the %s sampler", (sampler) => {
  it("matches a conjugate posterior", async () => {
    const outcome = await run(
      `${EXPONENTIAL}bayes { lambda ~ gamma(0, 0); sampler = ${sampler}; draws = 15000; loss = linex(2), entropy(1) }`,
    );
    const { lambda } = outcome.bayes.default.estimates;
    expect(codes(outcome)).not.toContain("not-converged");
    expectWithin(lambda.mean, 8 / 20, 4.5 * lambda.mcse);
    expectNear(lambda.sd, Math.sqrt(8) / 20, 0.03);
    expectNear(lambda.losses["linex(2)"], 4 * Math.log(1.1), 0.015);
    expectNear(lambda.losses["entropy(1)"], 7 / 20, 0.015);
    for (const k of [0, 1]) expectNear(lambda.intervals.equal_tail[k], CHI[k] / 40, 0.03);
    const [low, high] = lambda.intervals.hpd.map((end) => 7 * Math.log(end) - 20 * end);
    expectWithin(low, high, 0.35);
  });

  it("is calibrated: the rank of a truth drawn from the prior is uniform", async () => {
    const next = uniforms(2);
    const ranks = [[], []];
    for (let seed = 0; seed < 250; seed++) {
      const truth = [-Math.log(next() * next() * next()) / 3, 0.7 + 2.3 * next()];
      const times = Array.from({ length: 8 }, () => truth[0] * (-Math.log(next())) ** (1 / truth[1]));
      const {
        bayes: [{ draws }],
      } =
        await findings(`seed = ${seed}\ndistribution { life ~ weibull }\n${listed(times.map((t) => (t < 1.2 ? t : [1.2, "censored"])))}
        fit { intervals = wald; goodness_replicates = 0 }\nbayes { eta ~ gamma(3, 3); beta ~ uniform(0.7, 3); sampler = ${sampler}; chains = 1; draws = 400; warmup = 200 }`);
      truth.forEach((value, q) =>
        ranks[q].push(
          sum(Array.from(draws.values[q], (draw, i) => (draw < value ? (draws.weights?.[i] ?? 1 / 400) : 0))),
        ),
      );
    }
    for (const each of ranks) expect(gapFromUniform(each)).toBeLessThan(1.95);
  });
});

describe("priors", () => {
  it.each([
    ["lognormal(-1, 0.3)", (x) => Math.exp(-((Math.log(x) + 1) ** 2) / 0.18) / x],
    ["normal(0.2, 0.1)", (x) => Math.exp(-((x - 0.2) ** 2) / 0.02)],
    ["uniform(0.5, 2)", (x) => Number(x > 0.5 && x < 2)],
    ["gamma(mean = 1, sd = 0.5)", (x) => x ** 3 * Math.exp(-4 * x)],
  ])("%s is on the parameter's own scale", async (prior, density) => {
    const grid = Array.from({ length: 4000 }, (_, i) => (i + 0.5) / 1000);
    const weights = grid.map((x) => density(x) * x ** 8 * Math.exp(-20 * x));
    const { lambda } = (await run(`${EXPONENTIAL}bayes { lambda ~ ${prior} }`)).bayes.default.estimates;
    expectWithin(lambda.mean, sum(grid.map((x, i) => x * weights[i])) / sum(weights), 4.5 * lambda.mcse);
  });

  it("elicits a gamma from the MLE's own law, and warns", async () => {
    const outcome = await run(`${EXPONENTIAL}bayes { lambda ~ elicited }`);
    const [shape, rate] = outcome.bayes.default.priors.lambda.match(/[\d.]+/g).map(Number);
    expectNear(shape / rate, (0.4 * 8) / 7, 0.05);
    expectNear(shape, 6, 0.3);
    expect(codes(outcome)).toContain("elicited-twice");
  });

  it("runs with no maximum if the priors are proper, and gives nothing if there is no posterior", async () => {
    const none = `distribution { life ~ exponential }\n${table(["time,status", "5,S"])}\n`;
    expectNear((await run(`${none}bayes { lambda ~ gamma(2, 1) }`)).bayes.default.estimates.lambda.mean, 2 / 6, 0.04);
    const improper = await run(`${none}bayes { lambda ~ gamma(0, 0) }`);
    expect([improper.bayes.default.estimates.lambda.mean, codes(improper).includes("not-converged")]).toEqual([
      NaN,
      true,
    ]);
  });

  it("warns of a ridge that the priors cannot hold, of too few draws, and of a loss that does not exist", async () => {
    const ridge = await run(
      `distribution { 1, 2 ~ nadarajah_haghighi }\n${listed(APPLIANCES)}\nbayes { beta, theta ~ gamma(0.0001, 0.0001); draws = 200; warmup = 200 }`,
    );
    expect(ridge.diagnostics.find(({ code }) => code === "not-converged").message).toMatch(
      /too flat to hold beta\[1\]/,
    );
    expect(codes(await run(`${EXPONENTIAL}bayes { lambda ~ gamma(1, 1); draws = 40 }`))).toContain("not-converged");
    expect(codes(await run(`${EXPONENTIAL}bayes { lambda ~ gamma(1, 1); loss = linex(-40) }`))).toContain(
      "unstable-expectation",
    );
  });
});

describe("convergence diagnostics", () => {
  const next = uniforms(4);

  it("finds the effective size of an autoregression, and chains that disagree", () => {
    let last = 0;
    const draws = Float64Array.from({ length: 80_000 }, () => (last = 0.8 * last + next() - 0.5));
    expectNear(effectiveSize(draws, 4), (80_000 * 0.2) / 1.8, 0.1);
    expect(splitRhat(draws, 4)).toBeLessThan(1.002);
    expect(
      splitRhat(
        draws.map((value, i) => value + (i < 20_000 ? 0.3 : 0)),
        4,
      ),
    ).toBeGreaterThan(1.02);
  });

  it.each([0.2, 0.9])("finds a Pareto tail of shape %f", (shape) => {
    expectWithin(
      paretoShape(50_000, (rank) => (1 - (rank + 0.5) / 50_000) ** -shape),
      shape,
      0.03,
    );
  });
});

describe("simulate", () => {
  it("matches the exact law of the exponential MLE, in each cell", async () => {
    const { simulation } = await run(
      "distribution { life ~ exponential }\nscheme type_2 { n = 12 }\nsimulate { replicates = 6000; vary[m] = 6, 12; vary[lambda] = 0.5, 2 }",
    );
    expect(simulation.map(({ design }) => design)).toEqual([
      { m: 6, lambda: 0.5 },
      { m: 6, lambda: 2 },
      { m: 12, lambda: 0.5 },
      { m: 12, lambda: 2 },
    ]);
    for (const {
      design: { m, lambda },
      estimates,
      mean_duration,
      mcse,
      stopped_by,
    } of simulation) {
      const { mle } = estimates.lambda.points;
      expectWithin(mle.bias, lambda / (m - 1), 4 * mle.mcse.bias);
      expectWithin(mle.mse, (lambda ** 2 * (m + 2)) / ((m - 1) * (m - 2)), 4 * mle.mcse.mse);
      expectWithin(
        mean_duration,
        sum(Array.from({ length: m }, (_, i) => 1 / (12 - i))) / lambda,
        4 * mcse.mean_duration,
      );
      expect(stopped_by).toEqual({ m: 1 });
    }
  });

  it("counts replicates with no failures as unusable", async () => {
    const outcome = await run(
      "distribution { life ~ exponential }\nscheme type_1 { n = 10; T = 0.1 }\nsimulate { lambda = 1; replicates = 4000 }",
    );
    expectWithin(outcome.simulation[0].unusable / 4000, Math.exp(-1), 0.03);
    expect(codes(outcome)).toContain("unusable-replicates");
  });

  it("starts from the fit, and runs the bootstrap and Bayes inside", async () => {
    const {
      simulation: [
        {
          estimates: { lambda },
        },
      ],
    } = await run(
      `${EXPONENTIAL}bootstrap { replicates = 200 }\nbayes { lambda ~ gamma(0, 0); chains = 1; draws = 400; warmup = 100 }\nsimulate { replicates = 500 }`,
    );
    expectNear(lambda.true, 0.4);
    for (const method of ["t", "default.equal_tail"]) expectWithin(lambda.intervals[method].coverage, 0.945, 0.04);
  });

  it("varies one level's plan and the copula", async () => {
    const { simulation } =
      await run(`distribution { a, b ~ exponential; copula = clayton(theta = 1) }\nstress { terms = stress; method = two_stage }
      scheme type_2 at 1 { n = 20; m = 10 }\nscheme type_2 at 2 { n = 20; m = 10 }\nfit { intervals = wald }\nsimulate { intercept = 0; slope = 0.5; replicates = 20; vary[m[2], copula.theta] = (12, 1), (20, 3) }`);
    expect(simulation.map(({ mean_failures }) => Math.round(mean_failures.a + mean_failures.b))).toEqual([22, 30]);
    expectNear(simulation[0].estimates["lambda[a,2]"].true, Math.E);
  });

  it("asks which k is meant", () => {
    const study = (key) =>
      `distribution { life ~ gamma }\nscheme generalized_hybrid_1 { n = 9; k = 2; m = 5; T = 1 }\nsimulate { k = 1; theta = 1; vary[${key}] = 2, 3 }`;
    expect(errors(study("k"))).toMatchObject([{ code: "ambiguous" }]);
    expect([...errors(study("scheme.k")), ...errors(study("parameter.k"))]).toEqual([]);
  });
});
