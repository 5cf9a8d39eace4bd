import { describe, expect, it } from "vitest";
import { diagnosticsIn, expectWarning } from "../../../support/data-file";

describe("survivors that were read as failures", () => {
  const TWO_COLUMNS = "time,mode,cause\n1,a,a\n2,b,b\n9,a,censored";

  it.each([
    ["a cause column that was passed over", TWO_COLUMNS, { causes: "a, b", settings: "cause = mode" }, "unused-status"],
    [
      "a status column that was passed over",
      "time,status,event\n1,F,1\n9,S,1",
      { settings: "status = event" },
      "unused-status",
    ],
    ["a label that the rest swept up", "time,cause\n1,x\n9,OK", { settings: "codes[life] = rest" }, "guessed-label"],
  ])("get a warning, for %s", (_, content, study, code) => {
    expectWarning(content, code, study);
  });

  it.each([
    ["the column is ignored", TWO_COLUMNS, { causes: "a, b", settings: "cause = mode; ignore = cause" }],
    ["the column agrees with the reading", "time,status,note\n1,F,\n9,S,running", {}],
    ["S is only a size", "time,status,size\n1,F,S\n9,S,L", {}],
  ])("get none where %s", (_, content, study) => {
    expect(diagnosticsIn(content, study)).toEqual([]);
  });
});
