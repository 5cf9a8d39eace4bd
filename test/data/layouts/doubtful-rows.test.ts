// Tables that read without error, though a word or a pattern in them shows another meaning. All are simulated.
import { describe, expect, it } from "vitest";
import { codesIn, expectRefusal, expectWarning, FIRST, SURVIVOR, tuplesIn } from "../../support/data-file";

describe("a unit that was taken out", () => {
  const study = { settings: 'time = Removed - Fitted\nas_of = "2026-06-30"' };
  const fleet = (first, second) =>
    `Fitted,Removed,Why\n2024-01-09,2024-09-24,${first}\n2024-01-06,2025-03-30,${second}\n2024-01-12,,`;

  it.each([
    ["leak", "Scheduled PM"],
    ["Failure", "Moved to plant 2"],
  ])("is doubted where the reasons are %s and %s", (first, second) => {
    expectWarning(fleet(first, second), "unused-status", study);
  });

  it.each([
    ["Failure", "Failure"],
    ["leak", "unscheduled"],
  ])("is not where they are %s and %s", (first, second) => {
    expect(codesIn(fleet(first, second), study)).toEqual([]);
  });
});

describe("a table of units", () => {
  it.each([
    ["Valid", "yes", "no"],
    ["Remark", "", "fixture fault - exclude"],
  ])("warns of a row that %s rules out", (header, usual, odd) => {
    expectWarning(`Hours,Status,${header}\n801,F,${usual}\n3,F,${odd}\n950,S,${usual}`, "unused-status");
  });

  it("warns of a serial number that fails twice at one age", () => {
    expectWarning("Serial,Hours,Status\nA1,207,F\nA1,207,F\nA2,501,F\nA3,900,S", "repeated-unit");
  });

  it("warns of failures at the very age at which the test ended", () => {
    expectWarning("Test ended at 2000\nHours\n880\n1250\n2000\n2000", "unlisted-survivors");
    expect(codesIn("Test ended at 2000\nHours\n880\n1250\n2000+\n2000+")).toEqual([]);
  });

  it("does not advise dropping a count from a cell", () => {
    expectRefusal("Hours\n880\n1250\n>2000 (x10)", 4, "several units");
  });
});

describe("tallies", () => {
  const readouts = (onTest) => `Hours,Failures,On test\n100,2,${onTest[0]}\n250,3,${onTest[1]}\n500,6,${onTest[2]}`;

  it.each([
    ["before", [50, 48, 45]],
    ["after", [48, 45, 39]],
  ])("mean the same when the units on test are counted %s each readout", (_when, onTest) => {
    expect(tuplesIn(readouts(onTest), { settings: "layout = readouts" })).toEqual([
      [0, 100, FIRST, 2],
      [100, 250, FIRST, 3],
      [250, 500, FIRST, 6],
      [500, 500, SURVIVOR, 39],
    ]);
  });
});

describe("a Nevada chart's title", () => {
  const chart = "Month,Sold,1,2,3\n2026-01,1200,2,9,18\n2026-02,950,1,7,\n2026-03,1400,3,,";

  it.each([
    ["Claims to date", ["running-total"]],
    ["Repairs per 1000 vehicles", ["mixed-units"]],
    ["Claims by months in service", []],
  ])("%s gives %j", (title, codes) => {
    expect(codesIn(`${title}\n${chart}`, { settings: "layout = nevada" })).toEqual(codes);
  });
});
