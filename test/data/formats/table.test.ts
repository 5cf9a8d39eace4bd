import { expect, it } from "vitest";
import { expectRefusal, expectWarning } from "../../support/data-file";
import { diagnostics } from "../../support/study";

it("refuses a table with no header", () => {
  expectRefusal("1,F\n2,F", 1, "header");
});

it("warns of a comment that looks like a row", () => {
  expectWarning("id,time\nA,1\n# B,2", "commented-row");
});

it("does not lose in silence a pasted row whose serial number starts with #", () => {
  const study = "distribution { a ~ weibull }\ndata {\nid,time\nA,5\n#101,7\n}";
  expect(diagnostics(study)).toMatchObject([{ code: "commented-row", line: 5 }]);
});
