// Bootstrap p-values of goodness of fit: their size and their power.
import { expect, it } from "vitest";
import { meanOf } from "../../support/closed-forms";
import { expectWithin, gapFromUniform, listed, run, uniforms } from "../../support/study";

const SAMPLES = 120;

/** Two exponential causes, and a uniform censoring time. */
function censoredUnit(uniform) {
  const ends = [
    { time: -Math.log(uniform()), cause: "a" },
    { time: -Math.log(uniform()) / 2, cause: "b" },
    { time: 1.5 * uniform(), cause: "censored" },
  ];
  const [first] = ends.sort((a, b) => a.time - b.time);
  return [first.time, first.cause];
}

async function goodnessOfExponential(causes, rows, seed) {
  const { goodness } = await run(`
    seed = ${seed}
    distribution { ${causes} ~ exponential }
    ${listed(rows)}
    fit { goodness_replicates = 100; intervals = wald }`);
  return goodness;
}

function expectUniform(values) {
  expect(values.filter((p) => !(p > 0 && p <= 1))).toEqual([]);
  expectWithin(meanOf(values), 0.5, 3.3 * Math.sqrt(1 / 12 / values.length));
  expect(gapFromUniform(values)).toBeLessThan(1.95);
}

it("gives uniform p-values when the model is true", async () => {
  const uniform = uniforms(5);
  const results = [];
  for (let seed = 0; seed < SAMPLES; seed++) {
    const rows = Array.from({ length: 25 }, () => censoredUnit(uniform));
    results.push(await goodnessOfExponential("a, b", rows, seed));
  }

  expectUniform(results.map(({ ks }) => ks.p_bootstrap));
  expectUniform(results.map(({ causes }) => causes.a.cvm.p_bootstrap));
});

it("rejects an exponential model for lives that all end at nearly one age", async () => {
  const times = Array.from({ length: 25 }, (_, i) => 100 + i);
  const { ks, cvm, ad } = await goodnessOfExponential("life", times, 1);

  for (const { p_bootstrap: p } of [ks, cvm, ad]) expect(p).toBeLessThan(0.02);
});
