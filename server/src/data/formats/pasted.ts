// A table typed in the study. It is read as a file whose other lines are blank, so its line numbers are the study's.
import { locator, type Span } from "../../language/positions";
import type { Problems } from "../../language/problems";
import type { DataBlock } from "../../language/study";
import { counted } from "../../language/wording";
import type { Place } from "../faults";
import type { Grid } from "./grid";
import type { Recognise } from "./header";
import { COMMENTED_ROW, tableOf, type Table } from "./table";
import { refuseCutByComments } from "./text/cut-prints";
import { textGrid } from "./text/delimited";
import { SPACE } from "./text/separator";

const LONGEST_LINE_BREAK = "\r\n".length;

export class PastedTable {
  private readonly text: string;
  /** Each row's span, at the index of its line. */
  private readonly rowsByLine: Span[] = [];

  constructor(
    private readonly block: DataBlock,
    private readonly studyText: string,
  ) {
    const locate = locator(studyText);
    let text = "";
    let lastLine = 1;
    let lastEnd = -Infinity;

    for (const row of block.table) {
      const followsLastRow = row.start - lastEnd <= LONGEST_LINE_BREAK;
      const line = followsLastRow ? lastLine + 1 : locate(row.start).line;
      text += "\n".repeat(line - lastLine) + studyText.slice(row.start, row.end);
      this.rowsByLine[line] = row;
      lastLine = line;
      lastEnd = row.end;
    }
    this.text = text;
  }

  open(recognise: Recognise, problems: Problems): Table {
    const linesAbove = /^\n*/.exec(this.text)?.[0].length ?? 0;
    const grid = textGrid(this.text.slice(linesAbove), recognise, linesAbove);
    if (grid.delimiter === SPACE) this.refuseCutTibble(grid);

    const table = tableOf(grid, recognise);
    this.accountForComments(table, problems);
    return { ...table, outerTexts: this.commentLines() };
  }

  /** From this place to the end of its row. */
  spanAt({ line, column }: Place): Span {
    const row = this.rowsByLine[line] ?? this.block.span;
    const lastCharacter = Math.max(row.start, row.end - 1);
    return { start: Math.min(row.start + column - 1, lastCharacter), end: row.end };
  }

  /** A tibble says in comments how many rows it has and what it leaves out. */
  private refuseCutTibble(grid: Grid): void {
    refuseCutByComments(this.commentLines().join("\n"), grid);
  }

  private commentLines(): string[] {
    const lines = this.studyText.slice(this.block.open, this.block.end).split(/\r\n?|\n/);
    return lines.filter((line) => line.trimStart().startsWith("#"));
  }

  /** The parser takes comments out of the table, and with them any row that starts with a serial number like #101. */
  private accountForComments({ grid, headers, notes }: Table, problems: Problems): void {
    const tableStart = this.block.table[0].start;
    const comments = [...this.studyText.slice(tableStart, this.block.end).matchAll(/^[ \t]*#(.*)/gm)];
    if (comments.length > 0) notes.push(`Passed over ${counted(comments.length, "comment")}.`);

    const looksLikeRow = (text: string): boolean =>
      /^\d/.test(text) && text.split(grid.delimiter).length >= headers.length;
    const suspect = comments.find(([, afterMark]) => looksLikeRow(afterMark));
    if (!suspect) return;

    const start = tableStart + suspect.index;
    problems.warn("commented-row", { start, end: start + suspect[0].length }, COMMENTED_ROW);
  }
}
