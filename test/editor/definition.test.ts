import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { definitionsAt } from "../../server/src/editor/definition";
import { editing, STUDY, URI } from "../support/editor";

function definitions(marked) {
  const { study, position, around } = editing(marked);
  return definitionsAt(study, position, around);
}

describe("go to definition", () => {
  it("finds a cause in the study", () => {
    expect(definitions(`${STUDY}report { x = incidence(‸wear, 5) }`)).toMatchObject([
      { uri: URI, range: { start: { line: 1, character: 2 } } },
    ]);
  });

  it("finds a parameter in its built-in family's file", () => {
    const [{ uri, range }] = definitions(`${STUDY}report { x = ‸lambda[wear] }`);
    const lines = readFileSync("server/src/families/builtin/exponential.crisk", "utf8").split(/\r?\n/);
    expect(uri).toBe("file:///families/exponential.crisk");
    expect(lines[range.start.line]).toBe("  positive = lambda");
  });
});
