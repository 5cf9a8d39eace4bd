// The spaces between the tokens of one line.
import type { Token } from "../syntax";

/** `runsOn`: the line goes on with a setting that began above it. */
export function spacedLine(line: readonly Token[], runsOn: boolean): string {
  return line.map((token, index) => gapBefore(line, index, runsOn) + token.text.trimEnd()).join("");
}

function gapBefore(line: readonly Token[], index: number, runsOn: boolean): string {
  if (index === 0) return "";
  const token = line[index];
  const previous = line[index - 1];

  // Comments are often lined up by hand.
  if (token.type === "comment") return " ".repeat(Math.max(1, token.start - previous.end));

  if (alwaysTouch(previous, token) || isSignOfValue(line, index - 1, runsOn)) return "";
  if (isTypedTight(line, index) || isTypedTight(line, index - 1)) return "";
  return " ";
}

function isOneOf(token: Token, signs: string): boolean {
  return token.type === "sign" && signs.includes(token.text);
}

function endsValue(token: Token | undefined): boolean {
  if (token === undefined || token.text === "at") return false;
  return token.type !== "sign" || isOneOf(token, ")]");
}

function alwaysTouch(left: Token, right: Token): boolean {
  if (isOneOf(left, "([^") || isOneOf(right, ",;)]^")) return true;
  const isCallOrSubscript = left.type === "name" && left.text !== "or" && isOneOf(right, "([");
  return isCallOrSubscript;
}

/** Whether this token is a + or - that belongs to the value after it, as in -1. */
function isSignOfValue(line: readonly Token[], index: number, runsOn: boolean): boolean {
  const token = line[index];
  if (!isOneOf(token, "+-") || endsValue(line[index - 1])) return false;

  // At the start of a line that runs on it may be an operator, and the analyst's own space tells.
  const isLeadingOperator = runsOn && index === 0 && token.end < line[index + 1].start;
  return !isLeadingOperator;
}

/** 0*29 and 1/3 stay tight if they were typed so. */
function isTypedTight(line: readonly Token[], index: number): boolean {
  const token = line[index];
  if (!isOneOf(token, "*/|") || !endsValue(line[index - 1])) return false;
  return line[index - 1].end === token.start && line[index + 1]?.start === token.end;
}
