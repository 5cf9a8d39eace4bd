// The formatter. It works on tokens, so comments and the analyst's line breaks stay where they are.
import { parse } from "../parser";
import { textOf, type Span } from "../positions";
import { Problems } from "../problems";
import type { Token, Tree } from "../syntax";
import type { Vocabulary } from "../words";
import { spacedLine } from "./spacing";
import { alignTable, isBlank } from "./table";

const INDENT = "  ";
const BYTE_ORDER_MARK = "\ufeff";

/** The text in the standard layout, or nothing while it has syntax errors. */
export function format(text: string, vocabulary: Vocabulary): string | undefined {
  const problems = new Problems();
  const tree = parse(text, vocabulary, problems);
  if (problems.errors > 0) return undefined;

  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  const lineBreak = text.includes("\r\n") ? "\r\n" : "\n";
  const lines = new Formatter(tree).allLines();
  return mark + lines.map((line) => line + lineBreak).join("");
}

interface AlignedRow {
  /** Where it was in the text. */
  start: number;
  text: string;
}

/** The rows of every pasted table, in the order of the text. */
function alignedRows({ blocks, text }: Tree): AlignedRow[] {
  return blocks.flatMap(({ table }) => {
    const typed = table.map((row) => textOf(text, row));
    return alignTable(typed, INDENT).map((aligned, index) => ({ start: table[index].start, text: aligned }));
  });
}

class Formatter {
  private readonly lines: string[] = [];
  private readonly settings: Span[];
  private readonly rows: AlignedRow[];
  private nextRow = 0;
  private openBlocks = 0;

  constructor(private readonly tree: Tree) {
    const inBlocks = tree.blocks.flatMap((block) => block.settings);
    this.settings = [...tree.settings, ...inBlocks].map(({ span }) => span);
    this.rows = alignedRows(tree);
  }

  allLines(): string[] {
    let line: Token[] = [];
    for (const token of this.tree.tokens) {
      if (token.type === "newline") {
        this.addLine(line);
        line = [];
      } else if (token.type === "row") {
        this.addRowsUpTo(token.end);
      } else {
        line.push(token);
      }
    }

    this.addLine(line);
    this.dropBlankLine();
    return this.lines;
  }

  private addLine(line: readonly Token[]): void {
    if (line.length === 0) {
      this.addBlankLine();
      return;
    }

    const [first] = line;
    const closesBlock = first.text === "}";
    if (closesBlock) this.dropBlankLine();

    const runsOn = this.settings.some(({ start, end }) => start < first.start && first.start < end);
    const depth = this.openBlocks + (runsOn ? 1 : 0) - (closesBlock ? 1 : 0);
    this.lines.push(INDENT.repeat(Math.max(0, depth)) + spacedLine(line, runsOn));

    for (const { text } of line) {
      if (text === "{") this.openBlocks++;
      if (text === "}") this.openBlocks--;
    }
  }

  private addRowsUpTo(offset: number): void {
    while (this.nextRow < this.rows.length && this.rows[this.nextRow].start <= offset) {
      const { text } = this.rows[this.nextRow];
      if (isBlank(text)) this.addBlankLine();
      else this.lines.push(text);
      this.nextRow++;
    }
  }

  /** Never two in a row, nor one at the start of the text or of a block. */
  private addBlankLine(): void {
    const last = this.lines.at(-1);
    if (last && !last.endsWith("{")) this.lines.push("");
  }

  private dropBlankLine(): void {
    if (this.lines.at(-1) === "") this.lines.pop();
  }
}
