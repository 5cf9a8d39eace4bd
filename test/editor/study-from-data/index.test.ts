import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { studyFromData } from "../../../server/src/editor/study-from-data";
import { CSV } from "../../support/editor";
import { checkedStudy, errors } from "../../support/study";

const TWO_MODES = "Time,Failure Mode\n1,Spring A\n2,Spring A\n3,Spring A\n4,b\n5,b\n6,b\n7,Censored";

describe("a new study from a data file", () => {
  it.each([
    ["gives each mode a life", TWO_MODES, '"Spring A", b ~ weibull'],
    ["pools the rare modes", `${TWO_MODES}\n8,rust\n9,leak\n10,crack`, "codes[other] = rest"],
    ["pools all modes when all are rare", CSV, "codes[life] = rest"],
    ["subtracts dates", readFileSync("examples/data/simulated-pumps.csv", "utf8"), "time = Removed - Installed"],
    ["guesses at an odd header", "Serial;Millions of Operations\n1;2,5\n2;3,5", 'time = "Millions of Operations"'],
  ])("%s, and has no errors", (_, content, line) => {
    const { text } = studyFromData("d.csv", Buffer.from(content));
    expect(text).toContain(line);
    expect(errors(text, { "d.csv": content })).toEqual([]);
  });
});

describe("what a new study had to guess", () => {
  const guessesFor = (content) => {
    const { text } = studyFromData("d.csv", Buffer.from(content));
    return checkedStudy(text, { "d.csv": content }).sample.readings[0].guesses;
  };

  it.each([
    [
      "the day on which the data were taken",
      "In,Out\n2024-01-01,2024-03-01\n2024-02-01,2024-03-20\n2024-01-15,",
      'as_of = "2024-03-20"',
    ],
    ["the column of ages", "Serial,Operations done\n1,25\n2,35\n3,70", 'time = "Operations done"'],
    ["a word for a survivor", "time,mode\n1,a\n2,a\n3,a\n9,still running", 'codes[censored] = "still running"'],
    ["that rare modes are pooled", CSV, "codes[life] = rest"],
  ])("is listed with the reading: %s", (_, content, setting) => {
    expect(guessesFor(content)).toEqual([expect.stringContaining(`${setting} is a guess`)]);
  });

  it("is nothing where the headers say all", () => {
    expect(guessesFor(TWO_MODES) ?? []).toEqual([]);
  });
});
