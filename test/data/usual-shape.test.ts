import { expect, it } from "vitest";
import { errorsIn, expectRefusal, FIRST, SURVIVOR, tuplesIn } from "../support/data-file";

it("reads the ranges of a life table as intervals", () => {
  const table = "Interval,At risk,Failures,Withdrawn\n0-100,20,5,3\n100 to 200,12,2,10";
  expect(tuplesIn(table, { settings: "layout = readouts" })).toEqual([
    [0, 100, FIRST, 5],
    [100, 100, SURVIVOR, 3],
    [100, 200, FIRST, 2],
    [200, 200, SURVIVOR, 10],
  ]);
});

it("reads grouped failures, with survivors beyond the last range", () => {
  expect(tuplesIn("Hours,Count\n0-100,5\n100-200,2\n>200,9")).toEqual([
    [0, 100, FIRST, 5],
    [100, 200, FIRST, 2],
    [200, 200, SURVIVOR, 9],
  ]);
});

it("takes no months for ranges", () => {
  expect(errorsIn("time\n01-2025\n02-2025")[0].message).toContain("gives a date");
});

it.each([
  ["of unequal length", "Failures,Suspensions\n120,500\n230,"],
  ["with a row for each unit", "Unit,Failure time,Suspension time\nA,120,\nB,,500\nC,230,"],
])("reads lists of failures and of survivors %s", (_how, table) => {
  expect(tuplesIn(table)).toEqual([
    [120, 120, FIRST, 1],
    [230, 230, FIRST, 1],
    [500, 500, SURVIVOR, 1],
  ]);
});

it("leaves a column of flags as a status", () => {
  expect(tuplesIn("Failure time,Censored\n120,0\n500,1", { settings: "codes[censored] = 1" })).toHaveLength(2);
});

it("shows a fault at its line in the file", () => expectRefusal("Failures,Suspensions\n120,500\n230,soon", 3, "soon"));
