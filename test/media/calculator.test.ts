// What the calculator makes of typing, and of keys on its curve's handle.
import { describe, expect, it } from "vitest";
import { ageAfterKey, ageAt } from "../../media/src/calculator/handle";
import { faultIn, questionOf, readNumber, typedForm } from "../../media/src/calculator/inputs";
import type { Axis } from "../../server/src/report/document";
import { uniforms } from "../support/study";

describe("typing", () => {
  it.each([
    ["15,000", 15000],
    ["1 200 000.5", 1200000.5],
    ["−40", -40],
    [".5e3", 500],
  ])("reads %s", (typed, value) => {
    expect(readNumber(typed)).toEqual({ value });
  });

  it.each(["", "1,5", "0,500", "1.500,25", "12 km", "0x10", "1e999"])("guesses nothing from %j", (typed) => {
    expect(readNumber(typed)).toHaveProperty("fault");
  });

  it("reads back any number that it writes", () => {
    const next = uniforms(7);
    for (let k = 0; k < 500; k++) {
      const value = Number(((next() - 0.5) * 10 ** (60 * next() - 30)).toPrecision(6));
      expect(readNumber(typedForm(value))).toEqual({ value });
    }
  });

  it("takes shares and levels as percentages", () => {
    expect(questionOf({ share: "0.7", level: "90%" })).toMatchObject({ share: 0.007, level: 0.9 });
  });

  it.each([
    ["age", "-1"],
    ["share", "100"],
    ["level", "0.95"],
  ] as const)("leaves a faulty %s out of the question", (field, typed) => {
    expect(faultIn({ [field]: typed }, field)).toBeDefined();
    expect(questionOf({ [field]: typed })).not.toHaveProperty(field);
  });
});

describe("the handle", () => {
  const linear: Axis = { label: "Age", scale: "linear", min: 0, max: 50_000 };

  it("stops at round ages within the axis", () => {
    expect([-1, 0.30017, 2].map((along) => ageAt(linear, along))).toEqual([0, 15_000, 50_000]);
  });

  it("moves with the arrow keys, Home and End, and with no other", () => {
    const keys = ["ArrowRight", "ArrowLeft", "Home", "End", "Tab"];
    expect(keys.map((key) => ageAfterKey(linear, 15_000, key))).toEqual([16_000, 14_000, 0, 50_000, undefined]);
  });
});
