// Where the cursor stands in a statement that may be only half typed. It goes by tokens, since the tree has no place for such text.
import { lineStart, tokenAt } from "../language/lexer";
import type { Block, Token, Tree } from "../language/syntax";

export interface Bracket {
  sign: string;
  /** The name before it. */
  owner: string;
  /** Commas so far, and the label of the present argument. */
  position: number;
  label?: string;
}

export interface Cursor {
  block?: Block;
  /** The statement's finished tokens before the cursor. */
  tokens: Token[];
  /** Whether its = or ~ has been passed. */
  operator?: string;
  /** Those still open, the innermost last. */
  brackets: Bracket[];
  /** The word or string being typed, and where it starts. */
  typed: string;
  start: number;
  inComment: boolean;
}

export function cursorAt(tree: Tree, offset: number): Cursor {
  const { text } = tree;
  const block = tree.blocks.findLast(
    ({ open, span }) =>
      text[open - 1] === "{" &&
      open <= offset &&
      (offset < span.end || (offset === span.end && text[offset - 1] !== "}")),
  );
  const setting = (block ?? tree).settings.findLast(({ span }) => span.start <= offset);
  const line = lineStart(text, offset);
  const runsOn =
    setting &&
    setting.span.start < line &&
    (setting.span.end >= line || /^[,(]\s*$/.test(text.slice(setting.span.end - 1, line)));
  const cursor: Cursor = { block, tokens: [], brackets: [], typed: "", start: offset, inComment: false };
  for (
    let token = tokenAt(text, runsOn ? setting.span.start : line);
    token.start < offset;
    token = tokenAt(text, token.end)
  ) {
    const { tokens, brackets } = cursor;
    const inner = brackets.at(-1);
    const last = tokens.at(-1);
    if (token.end >= offset && token.type !== "sign" && token.type !== "newline") {
      return {
        ...cursor,
        typed: text.slice(token.start, offset),
        start: token.start,
        inComment: token.type === "comment",
      };
    }
    if (token.type === "newline" || token.type === "comment") continue;
    tokens.push(token);
    if (token.type !== "sign") continue;
    if (";{}".includes(token.text)) Object.assign(cursor, { tokens: [], brackets: [], operator: undefined });
    else if ("([".includes(token.text)) {
      brackets.push({ sign: token.text, owner: last?.type === "name" ? last.text : "", position: 0 });
    } else if (")]".includes(token.text)) brackets.pop();
    else if (token.text === "," && inner) Object.assign(inner, { position: inner.position + 1, label: undefined });
    else if (token.text === "=" && inner) inner.label = last?.text;
    else if ("=~".includes(token.text)) cursor.operator ??= token.text;
  }
  return cursor;
}
