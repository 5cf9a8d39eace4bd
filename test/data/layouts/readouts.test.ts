import { expect, it } from "vitest";
import { codesIn, EITHER, errorsIn, FIRST, rowsIn, SECOND, SURVIVOR, tuplesIn } from "../../support/data-file";
import { checkedStudy, expectNear, run, sum, uniforms } from "../../support/study";

const READOUTS = { settings: "layout = readouts" };
const TWO_CAUSES = { ...READOUTS, causes: "open, short" };

/** 100 units; 8 are taken off after the first readout. */
const EXPECTED = [
  [0, 24, FIRST, 2],
  [24, 24, SURVIVOR, 8],
  [24, 168, FIRST, 3],
  [168, 168, SURVIVOR, 87],
];

it.each([
  ["the units on test", "Hours,On test,Failed\n24,100,2\n168,90,3"],
  ["the units removed", "Hours,Failed,Removed\n24,2,8\n168,3,87"],
  ["both", "Read point,No. at risk,# Fails,Withdrawn\n24,100,2,8\n168,90,3,"],
  ["the size on the first row alone", "Hours,Sample size,Failed,Removed\n24,100,2,8\n168,,3,0"],
  ["a running total", "Hours,On test,Cumulative failures\n24,100,2\n168,90,5"],
  ["the latest first", "Hours,On test,Failed\n168,90,3\n24,100,2"],
  ["intervals", "From,To,At risk,Failed\n0,24,100,2\n24,168,90,3"],
  ["a readout at 0 and a total", "Hours,Qty,Rejects\n0,100,0\n24,100,2\n168,90,3\nTotal,,5"],
  ["units in the cells", "Readout;Tested;Failed\n24 h;100 pcs;2\n168 h;90 pcs;3"],
  ["fractions", "Hours,Fails/SS\n24,2/100\n168,3/90"],
])("reads readouts that give %s", (_what, table) => {
  expect(tuplesIn(table, READOUTS)).toEqual(EXPECTED);
  expect(codesIn(table, READOUTS)).toEqual([]);
});

it.each([
  ["a column for each", "Hours,On test,Open,Short failures\n24,50,1,2"],
  ["a row for each", "Hours,On test,Mode,Failed\n24,50,open,1\n24,50,short,2"],
])("reads causes from %s", (_what, table) => {
  expect(tuplesIn(table, TWO_CAUSES)).toEqual([
    [0, 24, FIRST, 1],
    [0, 24, SECOND, 2],
    [24, 24, SURVIVOR, 47],
  ]);
});

it("masks the failures that no cause's column counts", () => {
  expect(tuplesIn("Hours,On test,Failed,open,short\n24,50,4,1,2", TWO_CAUSES)).toContainEqual([0, 24, EITHER, 1]);
});

it("warns of a mode's column that the study leaves out", () => {
  const table = "Hours,On test,open,short,leak\n24,50,1,2,3\n48,44,0,1,1";
  expect(codesIn(table, TWO_CAUSES)).toEqual(["unused-count"]);
});

it("follows each lot by itself, though it is named only once", () => {
  const table = "Lot,Hours,On test,Failed\nA,24,10,1\n,48,9,0\nB,24,20,0\n,48,20,2";
  expect(tuplesIn(table, READOUTS)).toEqual([
    [0, 24, FIRST, 1],
    [48, 48, SURVIVOR, 9],
    [24, 48, FIRST, 2],
    [48, 48, SURVIVOR, 18],
  ]);
});

it("follows each stress level by itself", () => {
  const { data } = checkedStudy(`distribution { life ~ weibull }
    data {
      layout = readouts
      temp, hours, tested, failed
      85, 24, 10, 1
      125, 24, 20, 4
      85, 48, 9, 2
      125, 48, 16, 8
    }
    stress { terms = arrhenius(temp) }`);
  expect(data.counts).toMatchObject({ units: 30, failures: [15] });
});

it("lets units enter at the start of a first interval that is not 0", () => {
  expect(rowsIn("From,To,At risk,Failed\n10,20,5,1", READOUTS).map(({ entry }) => entry)).toEqual([10, 10]);
});

it("takes failures at exact times where the interval is the time itself", () => {
  const study = { settings: "layout = readouts\nafter = Hours" };
  expect(tuplesIn("Hours,Failed,Removed\n24,2,8", study)[0]).toEqual([24, 24, FIRST, 2]);
});

it.each([
  ["more units than survived", "Hours,On test,Failed\n24,500,6\n48,497,2", 3, "494"],
  ["more failures than units", "Hours,On test,Failed\n24,5,6", 2, "only 5"],
  ["removals that do not add up", "Hours,On test,Failed,Removed\n24,50,1,2\n48,40,1,0", 3, "47"],
  ["times that start again", "Hours,On test,Failed\n24,50,1\n48,49,1\n24,30,1", 4, "lot = "],
  ["a failure at time 0", "Hours,On test,Failed\n0,50,1\n48,49,1", 2, "time 0"],
  ["a share in place of a count", "Hours,On test,Failed\n24,50,0.5", 2, "whole number"],
  ["no count of the units", "Hours,Failed\n24,2", 1, "tested"],
])("refuses %s", (_what, table, line, words) => {
  expect(errorsIn(table, READOUTS)[0]).toMatchObject({ line, message: expect.stringContaining(words) });
});

it.each([
  ["a readout with no count", "Hours,On test,Failed\n24,50,1\n48,49,", "empty-count"],
  ["no survivors at the end", "Hours,Failed,Removed\n24,2,8\n168,3,0", "no-survivors"],
])("warns of %s", (_what, table, code) => {
  expect(codesIn(table, READOUTS)).toEqual([code]);
});

it("gives the closed form of an exponential life read at equal steps", async () => {
  const { estimates } = await run(`distribution { life ~ exponential }
    data {
      layout = readouts
      hours, on test, failed
      10, 100, 12
      20, 80, 7
      30, 50, 6
    }`);
  // Each step is a binomial trial with the same chance.
  expectNear(estimates.lambda.mle, -Math.log(1 - 25 / 230) / 10);
});

it("accounts for every unit of any seeded test", () => {
  const uniform = uniforms(15);
  for (let trial = 0; trial < 40; trial++) {
    const units = 20 + Math.floor(500 * uniform());
    const lines = ["hours,tested,failed"];
    let onTest = units;
    let failures = 0;
    for (let readout = 1; readout <= 6; readout++) {
      const failed = Math.floor(0.2 * onTest * uniform());
      lines.push(`${readout * readout},${onTest},${failed}`);
      failures += failed;
      onTest -= failed + Math.floor(0.2 * onTest * uniform());
    }

    const rows = rowsIn(lines.join("\n"), READOUTS);
    expect(sum(rows.map(({ count }) => count))).toBe(units);
    expect(sum(rows.map(({ count, causes }) => count * causes))).toBe(failures);
  }
});
