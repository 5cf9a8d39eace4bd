// The recommended interval leads a table of estimates.
import { expect, test } from "vitest";
import { answerTables } from "../../../server/src/analyses/fit/answer-tables";
import { estimatesTable } from "../../../server/src/analyses/fit/tables";
import { recommendedOf } from "../../../server/src/fitting/intervals";

const STUDY = { level: 0.95, bounds: "two_sided", plans: [], causes: [{ name: "life", family: "weibull" }] };
const estimate = (intervals, more = {}) => ({
  mle: 2,
  se: 1,
  intervals,
  recommended: recommendedOf(intervals),
  ...more,
});
const tableOf = (estimates) => estimatesTable("id", "Title", "Name", Object.entries(estimates), STUDY);
const intervalLabels = ({ columns }) => columns.slice(3).map(({ label }) => label);

test("a method that lost an end is passed over", () => {
  expect(recommendedOf({ wald: [0, 4], log_wald: [1, 5], profile: [NaN, 6] })).toBe("log_wald");
  expect(recommendedOf({ profile: [NaN, NaN] })).toBeUndefined();
});

test("where all rows agree, that method's column is the first", () => {
  const table = tableOf({ a: estimate({ log_wald: [1, 5], profile: [NaN, 6] }) });

  expect(intervalLabels(table)).toEqual(["log-Wald", "profile"]);
  expect(table.notes).toEqual(["The log-Wald interval is the one to quote."]);
});

test("where rows differ, each has its own first, with the method's name", () => {
  const table = tableOf({ a: estimate({ profile: [1, 6], exact: [0.5, 7] }), b: estimate({ profile: [1, 5] }) });

  expect(intervalLabels(table)).toEqual(["recommended", "method", "exact", "profile"]);
  expect(table.rows.map((row) => [...row[3].values, row[4]])).toEqual([
    [0.5, 7, "exact"],
    [1, 5, "profile"],
  ]);
});

test("calibrated ends come with their Monte Carlo errors", () => {
  const calibration = { replicates: 4000, mcse: [0.012, 0.3] };
  const { notes } = tableOf({ a: estimate({ calibrated: [1, 6] }, { calibration }) });

  expect(notes.join()).toMatch(/4,000 simulated tests each: 0\.012 and 0\.3 for a\./);
});

test("a held activation energy is shown with no error and no interval", () => {
  const held = estimate({ profile: [2, 2] }, { se: 0 });
  const outcome = { stress: { activation_energy: { life: held } } };
  const [table] = answerTables(outcome, { ...STUDY, parameters: [], report: {} });

  expect(table.columns.map(({ label }) => label)).toEqual(["Cause", "Value"]);
  expect(table.notes).toEqual(["Set by the study, and not estimated from the data."]);
});
