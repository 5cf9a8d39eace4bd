// Maximum likelihood against closed forms and published values, and its verdicts.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { APPLIANCES, codes, expectNear, expectWithin, listed, run, sum, table, uniforms } from "../support/study";
import { FAMILIES, sweepOnce } from "../support/sweep.mjs";

const Z = 1.959963984540054;
const appliances = listed(APPLIANCES);
const TOTAL = sum(APPLIANCES.map(([t]) => t));
const RATES = [8 / TOTAL, 13 / TOTAL];
const RATE = 21 / TOTAL;
const example = (name) =>
  run(readFileSync(`examples/${name}.crisk`, "utf8").replace(/^(bootstrap|bayes)[^}]*\}/gm, ""), {
    "data/hoel-mice.csv": readFileSync("examples/data/hoel-mice.csv"),
  });

describe("closed forms", () => {
  it("gives exponential rates, and all three intervals", async () => {
    const { estimates, fit } = await run(`distribution { 1, 2 ~ exponential }\n${appliances}`);
    const { mle, se, intervals } = estimates["lambda[1]"];
    expectNear(mle, RATES[0]);
    expectNear(se, RATES[0] / Math.sqrt(8), 1e-4);
    expectNear(intervals.wald[1], RATES[0] * (1 + Z / Math.sqrt(8)), 1e-4);
    expectNear(intervals.log_wald[0], RATES[0] * Math.exp(-Z / Math.sqrt(8)), 1e-4);
    for (const end of intervals.profile) {
      expectNear(2 * 8 * (end / RATES[0] - 1 - Math.log(end / RATES[0])), Z * Z, 1e-4);
    }
    expectNear(fit.bic, 2 * Math.log(21) - 2 * (8 * Math.log(RATES[0]) + 13 * Math.log(RATES[1]) - 21), 1e-9);
  });

  it("gives every report function", async () => {
    const wanted = {
      "reliability(300)": Math.exp(-300 * RATE),
      "1 - reliability(300)": -Math.expm1(-300 * RATE),
      "hazard(0)": RATE,
      "quantile(0.1)": -Math.log(0.9) / RATE,
      "mean_life()": 1 / RATE,
      "incidence(1, 300)": (8 / 21) * -Math.expm1(-300 * RATE),
      "relative_risk(2)": 13 / 21,
      "mean_life(without = 2)": 1 / RATES[0],
      "unreliability(300, cause = 2)": -Math.expm1(-300 * RATES[1]),
      "reliability(900, given = 600)": Math.exp(-300 * RATE),
      "mean_life(given = 600)": 600 + 1 / RATE,
      "quantile(0.5, given = 600)": 600 + Math.LN2 / RATE,
      "incidence(1, quantile(0.5))": 4 / 21,
      "sqrt(lambda[1] / lambda[2])": Math.sqrt(8 / 13),
    };
    const { estimates } = await run(
      `distribution { 1, 2 ~ exponential }\n${appliances}\nreport {\n${Object.keys(wanted)
        .map((formula, k) => `q${k} = ${formula}`)
        .join("\n")}\n}`,
    );
    Object.values(wanted).forEach((value, k) => expectNear(estimates[`q${k}`].mle, value));
    expectNear(estimates.q4.se, 1 / RATE / Math.sqrt(21), 1e-4);
    expectNear(estimates.q12.se, 0.5 * Math.sqrt((8 * 13) / 21 ** 3), 1e-4);
    expectNear(estimates.q1.intervals.log_wald[0], 1 - estimates.q0.intervals.log_wald[1]);
    for (const p of estimates.q6.intervals.profile) {
      expectNear(2 * (13 * Math.log(13 / 21 / p) + 8 * Math.log(8 / 21 / (1 - p))), Z * Z, 1e-4);
    }
  });

  it("shares masked failures out in proportion, and allows for late entry", async () => {
    const { estimates, data } = await run(
      `distribution { a, b ~ exponential }\n${table(["time,cause,entry", "5,a,0", "7,b,2", "9,b,0", "4,?,1", "6,a or b,0", "10,censored,3"])}`,
    );
    expect(data).toMatchObject({ units: 6, unknown: 2, censored: 1 });
    expectNear(estimates["lambda[a]"].mle, (5 / 35) * (1 / 3));
  });

  it("fits one inspection with two causes", async () => {
    const { estimates } = await run(
      `distribution { a, b ~ exponential }\n${table(["after,time,cause,count", "0,10,a,20", "0,10,b,10", "10,,censored,70"])}`,
    );
    expectNear(estimates["lambda[a]"].mle, ((2 / 3) * -Math.log(0.7)) / 10);
  });

  it("fits a lognormal line by least squares, with its energy and acceleration", async () => {
    const rows = [
      [80, 900],
      [80, 1500],
      [100, 420],
      [100, 610],
      [120, 95],
      [120, 210],
    ];
    const x = rows.map(([c]) => 11604.518 / (c + 273.15));
    const y = rows.map(([, t]) => Math.log(t));
    const slope = sum(x.map((each, i) => (each - sum(x) / 6) * y[i])) / sum(x.map((each) => (each - sum(x) / 6) ** 2));
    for (const method of ["joint", "two_stage"]) {
      const { estimates, stress } = await run(
        `distribution { life ~ lognormal }\nstress { terms = arrhenius(c); use[c] = 40; method = ${method} }\n${table(["c,time", ...rows])}`,
      );
      expectNear(estimates.slope.mle, slope);
      expectNear(stress.activation_energy.life.mle, slope);
      expectNear(stress.acceleration[80].mle, Math.exp(slope * (11604.518 / 313.15 - x[0])));
      expect(stress.relation.df).toBe(1);
    }
  });

  it("gives a rate's activation energy with a positive sign", async () => {
    const { estimates, stress } = await run(
      `distribution { life ~ exponential }\nstress { terms = arrhenius(stress) }\ndata at 50 { failures = 90, 110 }\ndata at 100 { failures = 8, 12 }`,
    );
    expectNear(stress.activation_energy.life.mle, Math.log(10) / (11604.518 * (1 / 323.15 - 1 / 373.15)));
    expectNear(estimates["median_life[50]"].mle, 100 * Math.LN2);
  });

  it("tests a shared rate, and ranks families", async () => {
    const { tests, comparison } = await run(
      `distribution { 1, 2 ~ exponential }\n${appliances}\nfit { test = shared(lambda); compare = all; goodness_replicates = 0 }`,
    );
    expectNear(tests["shared(lambda)"].statistic, 2 * (8 * Math.log(8 / 10.5) + 13 * Math.log(13 / 10.5)));
    expect(Object.values(comparison).map(({ rank }) => rank)).toEqual(FAMILIES.map((_, k) => k + 1));
    expect(comparison.weibull.log_likelihood).toBeGreaterThan(comparison.exponential.log_likelihood);
  });

  it("gives one-sided bounds", async () => {
    const { estimates } = await run(
      `level = 0.975\nbounds = upper\ndistribution { 1, 2 ~ exponential }\n${appliances}`,
    );
    expect(estimates["lambda[1]"].intervals.log_wald[0]).toBe(0);
    expectNear(estimates["lambda[1]"].intervals.log_wald[1], RATES[0] * Math.exp(Z / Math.sqrt(8)), 1e-4);
  });

  it("finds a mean life with a heavy tail, or that it is infinite", async () => {
    const mean = async (beta) =>
      (await run(`distribution { life ~ loglogistic(eta = 2, beta = ${beta}) }\n${listed([1, 2])}`)).estimates.mean_life
        .mle;
    for (const beta of [1.01, 1.2, 40]) {
      expectNear(await mean(beta), (2 * Math.PI) / beta / Math.sin(Math.PI / beta), 1e-5);
    }
    expect(await mean(1)).toBe(Infinity);
  });

  it("gives the textbook distances, Kaplan–Meier, Aalen–Johansen and Turnbull", async () => {
    const times = [0.2, 0.5, 1.1, 1.9, 3];
    const u = times.map((t) => -Math.expm1(-t));
    const { goodness } = await run(`distribution { life ~ exponential(lambda = 1) }\n${listed(times)}`);
    expectNear(goodness.cvm.statistic, 1 / 60 + sum(u.map((each, i) => (each - (2 * i + 1) / 10) ** 2)));
    expectNear(
      goodness.ad.statistic,
      -5 - sum(u.map((each, i) => (2 * i + 1) * (Math.log(each) + Math.log(1 - u[4 - i])))) / 5,
    );
    const two = await run(
      `distribution { a ~ exponential(lambda = 1); b ~ exponential(lambda = 3) }\n${listed([
        [0.1, "a"],
        [0.2, "censored"],
        [0.3, "b"],
        [0.4, "a"],
      ])}`,
    );
    expect(two.nonparametric[0]).toMatchObject({
      reliability: [0.75, 0.375, 0],
      incidence: { a: [0.25, 0.25, 0.625], b: [0, 0.375, 0.375] },
    });
    expectNear(two.goodness.causes.a.ks.statistic, 0.625 + 0.25 * Math.expm1(-1.6), 1e-6);
    const inspected = await run(
      `distribution { life ~ weibull }\n${table(["after,time,count", "0,1,2", "1,,8", "0,2,6", "2,,4"])}`,
    );
    inspected.nonparametric[0].reliability.forEach((value, k) => expectNear(value, [0.8, 0.4][k], 1e-6));
    expect(inspected.goodness.ks.statistic).toBeNaN();
  });

  it("gives goodness-of-fit p-values that are uniform when the model is true", async () => {
    const next = uniforms(5);
    const values = [];
    for (let sample = 0; sample < 120; sample++) {
      const rows = Array.from({ length: 25 }, () => [-Math.log(next()), -Math.log(next()) / 2, 1.5 * next()]).map(
        (each) => [Math.min(...each), ["a", "b", "censored"][each.indexOf(Math.min(...each))]],
      );
      const { goodness } = await run(
        `seed = ${sample}\ndistribution { a, b ~ exponential }\n${listed(rows)}\nfit { goodness_replicates = 100; intervals = wald }`,
      );
      values.push([goodness.ks.p_bootstrap, goodness.causes.a.cvm.p_bootstrap]);
    }
    for (const k of [0, 1]) {
      expectWithin(
        sum(values.map((each) => each[k] || 0.5)) / values.length,
        0.5,
        3.3 * Math.sqrt(1 / 12 / values.length),
      );
    }
  });
});

