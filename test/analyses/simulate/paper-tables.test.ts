import { expect, test } from "vitest";
import { paperTables } from "../../../server/src/analyses/simulate/paper-tables";
import { fullLabel, textOf } from "../../../server/src/report/document";

const STUDY = { level: 0.9, bounds: "two_sided", plans: ["type_2 (n = 20; m = 10)"] };

const point = (bias, mse) => ({ bias, mse, mcse: { mean: 0.1 * Math.sqrt(mse), mse: 0.141 * mse } });
const interval = (length, coverage) => ({ length, coverage, mcse: { length: length / 32, coverage: 0.0301 } });

const cell = (n, more = {}) => ({
  design: { n },
  replicates: 100,
  unusable: 0,
  estimates: {
    beta: {
      true: 2,
      points: { mle: point(2 / n, 4), "default.mean": point(-0.25, 1) },
      intervals: { wald: interval(1.5, 0.9), percentile: interval(Infinity, 1) },
    },
  },
  ...more,
});

const texts = ({ columns, rows }) => [columns.map(fullLabel), ...rows.map((row) => row.map(textOf))];

test("designs go down the side, and every method across", () => {
  const [biases, coverages] = paperTables([cell(20), cell(40)], STUDY);

  expect(texts(biases)).toEqual([
    ["n", "Quantity", "True", "MLE bias", "MLE MSE", "Bayes mean bias", "Bayes mean MSE"],
    ["20", "beta", "2", "0.100", "4.00", "−0.250", "1.00"],
    ["40", "beta", "2", "0.0500", "4.00", "−0.250", "1.00"],
  ]);
  expect(texts(coverages).slice(0, 2)).toEqual([
    ["n", "Quantity", "True", "Wald length", "Wald coverage", "percentile length", "percentile coverage"],
    ["20", "beta", "2", "1.50", "0.900", "∞", "1.000"],
  ]);
});

test("the largest Monte Carlo errors are told, rounded up", () => {
  const [biases, coverages] = paperTables([cell(20)], STUDY);

  expect(biases.notes[1]).toMatch(/at most 10% of the root MSE for a bias, and 15% of an MSE/);
  expect(coverages.notes[1]).toMatch(/at most 3.2% of a length, and 0.031 for a coverage/);
});

test("replicates that had no maximum or did not converge are told", () => {
  for (const table of paperTables([cell(20, { unusable: 7, not_converged: { default: 12 } }), cell(40)], STUDY)) {
    expect(texts(table).map((row) => row.at(-1))).toEqual(["No max.", "7.0%", "0.0%"]);
    expect(table.notes.at(-1)).toContain("did not converge in up to 12%");
  }
});
