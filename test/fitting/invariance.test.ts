// What must not change a fit.
import fc from "fast-check";
import { expect, it } from "vitest";
import { expectNear, expectWithin, run, table, uniforms } from "../support/study";
import { FAMILIES } from "../support/sweep.mjs";

function sampleFrom(seed) {
  const uniform = uniforms(seed);
  return Array.from({ length: 30 }, (_, i) => ({
    time: (-Math.log(uniform())) ** 0.7,
    cause: ["a", "b", "censored"][i % 3],
    count: 1 + Math.floor(3 * uniform()),
  }));
}

/** Checks a property of seeded samples, and of any further arbitrary values. */
function forAllSamples(further, property) {
  const samples = fc.integer().map(sampleFrom);
  return fc.assert(fc.asyncProperty(samples, ...further, property), { seed: 1, numRuns: 25 });
}

function fit(rows, causes = "a, b ~ weibull") {
  const data = table(["time,cause,count", ...rows.map(({ time, cause, count }) => [time, cause, count])]);
  return run(`distribution { ${causes} }\n${data}\nfit { intervals = wald; goodness_replicates = 0 }`);
}

function expectSameEstimates(got, wanted, names) {
  for (const name of names) expectNear(got.estimates[name].mle, wanted.estimates[name].mle, 1e-5);
}

it("gives the same fit in any unit of time", async () => {
  await forAllSamples([fc.constantFrom(...FAMILIES), fc.constantFrom(1e-9, 1e9)], async (rows, family, factor) => {
    const scaledRows = rows.map((row) => ({ ...row, time: row.time * factor }));
    const original = await fit(rows, `a, b ~ ${family}`);
    const scaled = await fit(scaledRows, `a, b ~ ${family}`);

    const converged = original.fit.status === "converged";
    const failures = original.data.units - original.data.censored;
    const logLikelihood = original.fit.log_likelihood - failures * Math.log(factor);
    expect(scaled.fit.status).toBe(original.fit.status);
    expectWithin(scaled.fit.log_likelihood, logLikelihood, converged ? 1e-6 : 0.02);
    if (converged) expectNear(scaled.estimates.b10.mle, factor * original.estimates.b10.mle, 1e-5);
  });
});

it("gives the same fit for rows in another order, with their counts split", async () => {
  await forAllSamples([], async (rows) => {
    const units = rows.flatMap((row) => new Array(row.count).fill({ ...row, count: 1 }));
    const grouped = await fit(rows);
    const split = await fit(units.reverse());

    expect(split.estimates).toEqual(grouped.estimates);
  });
});

it("gives the same fit for causes in another order", async () => {
  await forAllSamples([], async (rows) => {
    const forward = await fit(rows, "a ~ weibull; b ~ lognormal; copula = gumbel(tau = 0.3)");
    const backward = await fit(rows, "b ~ lognormal; a ~ weibull; copula = gumbel(tau = 0.3)");

    expectSameEstimates(backward, forward, ["beta[a]", "sigma[b]", "relative_risk[a]"]);
  });
});

it("gives the independent fit under a copula near independence", async () => {
  await forAllSamples([fc.constantFrom("clayton", "gumbel", "frank")], async (rows, copula) => {
    const independent = await fit(rows);
    const joined = await fit(rows, `a, b ~ weibull; copula = ${copula}(tau = 1e-8)`);

    expectSameEstimates(joined, independent, ["beta[a]", "eta[b]", "mean_life"]);
  });
});
