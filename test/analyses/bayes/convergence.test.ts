import { describe, expect, it } from "vitest";
import { effectiveSize, splitRhat } from "../../../server/src/analyses/bayes/convergence";
import { expectNear, uniforms } from "../../support/study";

const CHAINS = 4;
const DRAWS = 80_000;
const CORRELATION = 0.8;

function autoregression() {
  const next = uniforms(4);
  const draws = new Float64Array(DRAWS);
  let value = 0;
  for (let i = 0; i < DRAWS; i++) {
    value = CORRELATION * value + next() - 0.5;
    draws[i] = value;
  }
  return draws;
}

describe("the effective size", () => {
  it("of an autoregression is n(1 − ρ)/(1 + ρ)", () => {
    expectNear(effectiveSize(autoregression(), CHAINS), (DRAWS * (1 - CORRELATION)) / (1 + CORRELATION), 0.1);
  });
});

describe("split R̂", () => {
  it("is close to 1 for chains that agree", () => {
    expect(splitRhat(autoregression(), CHAINS)).toBeLessThan(1.002);
  });

  it("shows one chain that lies apart", () => {
    const firstShifted = autoregression().map((value, i) => (i < DRAWS / CHAINS ? value + 0.3 : value));

    expect(splitRhat(firstShifted, CHAINS)).toBeGreaterThan(1.02);
  });
});
