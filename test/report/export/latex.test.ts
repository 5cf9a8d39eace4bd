import { expect, test } from "vitest";
import { latexDocument, tableLatex } from "../../../server/src/report/export/latex";
import { ESTIMATES, tableSaying } from "../../support/report";

test("a group's heading spans its columns, with a rule under it", () => {
  const lines = tableLatex(ESTIMATES).split("\n");

  expect(lines).toContain(String.raw`\multicolumn{2}{c}{} & \multicolumn{2}{c}{95\%} \\`);
  expect(lines).toContain(String.raw`\cmidrule(lr){3-4}`);
});

test("an exponent is set as a power of ten", () => {
  expect(tableLatex(ESTIMATES)).toContain(String.raw`1.000\ensuremath{\times 10^{-5}} to $\infty$`);
});

test("a label that looks like a number with an exponent is left as it is", () => {
  expect(tableLatex(tableSaying("line3"))).not.toContain("\\times");
});

test("a long table goes on in another float, and loses no row", () => {
  const latex = tableLatex({ ...ESTIMATES, rows: new Array(41).fill(ESTIMATES.rows[0]) });

  expect(latex.match(/\\caption\{.*\}/g)).toEqual(["\\caption{Estimates}", "\\caption{Estimates (continued)}"]);
  expect(latex.match(/^eta &/gm)).toHaveLength(41);
});

test("a user's text is no command anywhere in a document", () => {
  const text = String.raw`\mine{x}`;
  const latex = latexDocument(text, text, [tableSaying(text)]);

  expect(latex).not.toContain("\\mine");
  expect(latex).toContain(String.raw`\textbackslash{}mine\{x\}`);
});
