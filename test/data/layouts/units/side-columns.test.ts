import { expect, it } from "vitest";
import { codesIn } from "../../../support/data-file";

it.each([
  ["a column of differing units", "Time,Time unit\n48,h\n3,days", "mixed-units"],
  ["a unit that is listed at each inspection", "Serial,Hours,Status\nA,100,Working\nA,200,Failed", "repeated-unit"],
  ["a meter's reading at the start", "Hours at install,Hours,Status\n1000,1500,F\n2500,3300,S", "unused-time"],
  ["results under the units", "Sample,Hours\n1,120\n2,340\nGradient,1.6\nTarget,512", "total-row"],
  ["a log of one meter's readings", "Machine,Time\nA,900\nA,1700\nA,3100\nA,3650", "repeated-unit"],
])("warns of %s", (_what, table, code) => {
  expect(codesIn(table)).toEqual([code]);
});

it.each([
  ["one unit throughout", "Time,Time unit,Status\n48,h,F\n3,hours,S"],
  ["a serial that failed twice", "Serial,Hours,Status\nA,100,F\nA,200,F\nB,300,S"],
  ["a machine's times between failures", "Machine,Time\nA,900\nA,400\nA,1700\nA,1500"],
  ["a year of installation", "Install year,Hours,Status\n2019,1500,F\n2020,3300,S"],
])("has no doubt of %s", (_what, table) => {
  expect(codesIn(table)).toEqual([]);
});
