import { describe, expect, it } from "vitest";
import {
  causesIn,
  EITHER,
  expectRefusal,
  expectWarning,
  FIRST,
  readingsIn,
  SECOND,
  SURVIVOR,
} from "../../support/data-file";

describe("a table with keep and codes", () => {
  const study = { causes: "Öl, Seal", settings: 'keep[site] = "A"; codes[Öl] = "W", 11; codes[Seal] = rest' };
  const table = "site,time,mode,serial\na,1,w,x\nA,2,11,y\nA,3,other,z\nB,4,w,q\nA,5,?,r";

  it("gives each label its coded cause, and leaves ? unknown", () => {
    expect(causesIn(table, study)).toEqual([FIRST, FIRST, SECOND, EITHER]);
  });

  it("accounts for every column, row and label", () => {
    expect(readingsIn(table, study)).toMatchObject([
      {
        roles: [
          { role: "time", from: "time" },
          { role: "cause", from: "mode" },
        ],
        unused: ["serial"],
        notes: [expect.stringContaining("left out 1 row")],
        labels: [
          { label: "w", units: 1 },
          { label: "11" },
          { label: "other", meaning: "failure from Seal" },
          { meaning: "failure, cause unknown" },
        ],
      },
    ]);
  });
});

it("keeps a status code apart from a cause with the same number", () => {
  const study = { causes: "1, 2", settings: "codes[censored] = 1" };
  expect(causesIn("time,censor,cause\n1,0,1\n2,0,2\n3,1,", study)).toEqual([FIRST, SECOND, SURVIVOR]);
});

it("asks what an empty cause means", () => {
  expectRefusal("time,cause\n1,failure\n2,", 3, 'codes[censored] = ""');
});

it("asks what a label means that is no cause", () => {
  expectRefusal("time,cause\n1,rust", 2, 'codes[life] = "rust"');
});

it("warns when it takes the cause S for a survivor", () => {
  expectWarning("time,cause\n1,S\n2,failed", "guessed-label");
});
