import { describe, expect, it } from "vitest";
import { errorsIn, expectWarning, FIRST, rowsIn, SURVIVOR } from "../../support/data-file";

const DIFFERENCE = { settings: "time = b - a" };
const WITH_AS_OF = { settings: 'time = b - a; as_of = "2025-01-01"' };

describe("5 January 2024 is 51 days before 25 February, and 86 before 31 March", () => {
  const study = { settings: 'time = removed - installed; as_of = "2024-03-31"' };

  it.each([
    ["2024-01-05", "2024-02-25"],
    ["05/01/2024", "25/02/2024"],
    ["1/5/24", "2/25/24"],
    ["05.01.2024", "25.02.2024"],
    ["5-Jan-2024", "25FEB2024"],
    ['"January 5, 2024"', "Feb 25 2024"],
    ["45296", "45347"],
    ["20240105", "20240225"],
    ["2024-01-05T00:00:00Z", "2024-02-25 12:00 AM"],
    ["2024/1/5", "45347"],
  ])("when written as %s and %s", (installed, removed) => {
    expect(rowsIn(`installed,removed\n${installed},${removed}\n${installed},NA`, study)).toMatchObject([
      { time: 51, causes: FIRST, count: 1 },
      { time: 86, causes: SURVIVOR, count: 1 },
    ]);
  });
});

it.each([
  ["dates that may have the day or the month first", "01/02/2024,03/04/2024", DIFFERENCE, "date_order"],
  ["dates in both orders", "13/02/2024,03/14/2024", DIFFERENCE, "one order"],
  ["dates that may have the year first or last", "24-01-15,24-03-20", DIFFERENCE, "year_first"],
  ["a day that the month lacks", "2024-02-30,2024-03-04", DIFFERENCE, "2024-02-30"],
  ["an empty end date with no as_of", "2024-02-03,", DIFFERENCE, "as_of"],
  ["an end date after as_of", "2024-02-03,2031-12-31", WITH_AS_OF, "after as_of"],
  ["as_of among plain numbers", "202401,202407", WITH_AS_OF, "does not hold dates"],
  ["a date as the time", "1,2024-03-04", { settings: "time = b" }, "not an age"],
])("refuses %s", (_what, row, study, words) => {
  expect(errorsIn(`a,b\n${row}`, study)[0].message).toContain(words);
});

it("warns when months such as 202401 are subtracted as numbers", () => {
  expectWarning("a,b\n202401,202407", "dates-as-numbers", DIFFERENCE);
});

it("warns when a spreadsheet seems to have swapped day and month", () => {
  expectWarning("a,b\n15/01/2024,2024-05-03", "swapped-dates", DIFFERENCE);
});
