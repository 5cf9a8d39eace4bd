// What every interval method must do, and each one's closed form.
import { describe, expect, test } from "vitest";
import { lifetimeFitter } from "../../../server/src/analyses/lifetime-fitter";
import { Rows } from "../../../server/src/data/rows";
import { estimateOf, INTERVAL_METHODS } from "../../../server/src/fitting/intervals";
import { parameterQuantities } from "../../../server/src/models/lifetime/parameter-terms";
import { constantTerm } from "../../../server/src/models/term-arithmetic";
import { fitNormal, momentsOf, SLEEP } from "../../support/normal-problem";
import { expectNear } from "../../support/study";
import { modelOf } from "../../support/sweep.mjs";

const Z = 1.959963984540054;
const TWO_SIDED = { level: 0.95, bounds: "two_sided" };
const n = SLEEP.length;
const { sd } = momentsOf(SLEEP);

function sigmaBy(method, confidence = TWO_SIDED, values = SLEEP) {
  const { fitter, estimate, sigma } = fitNormal(values);
  return estimateOf(sigma, fitter, estimate, [method], confidence);
}

test("no two methods share a name or a label", () => {
  expect(new Set(INTERVAL_METHODS.map(({ name }) => name)).size).toBe(INTERVAL_METHODS.length);
  expect(new Set(INTERVAL_METHODS.map(({ label }) => label)).size).toBe(INTERVAL_METHODS.length);
});

// A method that simulates, or that needs a count of events, has tests of its own.
const FOR_ANY_MODEL = INTERVAL_METHODS.filter(({ given, simulates }) => given !== "always" && !simulates);

describe.each(FOR_ANY_MODEL.map(({ name }) => name))("%s", (method) => {
  test("is the only interval given when it alone is asked for, and holds the estimate", () => {
    const { intervals } = sigmaBy(method);

    expect(Object.keys(intervals)).toEqual([method]);
    expect(intervals[method][0]).toBeLessThan(sd);
    expect(intervals[method][1]).toBeGreaterThan(sd);
  });

  test("has 97.5% bounds at the ends of its 95% interval, each open to the end of the range", () => {
    const [lower, upper] = sigmaBy(method).intervals[method];
    const bound = (bounds) => sigmaBy(method, { level: 0.975, bounds }).intervals[method];

    expect(bound("lower")).toEqual([expect.closeTo(lower, 8), Infinity]);
    expect(bound("upper")).toEqual([0, expect.closeTo(upper, 8)]);
  });

  test("gives a value that no parameter moves as its own interval", () => {
    const { fitter, estimate } = fitNormal(SLEEP);

    expect(estimateOf(constantTerm(3), fitter, estimate, [method], TWO_SIDED).intervals[method]).toEqual([3, 3]);
  });

  test("gives no ends for a quantity that has no estimate", () => {
    expect(sigmaBy(method, TWO_SIDED, [0, 0, 0]).intervals).toEqual({ [method]: [NaN, NaN] });
  });
});

test("wald is symmetric about the estimate", () => {
  const { intervals, wald_out_of_range } = sigmaBy("wald");

  expectNear(intervals.wald[0], sd * (1 - Z / Math.sqrt(2 * n)), 1e-4);
  expectNear(intervals.wald[1], sd * (1 + Z / Math.sqrt(2 * n)), 1e-4);
  expect(wald_out_of_range).toBeUndefined();
});

test("wald is flagged where it leaves the range", () => {
  const { intervals, wald_out_of_range } = sigmaBy("wald", { level: 0.99, bounds: "two_sided" }, [1, 2]);

  expect(intervals.wald[0]).toBeLessThan(0);
  expect(wald_out_of_range).toBe(true);
});

test("log_wald is symmetric about the log of a positive estimate", () => {
  const [lower, upper] = sigmaBy("log_wald").intervals.log_wald;

  expectNear(lower, sd * Math.exp(-Z / Math.sqrt(2 * n)), 1e-4);
  expectNear(upper, sd * Math.exp(Z / Math.sqrt(2 * n)), 1e-4);
});

test("profile ends where the likelihood-ratio statistic is z²", () => {
  for (const end of sigmaBy("profile").intervals.profile) {
    const ratio = (sd / end) ** 2;
    expectNear(n * (ratio - 1 - Math.log(ratio)), Z ** 2, 1e-4);
  }
});

test("exact is given unasked where nothing failed, and bounds a rate by −log(0.05) over the time on test", () => {
  const model = modelOf(["exponential"]);
  const survivors = new Rows();
  survivors.add(100, 0, 20, 0);
  const fitter = lifetimeFitter(model, survivors);
  const [rate] = parameterQuantities(model);

  const { intervals } = estimateOf(rate, fitter, fitter.fit(), ["wald"], TWO_SIDED);
  expect(Object.keys(intervals)).toEqual(["wald", "exact"]);
  expect(intervals.exact[0]).toBe(0);
  expectNear(intervals.exact[1], -Math.log(0.05) / 2000);
});
