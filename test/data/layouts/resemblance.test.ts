import { expect, it } from "vitest";
import { codesIn, errorsIn, fixTitlesIn } from "../../support/data-file";

it.each([
  ["lots", "Lot,Hours,Sample Size,Fail\nA1,1000,77,0\nA2,1000,77,1"],
  ["lots", "Hours,n,Failed\n100,50,2\n200,50,7"],
  ["lots", "Hours,Pass,Fail\n1000,76,1\n1000,77,0"],
  ["lots", "Lot,Hours,Fails/SS\nA,1000,0/77\nB,1000,1/77"],
  ["readouts", "Hours,On test,Failed\n24,500,6\n48,494,2"],
  ["readouts", "Hours,Failures,Suspensions\n24,2,8\n48,1,30"],
  ["columns", "30 kV,34 kV\n210,41.7\n494,60.9"],
  ["columns", "Time (85C),Time (125C)\n210,41.7\n494,60.9"],
  ["nevada", "Month,Shipped,Feb 2025,Mar 2025\nJan 2025,900,3,1\nFeb 2025,800,,2"],
  ["nevada", "Month,Qty,1,2,3\n2025-01,900,3,1,2\n2025-02,800,2,2,"],
])("asks for layout = %s, and that fix reads the table", (layout, table) => {
  expect(errorsIn(table)).toMatchObject([{ code: "no-layout" }]);

  const lines = /^Add (.*?):/.exec(fixTitlesIn(table)[0])[1].split(" and ");
  expect(lines[0]).toBe(`layout = ${layout}`);
  expect(errorsIn(table, { settings: lines.join("\n") })).toEqual([]);
});

it.each([
  ["counts with a status", "time,n,failed\n10,2,1\n20,30,0", {}],
  ["R's numbers for causes", "time,n,failure\n10,2,1\n20,3,2\n30,9,0", { causes: "1, 2" }],
  ["a size that the study calls a count", "Hours,Sample Size,Fail\n10,3,1", { settings: 'count = "Sample Size"' }],
  ["numbered readings beside a time", "Hours,Reading 1,Reading 2\n10,3.1,4.2\n20,3.3,4.6", {}],
])("still reads %s as units", (_what, table, study) => {
  expect(codesIn(table, study)).toEqual([]);
});

it("doubts a count of like units that all failed together, until the layout is named", () => {
  const table = "Hours,n,Failed\n1000,77,0\n1000,77,1";
  expect(codesIn(table)).toEqual(["no-layout"]);
  expect(codesIn(table, { settings: "layout = units" })).toEqual([]);
});

it("refuses a role that the layout has no use for, and offers those that have", () => {
  const study = { settings: "removed = pulled" };
  expect(fixTitlesIn("Hours,pulled\n1,1", study)).toEqual([expect.stringContaining("layout = readouts")]);
});
