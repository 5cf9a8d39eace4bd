import { expect, it } from "vitest";
import { codesIn, errorsIn, FIRST, SURVIVOR, tuplesIn } from "../../support/data-file";
import { expectNear, run } from "../../support/study";

const LOTS = { settings: "layout = lots" };

it.each([
  ["by their usual headers", "Lot,Hours,Sample Size,Fail\nA,1000,77,1\nB,500,80,0", ""],
  ["as fractions", "Lot,Test hours,SS/Rej\nA,1000,77/1\nB,500,80/0", ""],
  ["by a formula", "Hours,Pass,Fail\n1000,76,1\n500,80,0", "tested = Pass + Fail"],
])("reads lots %s", (_how, table, setting) => {
  expect(tuplesIn(table, { settings: `layout = lots\n${setting}` })).toEqual([
    [0, 1000, FIRST, 1],
    [1000, 1000, SURVIVOR, 76],
    [500, 500, SURVIVOR, 80],
  ]);
});

it("takes one size for every lot", () => {
  expect(tuplesIn("Hours,Fail\n500,0", { settings: "layout = lots\ntested = 77" })).toEqual([[500, 500, SURVIVOR, 77]]);
});

it("refuses more failures than units", () => {
  expect(errorsIn("Hours,Tested,Failed\n500,7,8", LOTS)[0].message).toContain("only 7");
});

it("warns where one lot is looked at twice", () => {
  expect(codesIn("Lot,Hours,SS,Fail\nA,168,77,0\nA,1000,77,1\nB,168,77,0", LOTS)).toEqual(["repeated-lot"]);
});

it("gives the closed form of an exponential life for lots of one age", async () => {
  const { estimates } = await run(`distribution { life ~ exponential }
    data {
      layout = lots
      hours, tested, failed
      1000, 77, 1
      1000, 45, 2
    }`);
  expectNear(estimates.lambda.mle, -Math.log(1 - 3 / 122) / 1000);
});
