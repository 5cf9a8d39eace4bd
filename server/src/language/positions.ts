// Places in a text: spans of offsets, and the lines that they are on.
import { countBelow } from "../math/sorting";

/** Offsets into the study's text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

/** The span of no text, where something can be inserted. */
export function pointAt(offset: number): Span {
  return { start: offset, end: offset };
}

export const START: Span = pointAt(0);

export function textOf(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}

const LINE_END = /[\r\n]|$/g;

export function lineEnd(text: string, offset: number): number {
  LINE_END.lastIndex = offset;
  return LINE_END.exec(text)?.index ?? text.length;
}

export function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
  return start;
}

export function restOfLine(text: string, offset: number): string {
  return text.slice(offset, lineEnd(text, offset));
}

/** Lines and columns, from 1, for offsets into a text. */
export function locator(text: string): (offset: number) => { line: number; column: number } {
  const lineStarts = [0];
  const lineBreaks = text.matchAll(/\r\n?|\n/g);

  return (offset) => {
    // Lines are found only as far as needed: a huge study is refused at its start.
    while (lineStarts[lineStarts.length - 1] <= offset) {
      const next = lineBreaks.next();
      lineStarts.push(next.done ? Infinity : next.value.index + next.value[0].length);
    }

    const index = Math.max(0, countBelow(lineStarts, offset + 1) - 1);
    return { line: index + 1, column: offset - lineStarts[index] + 1 };
  };
}
