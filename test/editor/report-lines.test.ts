import { describe, expect, it } from "vitest";
import { completionsAt } from "../../server/src/editor/completion";
import { plainOfSnippet } from "../../server/src/host/language-server/plain-text";
import { editing, FILES, STUDY } from "../support/editor";
import { errors } from "../support/study";

const AWKWARD_CAUSES =
  'distribution { "Spring $A}", "2" ~ exponential }\ndata { failures = (1, "Spring $A}"), (2, 2) }\n';
const ACCELERATED = `distribution { life ~ weibull }
data {\n  time, Oven temp\n  9, 100\n  7, 100\n  3, 150\n}
stress { terms = arrhenius("Oven temp"); use["Oven temp"] = 40 }\n`;

function offered(text) {
  const { study, position, around, edited } = editing(text);
  return completionsAt(study, position, around).map(({ label, filterText, textEdit }) => ({
    label,
    filterText,
    text: edited([{ ...textEdit, newText: plainOfSnippet(textEdit.newText) }]),
  }));
}

describe("an empty line of report", () => {
  it.each([
    ["two causes", STUDY],
    ["causes with awkward names", AWKWARD_CAUSES],
    ["a stress", ACCELERATED],
  ])("has completions that are each a sound line, with %s", (_, study) => {
    const lines = offered(`${study}report {\n  b10 = quantile(0.1)\n  ‸\n}`);
    expect(lines.length).toBeGreaterThan(7);
    expect(lines.flatMap(({ text }) => errors(text, FILES))).toEqual([]);
  });

  it.each([
    ["B10", "b10 = quantile(0.10)"],
    ["MTTF", "mttf = mean_life()"],
    ["failure_rate", "failure_rate = hazard(30)"],
  ])("finds %s", (typed, line) => {
    const found = offered(`${STUDY}report {\n  ‸\n}`).find(({ filterText }) => filterText.includes(typed));
    expect(found.text).toContain(line);
  });
});
