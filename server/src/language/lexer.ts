// Reads one token at a time, since the parser decides where a table's raw text begins.
import { NAME_PATTERN, type Token } from "./syntax";

const SPACE = /[^\S\r\n]*/y;
const PATTERNS: [Token["type"], RegExp][] = [
  ["newline", /\r\n?|\n/y],
  ["number", /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?/y],
  ["sign", /[{}()[\],;=~+\-−*/^|?]/y],
  ["name", new RegExp(`${NAME_PATTERN}(?:\\.${NAME_PATTERN})?`, "uy")],
  ["comment", /#[^\r\n]*/y],
  // No backslash escapes, so that Windows paths read as they look; a quote is doubled.
  ["string", /"[^"\r\n]*(?:""[^"\r\n]*){0,1000}"/y],
  ["bad", /["'“”„‘’][^\r\n]*|[^]/uy],
];

export function tokenAt(text: string, offset: number): Token {
  SPACE.lastIndex = offset;
  SPACE.test(text);
  const start = SPACE.lastIndex;
  for (const [type, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (!pattern.test(text)) continue;
    const raw = text.slice(start, pattern.lastIndex);
    return { type, text: raw === "−" ? "-" : raw, start, end: pattern.lastIndex };
  }
  return { type: "end", text: "", start: text.length, end: text.length };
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
