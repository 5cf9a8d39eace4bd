import { describe, expect, it } from "vitest";
import { causesIn, errorsIn, FIRST, PUMP_ROWS, PUMP_STUDY, rowsIn, SURVIVOR } from "../../support/data-file";
import { workbook } from "../../support/workbook";

const PUMPS = [
  ["Endurance"],
  [],
  ["Hours", "Failed", "Mode", "Qty"],
  [12.5, true, "Öl", 1],
  ["46", true, "Seal", 2],
  ["1200,25", false, null, 3],
];

describe("the choice of a sheet", () => {
  it("falls on the only one with a table", () => {
    const book = workbook({ Notes: [["Nothing here"]], Field: PUMPS });
    expect(rowsIn(book, PUMP_STUDY)).toMatchObject(PUMP_ROWS);
  });

  it("is left to the user when two have tables", () => {
    const book = workbook({ Lab: PUMPS, Field: PUMPS });
    expect(errorsIn(book, PUMP_STUDY)[0].message).toContain('sheet = "Lab"');
  });

  it("follows the setting, in any case of letters", () => {
    const book = workbook({ Lab: PUMPS.slice(0, 4), Field: PUMPS });
    expect(rowsIn(book, { ...PUMP_STUDY, settings: 'sheet = "field"' })).toMatchObject(PUMP_ROWS);
  });
});

describe("cells", () => {
  it.each([
    { system: 1900, newYear2024: 45292 },
    { system: 1904, newYear2024: 43830 },
  ])("give dates in the $system system", ({ system, newYear2024 }) => {
    const rows = [
      ["in", "out"],
      [{ date: newYear2024 }, { date: newYear2024 + 10 }],
      [{ date: newYear2024 }, null],
    ];
    const book = workbook({ Field: rows }, { date1904: system === 1904 });

    expect(rowsIn(book, { settings: 'time = out - in; as_of = "2024-01-31"' })).toMatchObject([
      { time: 10, causes: FIRST, count: 1 },
      { time: 30, causes: SURVIVOR, count: 1 },
    ]);
  });

  it("are refused if they hold durations", () => {
    const book = workbook({ Field: [["time"], [{ clock: 1.5 }]] });
    expect(errorsIn(book)).toMatchObject([{ line: 2, message: expect.stringContaining("36:00") }]);
  });

  it("hold for each row that they are merged over", () => {
    const rows = [
      ["time", "status"],
      [1, "F"],
      [2, null],
      [3, "S"],
      [4, null],
    ];
    const book = workbook({ Field: rows }, { merged: ["B2:B3", "B4:B5"] });
    expect(causesIn(book)).toEqual([FIRST, FIRST, SURVIVOR, SURVIVOR]);
  });
});

describe("the archive", () => {
  it("is refused if it claims to unpack to too much", () => {
    const book = workbook({ Field: PUMPS });
    const lastEntry = book.lastIndexOf("PK\x01\x02", undefined, "latin1");
    const unpackedSizeField = 24;
    book.writeUInt32LE(2e9, lastEntry + unpackedSizeField);

    expect(errorsIn(book, PUMP_STUDY)).toMatchObject([{ code: "limit" }]);
  });

  it("is refused if it is cut short", () => {
    const start = workbook({ Field: PUMPS }).subarray(0, 300);
    expect(errorsIn(start, PUMP_STUDY)).toMatchObject([{ code: "bad-file" }]);
  });
});
