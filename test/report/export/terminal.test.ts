import { expect, test } from "vitest";
import { reportText } from "../../../server/src/report/export/terminal";
import { TABS } from "../../../server/src/report/tabs";
import { ESTIMATES, reportSaying } from "../../support/report";

const asNamed = (file) => file;

function linesOf(section) {
  const sections = [{ id: "section", title: "", tab: TABS.data, paragraphs: [], tables: [], figures: [], ...section }];
  const text = reportText({ ...reportSaying("Title"), diagnostics: [], sections }, asNamed);
  const body = text.trimEnd().split("\n\n").at(-1);
  return body.split("\n");
}

test("text is aligned left and numbers right, under their group's heading", () => {
  expect(linesOf({ tables: [ESTIMATES] })).toEqual([
    "Estimates",
    "                         95% ─────────────",
    "  Name            Mean            Wald   p",
    "  eta    0.3333 (0.01)   1.000e-5 to ∞   –",
    "  A note.",
  ]);
});

test("a Han character takes two columns, and a combining mark none", () => {
  const columns = ["Cause", "Part"].map((label) => ({ label, kind: "text" }));
  const rows = [
    ["軸受", "a"],
    ["O\u0308l", "b"],
  ];
  const lines = linesOf({ tables: [{ id: "", title: "Causes", columns, rows, notes: [] }] });

  expect(lines).toEqual(["Causes", "  Cause   Part", "  軸受    a", "  O\u0308l      b"]);
});

test("a long paragraph is wrapped between words", () => {
  const paragraph = new Array(60).fill("word").join(" ");
  const lines = linesOf({ paragraphs: [paragraph] });

  expect(lines.join(" ")).toBe(paragraph);
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(110);
});

test("a user's text cannot change the terminal's colours or its direction of writing", () => {
  const text = reportText(reportSaying("\u001b[31m\u202e"), asNamed);

  expect(text).not.toContain("\u001b");
  expect(text).not.toContain("\u202e");
});
