// The formatter. It works on tokens, so comments and the analyst's line breaks stay where they are.
import { parse } from "./parser";
import { Problems } from "./problems";
import type { Block, Token } from "./syntax";
import type { Vocabulary } from "./words";

const INDENT = "  ";
const RULE_CELL = /^:?-+:?$/;

/** A table's lines, aligned where that cannot change how they are read; otherwise as they are. */
function alignTable(lines: string[]): string[] {
  const filled = lines.filter((line) => line.trim() !== "");
  const mark = ["|", ";", ","].find((each) => filled[0]?.includes(each));
  if (
    !mark ||
    filled.some((line) => /["\t]/.test(line)) ||
    (mark === "|" && !filled.every((line) => /^\s*\|.*\|\s*$/.test(line)))
  ) {
    return lines;
  }
  const cellsOf = (line: string): string[] =>
    (mark === "|" ? line.trim().slice(1, -1) : line).split(mark).map((cell) => cell.trim());
  const rows = filled.map(cellsOf);
  // In "1,234, 2" the spacing tells a thousands separator from a delimiter.
  if (rows.some((row) => row.length !== rows[0].length || row.some((cell) => /\s\s/.test(cell)))) return lines;
  const widths = rows[0].map((_, c) =>
    rows.reduce((widest, row) => Math.max(widest, mark === "|" && RULE_CELL.test(row[c]) ? 3 : row[c].length), 0),
  );
  return lines.map((line) => {
    if (line.trim() === "") return "";
    const cells = cellsOf(line);
    if (mark !== "|") {
      return (
        INDENT + cells.map((cell, c) => (c + 1 < cells.length ? (cell + mark).padEnd(widths[c] + 2) : cell)).join("")
      ).trimEnd();
    }
    const isRule = cells.every((cell) => RULE_CELL.test(cell));
    return `${INDENT}| ${cells.map((cell, c) => (isRule ? "-".repeat(widths[c]) : cell.padEnd(widths[c]))).join(" | ")} |`;
  });
}

const isValueEnd = (token: Token | undefined): boolean =>
  token !== undefined && (token.type !== "sign" || ")]".includes(token.text)) && token.text !== "at";

function gapBefore(line: readonly Token[], i: number, runsOn: boolean): string {
  const token = line[i];
  const last = line[i - 1];
  const sign = (candidate: Token, signs: string): boolean =>
    candidate.type === "sign" && signs.includes(candidate.text);
  if (token.type === "comment") return " ".repeat(Math.max(1, token.start - last.end));
  if (sign(token, ",;)]") || sign(last, "([") || sign(token, "^") || sign(last, "^")) return "";
  if (sign(token, "([") && last.type === "name" && last.text !== "or") return "";
  if (sign(last, "+-") && !isValueEnd(line[i - 2]) && !(runsOn && i === 1 && last.end < token.start)) return "";
  // 0*29 and 1/3 stay tight if they were typed so.
  const tight = (at: number): boolean =>
    sign(line[at], "*/|") &&
    line[at - 1]?.end === line[at].start &&
    line[at + 1]?.start === line[at].end &&
    isValueEnd(line[at - 1]);
  return tight(i) || tight(i - 1) ? "" : " ";
}

/** The text in the standard layout, or nothing while it has syntax errors. */
export function format(text: string, vocabulary: Vocabulary): string | undefined {
  const problems = new Problems();
  const tree = parse(text, vocabulary, problems);
  if (problems.errors > 0) return undefined;
  const tableLines = new Map<number, string>();
  const addTable = ({ table }: Block): void =>
    alignTable(table.map(({ start, end }) => text.slice(start, end))).forEach((line, i) =>
      tableLines.set(table[i].start, line),
    );
  tree.blocks.forEach(addTable);
  const rowStarts = [...tableLines.keys()];
  const settings = [...tree.settings, ...tree.blocks.flatMap((block) => block.settings)].map(({ span }) => span);

  const out: string[] = [];
  let line: Token[] = [];
  let depth = 0;
  let nextRow = 0;
  const endLine = (): void => {
    if (line.length === 0) {
      if (out.length > 0 && out.at(-1) !== "" && !out.at(-1)?.endsWith("{")) out.push("");
      return;
    }
    const [first] = line;
    const runsOn = settings.some(({ start, end }) => start < first.start && first.start < end);
    if (first.text === "}" && out.at(-1) === "") out.pop();
    const indent = INDENT.repeat(Math.max(0, depth + Number(runsOn) - Number(first.text === "}")));
    out.push(
      indent + line.map((token, i) => (i > 0 ? gapBefore(line, i, runsOn) : "") + token.text.trimEnd()).join(""),
    );
    for (const token of line) depth += Number(token.text === "{") - Number(token.text === "}");
    line = [];
  };
  for (const token of tree.tokens) {
    if (token.type === "newline") endLine();
    else if (token.type !== "row") line.push(token);
    else {
      for (; rowStarts[nextRow] <= token.end; nextRow++) {
        const row = tableLines.get(rowStarts[nextRow]) ?? "";
        if (row.trim() === "") endLine();
        else out.push(row);
      }
    }
  }
  endLine();
  if (out.at(-1) === "") out.pop();
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  return (text.startsWith("\ufeff") ? "\ufeff" : "") + out.map((each) => each + lineBreak).join("");
}
