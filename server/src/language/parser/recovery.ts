// After a mistake, finds where reading can go on, so that one mistake gives one error.
import { endsLine, tokenAt } from "../lexer";
import { lineEnd, lineStart, restOfLine } from "../positions";
import type { Named, Token } from "../syntax";
import type { Cursor } from "./cursor";
import { startsStatement } from "./line-shapes";
import { brokenOff, type Mistake } from "./mistakes";

/** Reports a mistake in the head of a block, and goes on to its `{` if that is on the same line. */
export function recoverInHead(cursor: Cursor, mistake: Mistake, kind: Named): void {
  cursor.openBrackets = 0;
  const isOnHeadLine = cursor.token.start < lineEnd(cursor.tree.text, kind.span.end);
  if (!isOnHeadLine) {
    cursor.report(mistake, kind.span);
    return;
  }

  cursor.report(mistake);
  while (!cursor.at("{") && !cursor.isType("newline", "end")) cursor.take();
}

/** Reports a mistake in the setting that starts at `first`, and goes on to the next statement. */
export function recoverInSetting(cursor: Cursor, mistake: Mistake, first: Token): void {
  const { text } = cursor.tree;
  cursor.openBrackets = 0;

  const line = lineStart(text, mistake.at.start);
  const ranOn = line > first.start;
  if (ranOn && (mistake.at.type === "end" || startsStatement(restOfLine(text, line)))) {
    // A half-typed setting ran on into the next statement: the fault is where it broke off.
    const last = backUpTo(cursor, line, first);
    cursor.report(brokenOff(last));
    return;
  }

  cursor.report(mistake);
  if (cursor.token === first) cursor.take();
  skipRestOfSetting(cursor);
}

/** Gives back the tokens from `offset` on, and returns the last word or sign before them. */
function backUpTo(cursor: Cursor, offset: number, first: Token): Token {
  const { tokens } = cursor.tree;
  while (tokens.length > 0 && tokens[tokens.length - 1].start >= offset) tokens.pop();

  const last = tokens.findLast((token) => !endsLine(token)) ?? first;
  cursor.lastEnd = last.end;
  cursor.moveTo(offset);
  return last;
}

function skipRestOfSetting(cursor: Cursor): void {
  while (!cursor.isType("end", "newline") && !cursor.at(";") && !cursor.at("}")) {
    const skipped = cursor.take();
    if (skipped.text === "," && !startsStatement(nextLine(cursor))) cursor.runOn();
  }
}

function nextLine({ tree: { text }, token }: Cursor): string {
  const lineBreak = tokenAt(text, lineEnd(text, token.start));
  return restOfLine(text, lineBreak.end);
}
