// Workbooks that other programs wrote. They and the expected units come from fixtures/workbooks/make-workbooks.py.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { errorsIn, FIRST, rowsIn, SECOND, SURVIVOR } from "../../support/data-file";

const fixture = (name) => readFileSync(new URL(`../../fixtures/workbooks/${name}`, import.meta.url));

const { asOf, units } = JSON.parse(fixture("simulated-units.json").toString());
const CAUSES = "Öl, Seal";
const SETS_BY_MODE = { Öl: FIRST, Seal: SECOND };

const expectedRows = (timeField) =>
  units.map((unit) => ({ time: unit[timeField], causes: SETS_BY_MODE[unit.mode] ?? SURVIVOR, count: unit.count }));
const onSheet = (sheet, settings = "") => ({ causes: CAUSES, settings: `sheet = "${sheet}"\n${settings}` });

describe.each(["openpyxl", "openpyxl-1904", "xlsxwriter", "xlsxwriter-1904", "xlsxwriter-inline", "libreoffice"])(
  "%s.xlsx",
  (name) => {
    const book = fixture(`${name}.xlsx`);

    it("gives its numbers, flags and labels from under a title", () => {
      expect(rowsIn(book, onSheet("Bench & rig"))).toMatchObject(expectedRows("hours"));
    });

    it("gives its dates on the same scale as a date in the study", () => {
      const study = onSheet("Field", `time = Removed - Installed; as_of = "${asOf}"`);
      expect(rowsIn(book, study)).toMatchObject(expectedRows("days"));
    });

    it("has its hidden sheet and its notes passed over", () => {
      const [{ message }] = errorsIn(book, { causes: CAUSES });
      expect(message).toContain('The sheets "Bench & rig" and "Field" could each be the data.');
    });
  },
);

describe("a merged cell holds for each of its rows", () => {
  it.each(["openpyxl", "xlsxwriter", "libreoffice"])("in %s.xlsx", (name) => {
    const rows = rowsIn(fixture(`${name}.xlsx`), onSheet("Bench & rig", 'keep[Rig] = "North"'));
    const expected = expectedRows("hours").filter((_, i) => units[i].rig === "North");
    expect(rows).toMatchObject(expected);
  });
});

it.each(["xlsxwriter", "libreoffice"])("durations from %s are hours", (name) => {
  const expected = expectedRows("hours").map((row) => ({ ...row, time: expect.closeTo(row.time, 9) }));
  expect(rowsIn(fixture(`${name}-durations.xlsx`), { causes: CAUSES })).toMatchObject(expected);
});

describe("formulas", () => {
  it("give the values that LibreOffice calculated", () => {
    expect(rowsIn(fixture("libreoffice-formulas.xlsx"), { causes: CAUSES })).toMatchObject(expectedRows("hours"));
  });

  it.each(["openpyxl", "xlsxwriter"])("are refused as %s leaves them, with no value or with 0", (name) => {
    expect(errorsIn(fixture(`${name}-formulas.xlsx`), { causes: CAUSES })).toMatchObject([
      { code: "bad-file", line: 3, message: expect.stringContaining("never calculated") },
    ]);
  });
});
