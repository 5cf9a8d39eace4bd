import { expect, test } from "vitest";
import { asChosen, faultIn } from "../../server/src/report/column-choice";
import { number, text } from "../../server/src/report/columns";
import { fullLabel } from "../../server/src/report/document";

const COLUMNS = [
  text("Quantity"),
  number("Std. error"),
  ...["MLE", "log-Wald"].flatMap((group) => [number("bias", group), number("MSE", group)]),
];
const TABLE = { id: "t", title: "", columns: COLUMNS, rows: [COLUMNS.map(fullLabel)], notes: [] };

test.each([
  [["std error"], ["Std. error"]],
  [["log_wald"], ["log-Wald bias", "log-Wald MSE"]],
  [["MSE"], ["MLE MSE", "log-Wald MSE"]],
  [
    ["MLE", "bias", "Std. error"],
    ["Std. error", "MLE bias"],
  ],
  [
    ["MLE bias", "log-Wald MSE"],
    ["MLE bias", "log-Wald MSE"],
  ],
])("%j keeps the rows' names and %j", (headings, kept) => {
  const { columns, rows } = asChosen(TABLE, [{ table: "t", headings }]);

  expect(columns.map(fullLabel)).toEqual(["Quantity", ...kept]);
  expect(rows).toEqual([["Quantity", ...kept]]);
});

test.each([
  [{ table: "other", headings: ["bias"] }, "There is no table called other.\nThe tables are t."],
  [
    { table: "t", headings: ["bias", "mean"] },
    "The table t has no heading mean.\nIt has Quantity, Std. error, MLE, bias, MSE and log-Wald.",
  ],
])("%j leaves the table whole, and is told what there is", (choice, fault) => {
  expect(asChosen(TABLE, [choice])).toEqual(TABLE);
  expect(faultIn(choice, [TABLE])).toBe(fault);
});
