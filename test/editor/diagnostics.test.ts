import { describe, expect, it } from "vitest";
import { diagnosticsByUri } from "../../server/src/editor/diagnostics";
import { CSV, editing, STUDY, URI } from "../support/editor";

describe("diagnostics", () => {
  it("show a bad row in its data file, and on the setting that names the file", () => {
    const { study, around, textAt } = editing(STUDY, { files: { "d.csv": `${CSV}-5,wear,A\n` } });
    const byUri = diagnosticsByUri(study, [], around);

    expect(byUri.get("file:///work/d.csv")).toMatchObject([{ range: { start: { line: 5 } } }]);
    const [{ range, message, relatedInformation }] = byUri.get(URI);
    expect(textAt(range)).toBe('"d.csv"');
    expect(message).toMatch(/^d\.csv, line 6: /);
    expect(relatedInformation).toMatchObject([{ message: "Line 6 of d.csv", location: { uri: "file:///work/d.csv" } }]);
  });

  it("do not ask a file of families for a distribution", () => {
    const { study, around } = editing("family f { positive = a; survival = exp(-a * t) }");
    expect(diagnosticsByUri(study, [], around).get(URI)).toEqual([]);
  });
});
