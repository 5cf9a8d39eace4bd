import { expect, it } from "vitest";
import { formattingEdits } from "../../server/src/editor/formatting";
import { editing, STUDY } from "../support/editor";

it("formatting gives the standard layout", () => {
  const { study, edited } = editing(`# one\n# two\n${STUDY.replace("wear, ", "wear,")}`);
  expect(edited(formattingEdits(study))).toBe(`# one\n# two\n${STUDY}`);
});

it("formatting leaves a study that is in the standard layout alone", () => {
  expect(formattingEdits(editing(STUDY).study)).toEqual([]);
});
