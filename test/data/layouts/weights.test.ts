import { expect, it } from "vitest";
import { codesIn, errorsIn } from "../../support/data-file";
import { errors, expectNear, run, table } from "../../support/study";

const ROWS = [
  ["time", "status", "w"],
  [10, "F", 0.5],
  [10, "F", 1.5],
  [30, "F", 1],
  [40, "S", 2.5],
];
const studyOf = (rest = "") => `distribution { life ~ exponential }\n${table(ROWS, "weight = w")}\n${rest}`;

it("gives the weighted closed form, and counts units without the weights", async () => {
  const { estimates, data } = await run(studyOf());
  expectNear(estimates.lambda.mle, 3 / 150);
  expectNear(estimates.lambda.se, Math.sqrt(3) / 150);
  expect(data).toMatchObject({ units: 4, censored: 1 });
});

it("weighs the Kaplan–Meier estimate", async () => {
  const [{ reliability }] = (await run(studyOf())).nonparametric;
  expectNear(reliability[0], 1 - 2 / 5.5);
});

it("gives no interval or p-value that counts or simulates units", async () => {
  const { estimates, goodness } = await run(studyOf("fit { calibration_replicates = 199 }"));
  expect(estimates.lambda.recommended).toBe("profile");
  expect(goodness.replicates).toBe(0);
});

it("keeps each unit's weight in a resample", async () => {
  const equal = ROWS.map(([time, status], i) => [time, status, i === 0 ? "w" : 0.5]);
  const bootstrapOf = async (settings) =>
    (await run(`distribution { life ~ exponential }\n${table(equal, settings)}\nbootstrap { replicates = 200 }`))
      .bootstrap;

  // One weight throughout moves no maximum.
  expectNear(
    (await bootstrapOf("weight = w")).estimates.lambda.se,
    (await bootstrapOf("ignore = w")).estimates.lambda.se,
  );
});

it.each([
  ["a parametric bootstrap", "bootstrap { method = parametric }"],
  ["a scheme that adds survivors", "scheme type_1 { n = 4; T = 40 }"],
])("refuses %s", (_what, rest) => {
  expect(errors(studyOf(rest))[0].message).toContain("weights");
});

it.each(["0", "-1", ""])("refuses the weight %j", (weight) => {
  expect(errorsIn(`time,w\n5,1\n6,${weight}`, { settings: "weight = w" })[0].line).toBe(3);
});

it.each([
  ["takes fractions under weight, and asks", "time,weight\n5,0.5\n6,1.5", "", "guessed-weight"],
  ["asks what whole numbers under weight are", "time,weight\n5,2\n6,3", "", "ambiguous"],
  ["leaves weight beside a count, and asks", "time,n,weight\n5,1,0.5", "", "unused-weight"],
  ["warns of weights that claim many failures", "time,w\n5,40\n6,60", "weight = w", "heavy-weights"],
])("%s", (_what, content, settings, code) => {
  expect(codesIn(content, { settings })).toEqual([code]);
});
