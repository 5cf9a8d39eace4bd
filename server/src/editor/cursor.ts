// Where the cursor stands in a half-typed statement. It goes by tokens, since the tree has no place for such text.
import { tokenAt } from "../language/lexer";
import { lineStart } from "../language/positions";
import type { Block, Token, Tree } from "../language/syntax";

export interface Bracket {
  sign: string;
  /** The name before it. */
  owner: string;
  /** The commas so far. */
  position: number;
  /** The label of the present argument. */
  label?: string;
}

/** A statement, as far as the cursor. */
interface Statement {
  /** The finished ones. */
  tokens: Token[];
  /** Its = or ~, once that has been passed. */
  operator?: string;
  /** Those still open, the innermost last. */
  brackets: Bracket[];
}

export interface Cursor extends Statement {
  block?: Block;
  /** The word or string being typed. */
  typed: string;
  /** Where `typed` starts. */
  start: number;
  inComment: boolean;
}

const STATEMENT_ENDS = [";", "{", "}"];

function blockAround({ text, blocks }: Tree, offset: number): Block | undefined {
  return blocks.findLast(({ open, span }) => {
    if (text[open - 1] !== "{" || offset < open) return false;
    const isAtUnclosedEnd = offset === span.end && text[offset - 1] !== "}";
    return offset < span.end || isAtUnclosedEnd;
  });
}

/** The start of the cursor's line, or of the setting that runs on into it. */
function readingStart(tree: Tree, block: Block | undefined, offset: number): number {
  const line = lineStart(tree.text, offset);
  const setting = (block ?? tree).settings.findLast(({ span }) => span.start <= offset);
  if (!setting || setting.span.start >= line) return line;

  const { start, end } = setting.span;
  const runsOn = end >= line || /^[,(]\s*$/.test(tree.text.slice(end - 1, line));
  return runsOn ? start : line;
}

/** The tokens that start before the cursor. */
function tokensBetween(text: string, start: number, offset: number): Token[] {
  const tokens: Token[] = [];
  for (let token = tokenAt(text, start); token.start < offset; token = tokenAt(text, token.end)) tokens.push(token);
  return tokens;
}

function passSign(statement: Statement, sign: string, before: Token | undefined): void {
  const inner = statement.brackets.at(-1);
  switch (sign) {
    case "(":
    case "[":
      statement.brackets.push({ sign, owner: before?.type === "name" ? before.text : "", position: 0 });
      break;
    case ")":
    case "]":
      statement.brackets.pop();
      break;
    case ",":
      if (!inner) break;
      inner.position++;
      inner.label = undefined;
      break;
    case "=":
      if (inner) inner.label = before?.text;
      else statement.operator ??= sign;
      break;
    case "~":
      statement.operator ??= sign;
  }
}

function lastStatement(tokens: Token[]): Statement {
  const lastEnd = tokens.findLastIndex(({ type, text }) => type === "sign" && STATEMENT_ENDS.includes(text));
  const own = tokens.slice(lastEnd + 1).filter(({ type }) => type !== "newline" && type !== "comment");

  const statement: Statement = { tokens: own, brackets: [] };
  for (const [index, { type, text }] of own.entries()) {
    if (type === "sign") passSign(statement, text, own[index - 1]);
  }
  return statement;
}

export function cursorAt(tree: Tree, offset: number): Cursor {
  const block = blockAround(tree, offset);
  const tokens = tokensBetween(tree.text, readingStart(tree, block, offset), offset);

  const last = tokens.at(-1);
  const isTyping = last !== undefined && last.end >= offset && last.type !== "sign" && last.type !== "newline";
  if (!isTyping) return { ...lastStatement(tokens), block, typed: "", start: offset, inComment: false };

  return {
    ...lastStatement(tokens.slice(0, -1)),
    block,
    typed: tree.text.slice(last.start, offset),
    start: last.start,
    inComment: last.type === "comment",
  };
}
