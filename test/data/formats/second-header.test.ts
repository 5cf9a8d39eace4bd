import { expect, it } from "vitest";
import { errorsIn, rowsIn } from "../../support/data-file";

it.each([
  ["has more columns", "hours,status\n290,F\n\nhours,status,qty\n100,F,1", 4],
  ["has another order", "hours,qty\n290,1\nqty,hours\n2,100", 3],
  ["has other words", "life\n290\n455\nhours,status\n100,F", 4],
])("refuses a second header that %s", (_what, table, line) => {
  expect(errorsIn(table)).toMatchObject([{ code: "second-header", line }]);
});

it("takes a test's particulars above the header for a title", () => {
  expect(rowsIn("Duration,Operator\n1000,JK\n\nhours,status,qty\n100,F,1")).toHaveLength(1);
});
