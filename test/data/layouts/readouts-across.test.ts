import { expect, it } from "vitest";
import { codesIn, errorsIn, FIRST, fixTitlesIn, SURVIVOR, tuplesIn } from "../../support/data-file";

const READOUTS = { settings: "layout = readouts" };

it.each([
  ["counts", "Lot,SS,168 hrs,500 hrs\nA,77,2,1\nB,45,0,"],
  ["counts under bare numbers", "Lot,SS,168,500\nA,77,2,1\nB,45,0,"],
  ["fractions", "Lot,168h,500h\nA,2/77,1/75\nB,0/45,"],
  ["running totals", "Cumulative failures\nLot,SS,168 h,500 h\nA,77,2,3\nB,45,0,"],
])("follows each lot across its %s", (_what, table) => {
  expect(fixTitlesIn(table)[0]).toContain("layout = readouts");
  expect(tuplesIn(table, READOUTS)).toEqual([
    [0, 168, FIRST, 2],
    [168, 500, FIRST, 1],
    [500, 500, SURVIVOR, 74],
    [168, 168, SURVIVOR, 45],
  ]);
});

it("follows a unit until it first fails", () => {
  expect(tuplesIn("DUT,0h,168h,500h\n1,Pass,Pass,Pass\n2,Pass,Fail,Fail", READOUTS)).toEqual([
    [500, 500, SURVIVOR, 1],
    [0, 168, FIRST, 1],
  ]);
});

it("keeps a lot whose empty cells stand for 0, and warns", () => {
  const table = "Lot,SS,168 h,500 h\nA,77,,1\nB,45,,";
  expect(tuplesIn(table, READOUTS)).toContainEqual([500, 500, SURVIVOR, 45]);
  expect(codesIn(table, READOUTS)).toEqual(["empty-count"]);
});

it("refuses readouts in two units", () => {
  expect(errorsIn("Lot,SS,168 h,30 days\nA,77,0,1", READOUTS)[0].code).toBe("mixed-units");
});

it("does not guess whether 76/77 counts failures", () => {
  expect(errorsIn("Lot,168h,500h\nA,77/77,76/77", READOUTS)[0].code).toBe("ambiguous");
});
