// A text as an array of its characters' codes, which is quicker to loop over than a string, and can be shared.
import { endianness } from "node:os";
import type { Allocate } from "../../../math/crew";

export type Characters = Uint8Array | Uint16Array;

export const DIGIT_0 = 48;
const DIGIT_9 = 57;
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

export const isDigit = (code: number): boolean => code >= DIGIT_0 && code <= DIGIT_9;

export function charactersOf(text: string, allocate: Allocate): Characters {
  const isWide = BEYOND_LATIN_1.test(text);
  const characters = isWide ? allocate(Uint16Array, text.length) : allocate(Uint8Array, text.length);
  const bytes = Buffer.from(characters.buffer);
  bytes.write(text, isWide ? "utf16le" : "latin1");
  if (isWide && endianness() === "BE") bytes.swap16();
  return characters;
}
