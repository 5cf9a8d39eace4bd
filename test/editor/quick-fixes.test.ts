import { describe, expect, it } from "vitest";
import { fixesInDataFile, quickFixes } from "../../server/src/editor/quick-fixes";
import { CAUSES, CSV, editing, FILES, STUDY, URI } from "../support/editor";
import { errors } from "../support/study";

const TWO_FAILURES = "data { failures = (1, wear), (2, surge) }";

describe("quick fixes", () => {
  it.each([
    ["a misspelling", STUDY.replace("exponential", "‸exponentail")],
    ["a missing setting", `${CAUSES}scheme ‸type_1 { n = 30 }\ndata { failures = (1, wear) }`],
    ["withdrawals that do not add up", `${CAUSES}scheme progressive { n = 6; m = 2; R = ‸0*2 }\n${TWO_FAILURES}`],
    ["data that run past their plan", `${CAUSES}scheme ‸type_2 { n = 2; m = 1 }\n${TWO_FAILURES}`],
    ["an unknown label", `${CAUSES}data {\n  time, cause\n  1, ‸rust\n}`],
    ["missing priors", `${STUDY}‸bayes {}`],
  ])("mend %s", (_, text) => {
    const { study, position, edited } = editing(text);
    const [{ edit }] = quickFixes(study, [], { start: position, end: position });
    expect(errors(edited(edit.changes[URI]), FILES)).toEqual([]);
  });

  it("are only for the cursor's line", () => {
    const { study, position } = editing(`‸${STUDY.replace("exponential", "exponentail")}`);
    expect(quickFixes(study, [], { start: position, end: position })).toEqual([]);
  });
});

describe("the fixes for a fault in a data file", () => {
  const files = { "d.csv": `${CSV}50,rust,A\n` };
  const { study, position, around, edited } = editing(STUDY.replace("file", "‸file"), { files });
  const inFileAt = (line) => {
    const start = { line, character: 0 };
    return fixesInDataFile(study, { uri: "file:///work/d.csv", range: { start, end: start } }, around);
  };

  it("are on the line that names the file", () => {
    const [{ edit }] = quickFixes(study, [], { start: position, end: position });
    expect(errors(edited(edit.changes[URI]), files)).toEqual([]);
  });

  it("are at the faulty row too, and edit the study", () => {
    const [{ title, edit }] = inFileAt(5);
    expect(title).toMatch(/^In the study: Add codes/);
    expect(errors(edited(edit.changes[URI]), files)).toEqual([]);
  });

  it("are at no other row", () => {
    expect(inFileAt(4)).toEqual([]);
  });
});
