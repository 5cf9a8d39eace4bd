import { expect, it } from "vitest";
import { closest } from "../../server/src/language/spelling";

it("counts a swap of neighbours as one edit", () => {
  expect(closest("btea", ["eta2", "beta"])).toBe("beta");
});

it("takes the first of names that are equally near", () => {
  expect(closest("zeta", ["beta", "eta"])).toBe("beta");
});

it("allows a very short name no edit but of letter case", () => {
  expect(closest("t1", ["T2", "T1"])).toBe("T1");
  expect(closest("t3", ["T2", "T1"])).toBeUndefined();
});
