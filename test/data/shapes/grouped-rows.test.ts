// All data here are simulated.
import { expect, it } from "vitest";
import { codesIn, FIRST, SURVIVOR, tuplesIn } from "../../support/data-file";

it.each([
  "Unit,Hours,Status\n1,100,F\n2,200,F\n3-18,1000,S",
  "S/N,Hours\nU1,100\nU2,200\nU3 to U18,1000+",
  "Unit,Hours,Status\n1,100,F\n2,200,F\n16 units,1000,S",
  "Unit,Hours\n1,100\n2,200\nRemaining 16 units,1000",
  "Pump,Hours\nA,100\nB,200\nRemaining 16 units,1000",
  "Unit,Hours,Notes\n1,100,open\n2,200,short\nOthers (16),1000,no failure",
])("counts the survivors in a label: %j", (table) => {
  expect(tuplesIn(table)).toEqual([
    [100, 100, FIRST, 1],
    [200, 200, FIRST, 1],
    [1000, 1000, SURVIVOR, 16],
  ]);
  expect(codesIn(table)).toEqual([]);
});

it.each([
  ["Unit,Hours,Status\n1,100,F\n2,200,F\nAll others,1000,S", "unused-count"],
  ["Unit,Hours,Status\n1,100,F\n4,200,F\n7-20,1000,S", "unused-count"],
  ["Bearing,Hours,Status\nB1,100,F\nB2,200,F\nB3-B18,1000,S", "unused-count"],
  ["Hours,Status,Note\n100,F,\n1000,S,16 units", "unused-count"],
  ["Unit,Hours\n1,100\n2,2000\nRemaining 16 units,1000", "unused-status"],
])("warns of a label that leaves a doubt: %j", (table, code) => {
  expect(codesIn(table)).toContain(code);
});

it.each([
  ["Sample,Hours\n1-2,100\n3-4,200\n5-6,300", ""],
  ["Sample,Hours\n1-1,100\n1-2,200\n2-3,300", ""],
  ["Pack,Hours\n4 pcs,100\n6 pcs,200\n4 pcs,300", ""],
  ["Unit,Hours\nMain,100\nOther 2,200\nOther 3,300", ""],
  ["Unit,Hours\n1,100\n2,200\n3-18,300", "ignore = Unit"],
])("takes names for no counts: %j", (table, settings) => {
  expect(tuplesIn(table, { settings }).map(([, , , count]) => count)).toEqual([1, 1, 1]);
});
