// Addresses such as B2 and ranges such as B2:C9.

export interface Range {
  /** From 0. */
  firstColumn: number;
  lastColumn: number;
  /** From 1. */
  firstLine: number;
  lastLine: number;
}

const LETTER_A = 65;
const LETTER_Z = 90;
const RANGE = /^([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)$/;

/** A7 is in column 0, and AA7 in column 26. -1 if the address starts with no letter. */
export function columnOf(address: string): number {
  let count = 0;
  for (let i = 0; i < address.length; i++) {
    const code = address.charCodeAt(i);
    if (code < LETTER_A || code > LETTER_Z) break;
    count = 26 * count + code - LETTER_A + 1;
  }
  return count - 1;
}

export const lineOf = (address: string): number => Number(address.replace(/^[A-Z]+/, ""));

export function rangeOf(text: string): Range | undefined {
  const match = RANGE.exec(text.replaceAll("$", ""));
  if (!match) return undefined;

  const [, left, top, right, bottom] = match;
  return { firstColumn: columnOf(left), lastColumn: columnOf(right), firstLine: Number(top), lastLine: Number(bottom) };
}
