import { expect, it } from "vitest";
import { foldsOf } from "../../server/src/editor/folding";
import { editing, STUDY } from "../support/editor";

it("blocks and runs of comments fold", () => {
  expect(foldsOf(editing(`# one\n# two\n${STUDY}`).study)).toEqual([
    { startLine: 2, endLine: 3 },
    { startLine: 5, endLine: 6 },
    { startLine: 0, endLine: 1, kind: "comment" },
  ]);
});
