import { expect, test } from "vitest";
import { NumberStyle, rounded, supportedDigits } from "../../../server/src/analyses/summary/numbers";
import { uniforms } from "../../support/study";

test.each([
  [13_614, 3, "13,600"],
  [999.7, 3, "1,000"],
  [0.0012345, 3, "0.00123"],
  [-2.5, 3, "−2.50"],
])("%d to %d digits is %s", (value, digits, text) => {
  expect(rounded(value, digits)).toBe(text);
});

test("a narrow interval earns more digits, and a loose one fewer", () => {
  expect(supportedDigits(13_614, [9320, 17_300])).toBe(3);
  expect(supportedDigits(1000.123, [1000.08, 1000.17])).toBe(7);
  expect(supportedDigits(500, [40, 9000])).toBe(2);
});

test("a share that is not all is never written as 100%", () => {
  const style = new NumberStyle("share", 3);
  const draw = uniforms(1);
  for (let k = 0; k < 200; k++) expect(style.bare(1 - 10 ** (-14 * draw()))).not.toMatch(/^100/);
});

test.each([
  ["time", "km", "2.00 km"],
  ["time", "100 days", "2.00 × 100 days"],
  ["rate", "hours", "2.00 per hour"],
  ["plain", "hours", "2.00"],
] as const)("a %s in %s reads %s", (dimension, unit, text) => {
  expect(new NumberStyle(dimension, 3, unit).withUnit(2)).toBe(text);
});
