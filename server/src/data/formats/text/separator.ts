// What stands between the cells of a text, and the search for it. All of this runs for each character of a file.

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

  /** Upper bounds on the rows and the cells of a text. */
  count(text: string): { lines: number; cells: number } {
    const { isSpaced, mark } = this;
    let lines = 1;
    let separators = 0;
    let previous = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === CR || (code === LF && previous !== CR)) lines++;
      else if (isSpaced ? isBlank(code) && !isBlank(previous) : code === mark) separators++;
      previous = code;
    }
    return { lines, cells: lines + separators };
  }

  /** The offset after any blanks that pad a cell. */
  skipPadding(text: string, from: number): number {
    let i = from;
    while (i < text.length && isBlank(text.charCodeAt(i)) && text.charCodeAt(i) !== this.mark) i++;
    return i;
  }

  /** The offset of the next separator or line end. */
  cellEnd(text: string, from: number): number {
    return this.isSpaced ? this.nextSpace(text, from) : this.nextMark(text, from);
  }

  private nextMark(text: string, from: number): number {
    const { mark } = this;
    let i = from;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === mark || isLineEnd(code)) break;
    }
    return i;
  }

  private nextSpace(text: string, from: number): number {
    let i = from;
    for (; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (isLineEnd(code)) break;
      if (isBlank(code) && (!this.needsGap || code === TAB || isBlank(text.charCodeAt(i + 1)))) break;
    }
    return i;
  }
}
