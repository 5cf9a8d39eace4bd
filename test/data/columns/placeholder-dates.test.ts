import { expect, it } from "vitest";
import { codesIn, errorsIn, notesIn, SURVIVOR, tuplesIn } from "../../support/data-file";

const TIME = "time = removed - installed";
const AS_OF = { settings: `${TIME}\nas_of = "2025-01-31"` };
const endingIn = (end) => `installed,removed\n2025-01-01,2025-01-11\n2025-01-01,${end}`;

it.each([
  ["9999-12-31", []],
  ["9999-12-31 23:59:59", []],
  ["2099-12-31", ["placeholder-date"]],
  ["1900-01-00", ["placeholder-date"]],
  ["1899-12-30", ["placeholder-date"]],
  ["0000-00-00", ["placeholder-date"]],
  ["0001-01-01 00:00:00", ["placeholder-date"]],
  ["1970-01-01", ["placeholder-date"]],
])("reads the end date %s as still in service", (end, codes) => {
  expect(tuplesIn(endingIn(end), AS_OF)[1]).toEqual([30, 30, SURVIVOR, 1]);
  expect(codesIn(endingIn(end), AS_OF)).toEqual(codes);
});

it("asks for as_of where a placeholder needs it", () => {
  expect(errorsIn(endingIn("9999-12-31"), { settings: TIME })[0].message).toContain("as_of");
});

it("gives no age to a unit whose start is a placeholder", () => {
  expect(errorsIn("installed,removed\n1900-01-01,2025-01-11", AS_OF)[0].message).toContain("installed");
});

it("keeps 1970-01-01 among dates of that time", () => {
  expect(codesIn("installed,removed\n1970-01-01,1990-01-01\n1972-05-01,1995-01-01", { settings: TIME })).toEqual([]);
});

it.each(["2025-03", "Mar 2025", "03/2025", "March 2025", "Mar '25"])("reads the month %s as its 15th", (month) => {
  const table = `installed,removed\n${month},2025-03-25`;
  expect(tuplesIn(table, { settings: TIME })[0][1]).toBe(10);
  expect(notesIn(table, { settings: TIME })).toContain("15th");
});
