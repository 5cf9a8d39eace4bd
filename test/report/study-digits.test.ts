// The `digits` setting, from the study to its tables.
import { expect, test } from "vitest";
import { countCell, fixedCell, intervalCell, numberCell, tableWithDigits } from "../../server/src/report/digits";
import { textOf } from "../../server/src/report/document";
import { tableCsv } from "../../server/src/report/export/csv";
import { reportOf } from "../../server/src/run/report";
import { expectOneError } from "../support/language";
import { expectNear, run } from "../support/study";

test.each([
  [numberCell(12_345.6), 3, "12300"],
  [numberCell(Math.PI), 7, "3.141593"],
  [numberCell(NaN), 3, "–"],
  [intervalCell([0.012345, Infinity]), 2, "0.012 to ∞"],
  [intervalCell([0.9871, 0.999968], 6), 2, "0.99 to 0.99997"],
  [countCell(12_345), 2, "12,345"],
  [fixedCell(234.98761, 2), 3, "234.99"],
  [fixedCell(234.98761, 2), 7, "234.9876"],
])("%j to %i digits is %s", (cell, digits, text) => {
  const table = { id: "t", title: "", columns: [], rows: [[cell]], notes: [] };

  expect(textOf(tableWithDigits(table, digits).rows[0][0])).toBe(text);
});

test("a study's digits reach its tables and their CSV, and leave the result whole", async () => {
  const outcome = await run("digits = 2\ndistribution { life ~ exponential }\ndata { failures = 1000, 1468 }");
  const tables = reportOf(outcome, "study").sections.flatMap((section) => section.tables);
  const ofRate = tables.find(({ rows }) => rows.some(([name]) => textOf(name) === "lambda"));

  expect(outcome.study.digits).toBe(2);
  expectNear(outcome.estimates.lambda.mle, 1 / 1234);
  expect(ofRate.rows[0].map(textOf)).toContain("0.00081");
  expect(tableCsv(ofRate)).toContain(",0.00081,");
});

test("digits must be a small whole number", () => {
  expectOneError("digits = 0", "from 1 to 15");
});
