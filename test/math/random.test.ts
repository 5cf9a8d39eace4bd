// Random streams, against the laws that they should follow.
import { expect, it } from "vitest";
import { Random, subkey } from "../../server/src/math/random";
import { meanOf } from "../support/closed-forms";
import { expectWithin, gapFromUniform } from "../support/study";

function draws(purpose, draw) {
  const random = new Random(subkey(1, purpose));
  return Array.from({ length: 5000 }, () => draw(random));
}

it("gives the same stream for the same key and index, and another for any other", () => {
  const first = (seed, purpose, index) => new Random(subkey(seed, purpose), index).uniform();

  expect(first(1, "a", 0)).toBe(first(1, "a", 0));
  expect(new Set([first(1, "a", 0), first(2, "a", 0), first(1, "b", 0), first(1, "a", 1)]).size).toBe(4);
});

it.each([
  ["uniform", (random) => random.uniform()],
  ["exponential", (random) => Math.exp(-random.exponential())],
  ["normal", (random) => Math.exp(-(random.normal() ** 2 + random.normal() ** 2) / 2)],
  ["gamma", (random) => Math.exp(-random.gamma(0.3) - random.gamma(0.7))],
])("draws %s values that transform to uniform ones", (law, transformed) => {
  expect(gapFromUniform(draws(law, transformed))).toBeLessThan(1.95);
});

it("draws binomials with the right mean and variance", () => {
  const counts = draws("binomial", (random) => random.binomial(1000, 0.3));

  expectWithin(meanOf(counts), 300, 0.8);
  expectWithin(meanOf(counts.map((count) => (count - 300) ** 2)), 210, 16);
});
