import { describe, expect, it } from "vitest";
import { referencesAt } from "../../server/src/editor/references";
import { editing, STUDY } from "../support/editor";

function linesFound(withDefinition) {
  const { study, position } = editing(`${STUDY}report {\n  x = lambda[wear] * incidence(‸wear, 5)\n}`);
  return referencesAt(study, position, withDefinition).map(({ range }) => range.start.line);
}

describe("references", () => {
  it("find a cause as a subscript and as an argument", () => {
    expect(linesFound(false)).toEqual([7, 7]);
  });

  it("include the definition when asked to", () => {
    expect(linesFound(true)).toEqual([1, 7, 7]);
  });
});
