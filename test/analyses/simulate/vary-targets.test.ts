import { describe, expect, it } from "vitest";
import { errors } from "../../support/study";

const varying = (key) => `
  distribution { life ~ gamma }
  scheme generalized_hybrid_1 { n = 9; k = 2; m = 5; T = 1 }
  simulate { k = 1; theta = 1; vary[${key}] = 2, 3 }`;

describe("a name that both the plan and the family use", () => {
  it("is ambiguous alone", () => {
    expect(errors(varying("k"))).toMatchObject([{ code: "ambiguous" }]);
  });

  it.each(["scheme.k", "parameter.k"])("can be varied as %s", (key) => {
    expect(errors(varying(key))).toEqual([]);
  });
});
