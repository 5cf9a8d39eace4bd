import { expect, test } from "vitest";
import { histogram } from "../../server/src/analyses/histogram";
import { expectAllNear } from "../support/figures";

const COUNT = 100_000;
const UNIFORM = Float64Array.from({ length: COUNT }, (_, i) => (i + 0.5) / COUNT);

test("uniform draws have the density 1", () => {
  const { heights } = histogram(UNIFORM);

  expectAllNear(heights, new Array(heights.length).fill(1), 1e-3);
});

test("uniform draws weighted by 2x have the density 2x", () => {
  const weights = UNIFORM.map((x) => (2 * x) / COUNT);
  const { edges, heights } = histogram(UNIFORM, weights);
  const twiceTheMiddles = heights.map((_, k) => edges[k] + edges[k + 1]);

  expectAllNear(heights, twiceTheMiddles, 1e-3);
});

test("a heavy tail is cut five interquartile ranges beyond the quartile", () => {
  // Cauchy draws, whose quartiles are −1 and 1.
  const { edges } = histogram(UNIFORM.map((u) => Math.tan(Math.PI * (u - 0.5))));

  expectAllNear([edges[0], edges.at(-1)], [-11, 11], 1e-3);
});

test("draws that do not vary have no histogram", () => {
  expect(histogram(Float64Array.of(2, 2, 2))).toBeUndefined();
});
