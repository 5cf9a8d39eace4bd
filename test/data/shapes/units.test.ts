import { expect, it } from "vitest";
import { expectRefusal, FIRST, rowsOfStudy, SURVIVOR, tuplesIn } from "../../support/data-file";

it.each([
  ["a letter after each time", "Unit,Hours\nA,120 F\nB,230F\nC,500 S"],
  ["letters in a lone column", "Hours\n120 F\n230 F\n500 S"],
  ["a word before a survivor's time", "Unit,Hours\nA,120\nB,230\nC,DNF (500)"],
  ["two lists beside row numbers", "No.,Failures,Suspensions\n1,120,500\n2,230,"],
  ["the failures' ages beside the test's length", "Test duration (h),Failed at (h)\n500,120\n500,230\n500,"],
  ["a fit's results under numbered units", "Unit,Hours\n1,120\n2,230\n3,500+\nBeta,1.6\nB10,90"],
])("reads %s, in a file or pasted", (_what, table) => {
  expect(tuplesIn(table)).toEqual([
    [120, 120, FIRST, 1],
    [230, 230, FIRST, 1],
    [500, 500, SURVIVOR, 1],
  ]);
  expect(rowsOfStudy(`distribution { life ~ weibull }\ndata {\n${table}\n}`)).toHaveLength(3);
});

it("keeps a unit that is called B10", () => {
  expect(tuplesIn("Slot,Hours\nB8,120\nB9,230\nB10,500")).toHaveLength(3);
});

it.each([
  ["a star", "Hours\n120\n2000*\n340", 3, "1200+"],
  ["a letter on some times only", "Unit,Hours\nA,120\nB,500 S", 3, "1200+"],
  ["two lists beside words", "Mode,Failures,Suspensions\nx,120,500\ny,230,", 1, "two lists"],
  ["a minus", "Hours\n120\n-500", 3, "1200+"],
  ["a heading among the rows", "Unit,Hours\n1,120\nSuspensions,\n2,500", 3, "heading"],
])("says what to write for %s", (_what, table, line, words) => expectRefusal(table, line, words));
