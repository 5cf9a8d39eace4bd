import { it } from "vitest";
import { expectOneError } from "../../support/language";

it.each([
  ["report { b10 = quantile(0.1\n}", "breaks off"],
  ["report { b10 = \n r = hazard(1) }", "breaks off"],
  ["report { b10 = 1", "never closed"],
  ['title = "Pumps', "closing"],
  ["title = “Pumps”", "plain double"],
  ["report { x = 2 ** 3 }", "A power is written with ^."],
  ["report { x = 2 beta[1] }", "Write * for a product"],
  ["}", "closes no block"],
])("gives one syntax error, at its line, for %j", (text, words) => {
  expectOneError(text, words);
});
