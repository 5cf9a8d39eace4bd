import { describe, expect, it } from "vitest";
import { renameAt, renameRangeAt } from "../../server/src/editor/rename";
import { editing, FILES, STUDY, URI } from "../support/editor";
import { errors, listed } from "../support/study";

const AT_CAUSE = `${STUDY}report {\n  x = lambda[‸wear] * incidence(wear, 5)\n}\n`;

function renamed(marked, name) {
  const { study, position, edited } = editing(marked);
  return edited(renameAt(study, position, name).changes[URI]);
}

describe("rename", () => {
  it("changes a cause everywhere, and keeps its data readable", () => {
    const text = renamed(AT_CAUSE, "Seal ring");
    expect(text).toContain('codes["Seal ring"] = "wear"');
    expect(text.match(/"Seal ring"/g)).toHaveLength(4);
    expect(errors(text, FILES)).toEqual([]);
  });

  it("changes a family's parameter everywhere", () => {
    const family = "family f { positive = ‸a; survival = exp(-a * t) }";
    const text = renamed(`${family}\ndistribution { x ~ f }\n${listed([1])}\nbayes { a ~ gamma(1, 1) }`, "rate");
    expect(text.match(/rate/g)).toHaveLength(3);
  });

  it("refuses another cause's name, whatever its case", () => {
    const { study, position } = editing(AT_CAUSE);
    expect(renameAt(study, position, "Surge").refusal).toContain("already in use");
  });

  it("refuses a built-in family's parameter", () => {
    const { study, position } = editing(`${STUDY}report { x = ‸lambda[wear] }`);
    expect(renameRangeAt(study, position).refusal).toContain("own names");
  });
});