describe("published values", () => {
  it("reproduces Table 7 of Alghamdi (2023), and the likelihood interval from SciPy", async () => {
    const { estimates } = await example("mice");
    [
      ["alpha[lymphoma]", 0.1424],
      ["alpha[other]", 0.1345],
      ["beta", 1.1471],
    ].forEach(([name, value]) => expectWithin(estimates[name].mle, value, 1e-4));
    estimates.beta.intervals.profile.forEach((end, k) => expectNear(end, [0.22601, 6.7718][k], 1e-3));
  });

  it("gives Soliman et al.'s reliability without their slip", async () => {
    expectWithin((await example("accelerated")).estimates.r2.mle, 0.8927, 1e-4);
  });

  it("tests against the supremum in Abushal (2024)", async () => {
    const study = `distribution { 1, 2 ~ nadarajah_haghighi }\n${appliances}\nfit { test = shared(theta), shared(beta) }`;
    const { tests, fit } = await run(study);
    expect(
      Object.values(tests)
        .map(({ statistic }) => statistic.toFixed(2))
        .sort(),
    ).toEqual(["10.28", "8.37"]);
    expectWithin(fit.log_likelihood, -163.77, 0.01);
  });
});

describe("verdicts", () => {
  it("marks a Wald interval that leaves the range", async () => {
    // With r failures an exponential rate has se = rate / √r, so the Wald end is below 0 just when r < 1.96².
    for (const [times, mark] of [
      ["1, 2, 3", true],
      ["1, 2, 3, 4", undefined],
    ]) {
      const { estimates } = await run(`distribution { a ~ exponential }\ndata { failures = ${times} }`);
      expect(Object.values(estimates)[0].wald_out_of_range).toBe(mark);
    }
  });

  it("names a runaway, withholds it, and still estimates the other cause", async () => {
    const outcome = await run(`distribution { 1, 2 ~ nadarajah_haghighi }\n${appliances}`);
    expect(outcome.fit.status).toBe("boundary");
    expect(outcome.diagnostics[0].message).toContain("beta[1] → 0 and theta[1] → ∞");
    expect([outcome.estimates["theta[1]"].mle, outcome.estimates.b10.mle]).toEqual([NaN, NaN]);
    expect(outcome.estimates["theta[2]"].se).toBeGreaterThan(0);
  });

  it.each(["weibull", "lognormal", "gamma", "loglogistic", "birnbaum_saunders"])(
    "finds no maximum for %s when all times are equal",
    async (family) => {
      expect((await run(`distribution { life ~ ${family} }\n${listed([7, 7, 7])}`)).fit).toMatchObject({
        status: "boundary",
        log_likelihood: Infinity,
      });
    },
  );

  it.each([
    ["one inspection", "life ~ weibull", table(["after,time,count", "0,10,30", "10,,70"])],
    ["all failures in one interval", "life ~ weibull", table(["after,time,count", "5,10,30"])],
    [
      "all causes masked",
      "a, b ~ exponential",
      listed([
        [1, "?"],
        [2, "?"],
        [4, "?"],
      ]),
    ],
  ])("gives no estimate from %s", async (_, causes, data) => {
    const outcome = await run(`distribution { ${causes} }\n${data}`);
    expect(codes(outcome)).toContain("no-finite-mle");
    for (const name of outcome.study.parameters) expect(outcome.estimates[name].mle).toBeNaN();
  });

  it("estimates the other levels when one has no failures", async () => {
    const { estimates, fit } = await run(
      `distribution { life ~ exponential }\nstress { acts_on = lambda }\n${table(["stress,time,status", "1,50,S", "2,10,F", "2,30,F"])}`,
    );
    expect([fit.status, estimates["lambda[1]"].mle]).toEqual(["boundary", NaN]);
    expectNear(estimates["lambda[2]"].mle, 2 / 40);
  });

  it("gives the Weibayes bound after no failures", async () => {
    const { estimates } = await run(
      `level = 0.9\ndistribution { life ~ weibull(beta = 2) }\n${table(["time,status,count", "100,S,20"])}`,
    );
    const bound = Math.sqrt((20 * 100 ** 2) / -Math.log(0.1));
    expectNear(estimates.eta.intervals.exact[0], bound);
    expectNear(estimates.b10.intervals.exact[0], bound * Math.sqrt(-Math.log(0.9)));
    expect([estimates.eta.mle, estimates.eta.intervals.exact[1]]).toEqual([NaN, Infinity]);
  });

  it("leaves a profile interval open where the likelihood never falls far enough", async () => {
    const { estimates, fit } = await run(`distribution { life ~ lomax }\n${listed([1, 2, 4, 7, 12, 20, 38, 90])}`);
    // The limit is the exponential, which fits within the cut-off.
    expect(fit.log_likelihood - (8 * Math.log(8 / 174) - 8)).toBeLessThan((Z * Z) / 2);
    expect(estimates.alpha.intervals.profile[1]).toBe(Infinity);
  });

  it("takes the highest branch of a profile", async () => {
    // The end is from a search over a fine grid in SciPy.
    const { estimates } = await run(
      `distribution { life ~ generalized_half_logistic }\n${listed([28.352, 2.984, 4.13, 1.092, 6.883, 2.62, 3.535, 0.035, 0.196, 0.339, 1.381, 4.584, 3.783, 14.031, 6.239])}`,
    );
    expectNear(estimates.b10.intervals.profile[1], 1.1731, 1e-3);
  });

  it("keeps a profile inside the quantity's own bounds, far out in a tail too", async () => {
    const { estimates } = await run(
      `distribution { life ~ weibull }\n${listed([8, 9, 10, 11, 12])}\nreport { aged = mean_life(given = 25); square = (beta - 8)^2 }`,
    );
    expectWithin(estimates.aged.intervals.profile[0], 25.001, 0.0011);
    expectWithin(estimates.square.intervals.profile[0], 0, 1e-6);
  });

  it("calls perfect dependence a boundary", async () => {
    const outcome = await run(
      'distribution { lymphoma, other ~ exponential; copula = clayton }\ndata { file = "d"; time = days / 100 }',
      { d: readFileSync("examples/data/hoel-mice.csv") },
    );
    expect([outcome.fit.status, outcome.diagnostics[0].message]).toEqual([
      "boundary",
      expect.stringContaining("tau → 1"),
    ]);
  });

  it.each([1e-9, 1, 1e12])("fits a real parameter that is a time, in units of %f", async (unit) => {
    const times = [85, 92, 97, 100, 103, 108, 115].map((t) => t * unit);
    const { estimates } = await run(
      `family cut { real = mu; positive = s; survival = normal_cdf((mu - t) / s) / normal_cdf(mu / s) }\ndistribution { life ~ cut }\n${listed(times)}`,
    );
    for (const name of ["mu", "mean_life"]) expectNear(estimates[name].mle, 100 * unit);
    expectNear(estimates.mean_life.se, estimates.mu.se, 1e-4);
  });

  it.each(FAMILIES)("is never below the truth or a many-start search for %s", (family) => {
    for (const n of [10, 50, 500]) {
      for (const censoring of [0, 0.5, 0.95]) {
        expect(sweepOnce(family, n, censoring, 9, { starts: 12 }).faults).toEqual([]);
      }
    }
  });
});

