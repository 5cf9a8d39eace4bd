// A sound study to add one line to, for tests of the language.
import { expect } from "vitest";
import { APPLIANCES, errors, listed } from "./study";

/** Two lines: Weibull causes 1 and 2, and 21 failures. */
export const SOUND_STUDY = `distribution { 1, 2 ~ weibull }\n${listed(APPLIANCES)}\n`;
const ADDED_LINE = 3;

/** Adding `text` to the sound study gives exactly one error, which has these words. */
export function expectOneError(text, words, line = ADDED_LINE) {
  expect(errors(SOUND_STUDY + text)).toMatchObject([{ line, message: expect.stringContaining(words) }]);
}
