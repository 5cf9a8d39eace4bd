import { describe, expect, it } from "vitest";
import { signatureAt } from "../../server/src/editor/signature";
import { editing, STUDY } from "../support/editor";

function activeArgument(marked) {
  const { study, position } = editing(marked);
  const { signatures, activeParameter } = signatureAt(study, position);
  const [{ label, parameters }] = signatures;
  return label.slice(...parameters[activeParameter].label);
}

describe("signature help", () => {
  it("finds the argument by its position", () => {
    expect(activeArgument(`${STUDY}report { x = incidence(wear, ‸`)).toBe("t");
  });

  it("finds the argument by its label", () => {
    expect(activeArgument(`${STUDY}report { x = reliability(5, given = ‸`)).toBe("given = …");
  });

  it("knows a family's parameters", () => {
    expect(activeArgument("distribution { life ~ weibull(beta = ‸")).toBe("beta");
  });
});
