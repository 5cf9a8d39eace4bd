import { expect, it } from "vitest";
import { causesIn, expectRefusal, FIRST, SECOND, SURVIVOR } from "../../support/data-file";

it.each(["Status (1=censored)", '"Event (0 = failed, 1 = suspended)"'])("follows the legend in %s", (header) => {
  expect(causesIn(`time,${header}\n1,0\n2,1`)).toEqual([FIRST, SURVIVOR]);
});

it("reads the causes' numbers from a status column, as R keeps them", () => {
  expect(causesIn("time,status\n1,1\n2,2\n3,0", { causes: "1, 2" })).toEqual([FIRST, SECOND, SURVIVOR]);
});

it("asks what 1 means under censor", () => {
  expectRefusal("time,censor\n1,1\n2,0", 2, "codes[censored] = 1");
});

it("asks what 1 means beside 2", () => {
  expectRefusal("time,status\n1,1\n2,2", 2, "codes[censored]");
});

it("asks what 1 means under a legend that it cannot read", () => {
  expectRefusal("time,Status (see key)\n1,1\n2,0", 2, "codes[censored]");
});
