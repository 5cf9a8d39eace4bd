import { expect, test } from "vitest";
import { csvText, tableCsv } from "../../../server/src/report/export/csv";
import { ESTIMATES } from "../../support/report";

test("each number gets a field of its own, with all its digits", () => {
  expect(tableCsv(ESTIMATES).split("\r\n")).toEqual([
    "\ufeffName,Mean,Mean Monte Carlo error,95% Wald lower,95% Wald upper,95% p",
    "eta,0.3333333333333333,0.01,0.00001,Infinity,",
    "",
  ]);
});

test.each(["=1+1", "+1", "-A1", "@SUM(A1)", " =1"])("a spreadsheet would not run the label %j", (label) => {
  expect(csvText(label)).toBe(`'${label}`);
});

test("a label that is a negative number is left as it is", () => {
  expect(csvText("-40.5")).toBe("-40.5");
});

test("a label with a separator, a quote or a line break stays one field", () => {
  expect(["a,b", "a;b", 'a"b', "a\r\nb"].map(csvText)).toEqual(['"a,b"', '"a;b"', '"a""b"', "a b"]);
});
