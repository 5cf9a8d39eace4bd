import { expect, it } from "vitest";
import { notesIn, rowsIn } from "../support/data-file";

const timesIn = (table, study?) => rowsIn(table, study).map(({ time }) => time);
const UNITS = "serial,hours,status\nA,10,F\nB,20,F\nC,60,S";

it.each([
  ["a total", `${UNITS}\nTotal,90,`],
  ["a total with more words", `${UNITS}\nTotal test hours:,90,`],
  ["a total under the time", "hours,qty\n10,1\n20,1\n60,1\nTotal,3"],
  ["a block of statistics", `${UNITS}\nCount,3,\nMean,30,\nStd. dev.,26.5,\nMin,10,\nMax,60,`],
  ["a mean above the rows", "serial,hours\nAverage,30\nA,10\nB,20\nC,60"],
  ["a total of all lots", "lot,hours\nA,10\nB,20\nC,60\nAll lots,90"],
  ["subtotals", "lot,hours\nA,10\nA,20\nA Total,30\nB,60\nB Total,60\nGrand Total,90"],
  ["a mean after each group", "lot,hours,status\nA,10,F\nA,20,F\nMean,15,\nB,60,F\nMean,30,"],
])("passes over %s, and says so", (_what, table) => {
  expect(timesIn(table)).toEqual([10, 20, 60]);
  expect(notesIn(table)).toContain("summary row");
});

it.each([
  ["a duty called Max", "duty,hours,status\nMin,10,F\nNominal,20,F\nMax,5,F\nMax,60,S", {}],
  ["an operator called Max", "operator,hours,status\nAnn,10,F\nMax,20,F\nJo,5,F\nJo,60,S", {}],
  [
    "a mode called Total loss",
    "mode,hours\nleak,10\nleak,20\nleak,5\nTotal loss,60",
    { settings: "codes[life] = rest" },
  ],
])("keeps %s", (_what, table, study) => {
  expect(timesIn(table, study)).toEqual([10, 20, 5, 60]);
});
