import { describe, expect, it } from "vitest";
import { checkedStudy, diagnostics, run, table } from "../../support/study";

const LIFE = "distribution { life ~ exponential }\n";
const unitOf = (rows, settings = "", top = "") =>
  checkedStudy(`${top}\n${LIFE}${table(rows, settings)}`).study.timeUnit;

describe("the time unit", () => {
  it.each([
    ["Time (h)", "h"],
    ["Time [1000 h]", "1000 h"],
    ["km", "km"],
    ["Hours", "hours"],
    ["OperatingHours", "hours"],
    ["time_h", "h"],
    ["Cycles to failure", "cycles"],
    ["Millions of Operations", "millions of operations"],
  ])("comes from the header %s", (header, unit) => {
    expect(unitOf([[header, "status"], "5,F"], `time = "${header}"`)).toBe(unit);
  });

  it.each([
    "time",
    "Time to F or S",
    "Hours (thousands)",
    "log hours",
    "Hours x1000",
    "Time (approx)",
    "y",
    "km/h",
    "Time (Ms)",
  ])("is not guessed from %s", (header) =>
    expect(unitOf([[header, "status"], "5,F"], `time = "${header}"`)).toBeUndefined(),
  );

  it("comes from a row of units", () => expect(unitOf(["time,status", "[h],-", "5,F"])).toBe("h"));
  it("gives way to the study's", () => expect(unitOf(["hours", 5], "", 'time_unit = "Std."')).toBe("Std."));
  it("is lost by a formula that rescales", () => expect(unitOf(["hours", 5], "time = hours / 10")).toBeUndefined());

  it("is days for a difference of dates", () => {
    expect(unitOf(["in,out", "2024-01-01,2024-02-01"], "time = out - in")).toBe("days");
  });

  it("is in the result", async () => {
    expect((await run(LIFE + table(["km", 5, 7]))).study.time_unit).toBe("km");
  });

  it("is one for all blocks, or a warning says that it is not", () => {
    const twoBlocks = (header) => `${LIFE}${table(["hours", 5])}\n${table([header, 7])}`;
    expect(diagnostics(twoBlocks("Time (h)"))).toEqual([]);
    expect(diagnostics(twoBlocks("days"))).toMatchObject([{ severity: "warning", code: "mixed-units" }]);
    expect(checkedStudy(twoBlocks("days")).study.timeUnit).toBeUndefined();
  });
});
