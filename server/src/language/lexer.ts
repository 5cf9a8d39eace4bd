// Reads one token at a time, since the parser decides where a table's raw text begins.
import { NAME_PATTERN, type Token } from "./syntax";

const SPACE = /[^\S\r\n]*/y;
/** Formulas pasted from a paper have this in place of a hyphen. */
const TYPESET_MINUS = "−";

/** The first that matches decides. */
const PATTERNS: { type: Token["type"]; pattern: RegExp }[] = [
  { type: "newline", pattern: /\r\n?|\n/y },
  { type: "number", pattern: /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?%?/y },
  { type: "sign", pattern: /[{}()[\],;=~+\-−*/^|?]/y },
  { type: "name", pattern: new RegExp(`${NAME_PATTERN}(?:\\.${NAME_PATTERN})?`, "uy") },
  { type: "comment", pattern: /#[^\r\n]*/y },
  // No backslash escapes, so that Windows paths read as they look; a quote is doubled.
  { type: "string", pattern: /"[^"\r\n]*(?:""[^"\r\n]*){0,1000}"/y },
  // A stray quote takes the rest of its line, so that it is one mistake.
  { type: "bad", pattern: /["'“”„‘’][^\r\n]*|[^]/uy },
];

export function tokenAt(text: string, offset: number): Token {
  SPACE.lastIndex = offset;
  SPACE.test(text);
  const start = SPACE.lastIndex;

  for (const { type, pattern } of PATTERNS) {
    pattern.lastIndex = start;
    if (!pattern.test(text)) continue;
    const end = pattern.lastIndex;
    const typed = text.slice(start, end);
    return { type, text: typed === TYPESET_MINUS ? "-" : typed, start, end };
  }
  return { type: "end", text: "", start: text.length, end: text.length };
}

/** Whether the token ends a line: a line break, or the comment before one. */
export function endsLine({ type }: Token): boolean {
  return type === "newline" || type === "comment";
}
