// The words of other tools get a fix that leads to ours.
import { expect, it } from "vitest";
import { checkedStudy, errors } from "../support/study";

const STUDY = "distribution { life ~ weibull }\ndata { failures = 10, 50, 90 }\n";

/** Applies the first fix of the first problem, until there is none. */
function mended(text) {
  const [{ span, text: meant } = {}] = checkedStudy(text).problems.list[0]?.fixes[0]?.edits ?? [];
  return span ? mended(text.slice(0, span.start) + meant + text.slice(span.end)) : text;
}

it.each([
  ["confidence = 0.9", "level = 0.9"],
  ["confidence = 90", "level = 90%"],
  ["report { b10 = B10 }", "report { b10 = quantile(10%) }"],
  ["report { b10 = b10 }", "report { b10 = quantile(10%) }"],
  ["report { a = B1(given = 5) }", "report { a = quantile(1%, given = 5) }"],
  ["report { a = b_life(10) }", "report { a = quantile(10%) }"],
  ["report { mttf = MTTF }", "report { mttf = mean_life() }"],
  ["report { a = 1 / mtbf() }", "report { a = 1 / mean_life() }"],
  ["report { a = failure_rate(100) }", "report { a = hazard(100) }"],
  ["report { b10 = quantile(0.1); a = B10 }", "report { b10 = quantile(0.1); a = b10 }"],
])("mends %s", (typed, meant) => {
  expect(mended(STUDY + typed)).toBe(STUDY + meant);
  expect(errors(STUDY + meant)).toEqual([]);
});

it.each([
  ["report { a = failure_rate }", "Write hazard(t)."],
  ["bootstrap { confidence = 0.9 }", "outside any block"],
  ["fit { confidence = 0.9 }", "outside any block"],
  ["report { warranty = Warranty }", "Use one of: eta or beta"],
  ["report { first = Second; second = first }", "Use one of: eta or beta"],
])("gives advice, and no fix, for %s", (typed, words) => {
  expect(checkedStudy(STUDY + typed).problems.list).toMatchObject([
    { message: expect.stringContaining(words), fixes: [] },
  ]);
});

it("leaves a study's own names alone", () => {
  expect(errors(`${STUDY}report { mttf = eta; B10 = 2 * mttf; a = B10 }`)).toEqual([]);
});