describe("what must not change the answer", () => {
  const sample = fc.integer().map((seed) => {
    const next = uniforms(seed);
    return Array.from({ length: 30 }, (_, i) => [
      (-Math.log(next())) ** 0.7,
      ["a", "b", "censored"][i % 3],
      1 + Math.floor(3 * next()),
    ]);
  });
  const fit = (rows, causes = "a, b ~ weibull") =>
    run(
      `distribution { ${causes} }\n${table(["time,cause,count", ...rows])}\nfit { intervals = wald; goodness_replicates = 0 }`,
    );
  const holds = (property, ...more) => fc.assert(fc.asyncProperty(sample, ...more, property), { seed: 1, numRuns: 25 });

  it("the time unit", () =>
    holds(
      async (rows, family, factor) => {
        const [before, after] = [
          await fit(rows, `a, b ~ ${family}`),
          await fit(
            rows.map(([t, ...rest]) => [t * factor, ...rest]),
            `a, b ~ ${family}`,
          ),
        ];
        expect(after.fit.status).toBe(before.fit.status);
        expectWithin(
          after.fit.log_likelihood,
          before.fit.log_likelihood - (before.data.units - before.data.censored) * Math.log(factor),
          before.fit.status === "converged" ? 1e-6 : 0.02,
        );
        if (before.fit.status === "converged") {
          expectNear(after.estimates.b10.mle, factor * before.estimates.b10.mle, 1e-5);
        }
      },
      fc.constantFrom(...FAMILIES),
      fc.constantFrom(1e-9, 1e9),
    ));

  it("the order of rows, and splitting counts into rows", () =>
    holds(async (rows) => {
      expect(
        (await fit(rows.flatMap(([t, cause, count]) => new Array(count).fill([t, cause, 1])).reverse())).estimates,
      ).toEqual((await fit(rows)).estimates);
    }));

  it("the order of causes", () =>
    holds(async (rows) => {
      const [one, other] = [
        await fit(rows, "a ~ weibull; b ~ lognormal; copula = gumbel(tau = 0.3)"),
        await fit(rows, "b ~ lognormal; a ~ weibull; copula = gumbel(tau = 0.3)"),
      ];
      for (const name of ["beta[a]", "sigma[b]", "relative_risk[a]"]) {
        expectNear(other.estimates[name].mle, one.estimates[name].mle, 1e-5);
      }
    }));

  it("a copula near independence", () =>
    holds(
      async (rows, copula) => {
        const [free, joined] = [await fit(rows), await fit(rows, `a, b ~ weibull; copula = ${copula}(tau = 1e-8)`)];
        for (const name of ["beta[a]", "eta[b]", "mean_life"]) {
          expectNear(joined.estimates[name].mle, free.estimates[name].mle, 1e-5);
        }
      },
      fc.constantFrom("clayton", "gumbel", "frank"),
    ));

  it("searching a thinned copy of many rows", async () => {
    const next = uniforms(3);
    const logs = Array.from({ length: 20_000 }, () => sum([next(), next(), next()]));
    const centre = sum(logs) / logs.length;
    const { estimates } = await run(`distribution { life ~ lognormal }\n${table(["time", ...logs.map(Math.exp)])}`);
    expectNear(estimates.sigma.mle, Math.sqrt(sum(logs.map((each) => (each - centre) ** 2)) / logs.length), 1e-8);
  });
});
