// Settings that crisk wrote without knowing them. A comment marks each, until the analyst removes it.
import { textOf, type Span } from "./positions";
import type { Tree } from "./syntax";

export interface Guess {
  /** The line without its comment. */
  setting: string;
  /** What was assumed, or what to check. */
  doubt: string;
  span: Span;
  /** The comment, with the space before it. */
  mark: Span;
}

const MARK = "# a guess:";

export function guessed(setting: string, doubt: string): string {
  return `${setting}  ${MARK} ${doubt}`;
}

export function guessesIn({ text, tokens, settings, blocks }: Tree): Guess[] {
  const marks = tokens.filter((token) => token.type === "comment" && token.text.startsWith(MARK));
  if (marks.length === 0) return [];

  const spansByEnd = new Map(
    [...settings, ...blocks.flatMap((block) => block.settings)].map(({ span }) => [span.end, span]),
  );
  return marks.flatMap((comment) => {
    let start = comment.start;
    while (text[start - 1] === " " || text[start - 1] === "\t") start--;

    const span = spansByEnd.get(start);
    if (!span) return [];
    const doubt = comment.text.slice(MARK.length).trim();
    return [{ setting: textOf(text, span), doubt, span, mark: { start, end: comment.end } }];
  });
}

export function describeGuess({ setting, doubt }: Guess): string {
  return doubt === "" ? `${setting} is a guess.` : `${setting} is a guess: ${doubt.replace(/\.$/, "")}.`;
}
