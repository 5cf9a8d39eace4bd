import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { studyFromData } from "../../server/src/editor/study-from-data";
import { CSV } from "../support/editor";
import { errors } from "../support/study";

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
