import { describe, expect, it } from "vitest";
import { quickFixes } from "../../server/src/editor/quick-fixes";
import { editing, FILES, STUDY, URI } from "../support/editor";
import { run } from "../support/study";

const CONFIRMED = STUDY.replace('"d.csv"', '"d.csv"\n  time = Hours');
const GUESSED = CONFIRMED.replace("Hours", "Hours  # a guess: check the column");

describe("a setting that is marked as a guess", () => {
  it("is in the result, even if the same file was read before without the mark", async () => {
    expect((await run(CONFIRMED, FILES)).data.read[0].guesses).toBeUndefined();
    expect((await run(GUESSED, FILES)).data.read[0].guesses).toEqual(["time = Hours is a guess: check the column."]);
  });

  it("is confirmed by a fix that removes the mark", () => {
    const { study, position, edited } = editing(GUESSED.replace("time", "‸time"));
    const [{ edit }] = quickFixes(study, [], { start: position, end: position });
    expect(edited(edit.changes[URI])).toBe(CONFIRMED);
  });
});
