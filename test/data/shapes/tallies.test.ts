import { expect, it } from "vitest";
import { codesIn, errorsIn, FIRST, fixTitlesIn, SURVIVOR, tuplesIn } from "../../support/data-file";
import { formatted, workbook } from "../../support/workbook";

const LOTS = { settings: "layout = lots" };
const READOUTS = { settings: "layout = readouts" };
const NEVADA = { settings: "layout = nevada" };

/** The settings that the table's first fix adds. */
const firstFix = (table) => ({ settings: /^Add (.*?):/.exec(fixTitlesIn(table)[0])[1].replace(" and ", "; ") });

it.each([
  ["percentages", "Hours,N,% Failed\n100,50,6\n200,50,20"],
  ["cells with %", "Hours,Sample size,Failed (%)\n100,50,6%\n200,50,20%"],
  ["fractions", "Hours,Tested,Fraction failed\n100,50,0.06\n200,50,0.2"],
  ["a size in the title", "n = 50\nHours,% Failed\n100,6\n200,20\n300,100"],
  [
    "a workbook's percentages",
    workbook(
      {
        S: [
          ["Hours", "N", "% Failed"],
          [100, 50, formatted(0.06)],
          [200, 50, formatted(0.2)],
        ],
      },
      { format: "0%" },
    ),
  ],
])("refuses lots with %s as units, and reads them after the fix", (_what, table) => {
  expect(codesIn(table)).toEqual(["no-layout"]);
  expect(tuplesIn(table, firstFix(table)).slice(0, 4)).toEqual([
    [0, 100, FIRST, 3],
    [100, 100, SURVIVOR, 47],
    [0, 200, FIRST, 10],
    [200, 200, SURVIVOR, 40],
  ]);
});

it.each([
  ["running shares", "Hours,N,Cum % failed\n100,50,6\n200,50,20\n300,50,22"],
  ["running totals", "SS = 50\nHours,Cum. fails\n100,3\n200,10\n300,11"],
  ["survivors from age 0", "Hours,Surviving\n0,50\n100,47\n200,40\n300,39"],
  ["survivors under a size", "50 units on test\nHours,Still working\n100,47\n200,40\n300,39"],
  ["good and bad", "Hours,Good,Bad\n100,47,3\n200,40,7\n300,39,1"],
])("refuses readouts of %s as units, and reads them after the fix", (_what, table) => {
  expect(codesIn(table)).toEqual(["no-layout"]);
  expect(tuplesIn(table, firstFix(table))).toEqual([
    [0, 100, FIRST, 3],
    [100, 200, FIRST, 7],
    [200, 300, FIRST, 1],
    [300, 300, SURVIVOR, 39],
  ]);
});

it.each([
  ["median ranks", "Hours,% Failed\n120,12.9\n230,31.4\n310,50\n470,68.6\n590,87.1"],
  ["ranks out of order", "Hours,% Failed\n310,50\n120,12.9\n470,68.6\n230,31.4\n590,87.1"],
  ["ranks in two groups", "Hours,% Failed\n120,25\n230,50\n310,75\n95,20\n130,40\n170,60\n260,80"],
  ["shares of counted units", "Hours,Count,Cum % failed\n120,2,20\n230,5,70\n310,3,100"],
  ["a running number", "Hours,Cum. failures\n120,1\n230,3\n230,3\n310,4"],
  ["a countdown", "Hours,Remaining\n120,2\n230,1\n310,0"],
])("still reads a list of units beside %s", (_what, table) => {
  expect(errorsIn(table)).toEqual([]);
});

it.each([
  ["a share that no count gives", "Hours,N,% Failed\n100,10,14", LOTS, "no whole number"],
  ["shares on an unknown scale", "Hours,N,% Failed\n100,1000,0.1", LOTS, "percentages or fractions"],
  ["shares with no size", "Hours,% Failed\n100,6", LOTS, "tested = 77"],
  ["shares that may be new or not", "Hours,N,% Failed\n100,50,6\n200,50,20", READOUTS, "cumulative"],
  ["survivors with no start", "Hours,Surviving\n100,47\n200,40\n300,39", READOUTS, "tested = 77"],
  ["returns with no shipments", "Ship month,Return month,Count\n2025-01,2025-02,3", NEVADA, "Shipped"],
  ["two sizes of a lot", "Ship month,Sold,MIS,Returns\n2025-01,90,1,3\n2025-01,87,2,3", NEVADA, "one total"],
  ["one pair of months twice", "Ship month,Sold,MIS,Returns\n2025-01,90,1,3\n2025-01,90,1,2", NEVADA, "same two"],
])("refuses %s", (_what, table, study, words) => {
  expect(errorsIn(table, study)[0].message).toContain(words);
});

it.each([
  "Ship month,Shipped,Return month,Returns\n2025-01,90,2025-02,3\n2025-01,90,2025-04,5\n2025-02,80,,",
  "Ship date,Qty shipped,Return date,Count\n2025-02-01,80,,0\n2025-01-01,90,2025-04-01,5\n2025-01-01,,2025-02-01,3",
  "Build month,Sold,MIS,Claims\nJan-25,90,1,3\nJan-25,90,3,5\nFeb-25,80,1,0",
])("reads a list of returns as its chart: %j", (table) => {
  expect(codesIn(table)).toEqual(["no-layout"]);
  expect(tuplesIn(table, firstFix(table))).toEqual([
    [1, 1, FIRST, 3],
    [3, 3, FIRST, 5],
    [3, 3, SURVIVOR, 82],
    [2, 2, SURVIVOR, 80],
  ]);
});

it("watches listed lots until as_of", () => {
  const table = "Ship month,Shipped,Return month,Returns\n2025-01,90,2025-02,3";
  expect(tuplesIn(table, { settings: 'layout = nevada; as_of = "2025-06-30"' }).at(-1)).toEqual([5, 5, SURVIVOR, 87]);
});

it("refuses a list of returns by month whose ages the study takes for a whole sample's", () => {
  const table = "Ship month,Return month,Count\n2025-01,2025-02,3\n2025-01,2025-04,5";
  expect(codesIn(table, { settings: 'time = "Return month" - "Ship month"' })).toEqual(["no-layout"]);
});
