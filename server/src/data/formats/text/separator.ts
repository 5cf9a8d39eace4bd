// What stands between the cells of a text, and the search for it. All of this runs for each character of a file.
import type { Characters } from "./characters";

/** Delimiters that are not one character: any run of spaces, a run of two or more, and none at all. */
export const SPACE = " ";
export const GAP = "  ";
export const ONE_COLUMN = "";

const TAB = 9;
export const LF = 10;
export const CR = 13;
const BLANK = 32;
export const QUOTE = 34;
const NO_BREAK_SPACE = 0xa0;
const NO_MARK = -1;

const isBlank = (code: number): boolean => code === BLANK || code === TAB || code === NO_BREAK_SPACE;
export const isLineEnd = (code: number): boolean => code === LF || code === CR;

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) count++;
  return count;
}

function runsOfBlanks(text: string): number {
  let count = 0;
  let wasBlank = false;
  for (let i = 0; i < text.length; i++) {
    const blank = isBlank(text.charCodeAt(i));
    if (blank && !wasBlank) count++;
    wasBlank = blank;
  }
  return count;
}

export class Separator {
  /** Whether cells are set apart by spaces, so that an empty one leaves no trace. */
  readonly isSpaced: boolean;
  /** The code of the character between cells, if there is one. */
  readonly mark: number;
  private readonly needsGap: boolean;

  constructor(delimiter: string) {
    this.isSpaced = delimiter.startsWith(SPACE);
    this.mark = this.isSpaced || delimiter === ONE_COLUMN ? NO_MARK : delimiter.charCodeAt(0);
    this.needsGap = delimiter === GAP;
  }

  /** The separators may be fewer, since some can be in quotes. */
  count(text: string): { lineEnds: number; separators: number } {
    const loneReturns = text.includes("\r") ? occurrences(text, "\r") - occurrences(text, "\r\n") : 0;
    return { lineEnds: occurrences(text, "\n") + loneReturns, separators: this.countSeparators(text) };
  }

  private countSeparators(text: string): number {
    if (this.isSpaced) return runsOfBlanks(text);
    return this.mark === NO_MARK ? 0 : occurrences(text, String.fromCharCode(this.mark));
  }

  /** The offset after any blanks that pad a cell. */
  skipPadding(text: Characters, from: number): number {
    let i = from;
    while (i < text.length && isBlank(text[i]) && text[i] !== this.mark) i++;
    return i;
  }

  /** The offset of the next separator or line end. */
  cellEnd(text: Characters, from: number): number {
    return this.isSpaced ? this.nextSpace(text, from) : this.nextMark(text, from);
  }

  private nextMark(text: Characters, from: number): number {
    const { mark } = this;
    const { length } = text;
    let i = from;
    for (; i < length; i++) {
      const code = text[i];
      if (code === mark || code === LF || code === CR) break;
    }
    return i;
  }

  private nextSpace(text: Characters, from: number): number {
    let i = from;
    for (; i < text.length; i++) {
      const code = text[i];
      if (isLineEnd(code)) break;
      if (isBlank(code) && (!this.needsGap || code === TAB || isBlank(text[i + 1]))) break;
    }
    return i;
  }
}
