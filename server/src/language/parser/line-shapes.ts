// Tells what a line is from its look alone, where there are no tokens to go by: in a table, and after a mistake.
import { NAME_PATTERN } from "../syntax";
import type { Vocabulary } from "../words";

// The repeats are bounded, so that a very long line is no slower to judge.
/** Excel's `sep=;` line belongs to the table. */
const DATA_SETTING = new RegExp(`^\\s*(?!sep\\s*=)${NAME_PATTERN}\\s*(?:\\[.{0,2000}\\]\\s*)?=`, "iu");
const STATEMENT = new RegExp(`^\\s*(?:\\}|${NAME_PATTERN}[^=~({#]{0,200}[=~{])`, "u");
const BLOCK_END = /^\s*\}\s*(?:#.*)?$/;
const COMMENT = /^\s*#/;
const SIGN_OF_SYNTAX = /[=#{}]/;

/** Matches a line that starts one of these blocks. */
export function blockHeadPattern(vocabulary: Vocabulary): RegExp {
  const kinds = [...vocabulary.keys()].join("|");
  return new RegExp(`^\\s*(?:${kinds})\\b[^={#]{0,200}\\{`);
}

/** Whether the line starts a setting or a block, or ends a block. */
export function startsStatement(line: string): boolean {
  return STATEMENT.test(line);
}

/** Whether a line of a `data` block is anything but a setting, a comment, the block's end or the next block's head. */
export function isTableRow(line: string, blockHead: RegExp): boolean {
  // This one test settles nearly every row.
  if (!SIGN_OF_SYNTAX.test(line)) return true;
  return !(DATA_SETTING.test(line) || COMMENT.test(line) || BLOCK_END.test(line) || blockHead.test(line));
}
