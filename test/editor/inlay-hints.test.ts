import { describe, expect, it } from "vitest";
import { hintsOf } from "../../server/src/editor/inlay-hints";
import { editing, STUDY } from "../support/editor";

const estimate = (mle) => ({ mle, se: mle, intervals: {} });

function hintsByLine(text, estimates) {
  const hints = hintsOf(editing(text, { estimates }).study);
  return Object.fromEntries(hints.map(({ position, label }) => [position.line, label]));
}

describe("inlay hints", () => {
  it("follow the lines of causes and of report names", () => {
    const estimates = { "lambda[wear]": estimate(0.02), "lambda[surge]": estimate(NaN), life: estimate(50) };
    expect(hintsByLine(`${STUDY}report { life = mean_life() }`, estimates)).toEqual({
      1: "lambda[wear] ≈ 0.02000, lambda[surge] has no estimate",
      6: "≈ 50.00",
    });
  });

  it("put a shared parameter on the line that shares it", () => {
    const text = STUDY.replace("exponential", "exponential\n  shared = lambda");
    expect(hintsByLine(text, { lambda: estimate(0.015) })).toEqual({ 2: "lambda ≈ 0.01500" });
  });

  it("give the recommended bound, and name its method", () => {
    const intervals = { wald: [0, 0.03], exact: [0, 0.05] };
    const rate = { ...estimate(0.02), intervals, recommended: "exact", bounds: "upper" };
    expect(hintsByLine(STUDY, { "lambda[wear]": rate })).toEqual({
      1: "lambda[wear] ≈ 0.02000 (95% exact upper bound 0.05000)",
    });
  });

  it("are absent before a fit", () => {
    expect(hintsByLine(STUDY, undefined)).toEqual({});
  });
});
