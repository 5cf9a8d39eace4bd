// R and pandas print only as much of a data frame as fits. What is left out would be missing from the fit in silence.
import { counted } from "../../../language/wording";
import { Unreadable } from "../../faults";
import { cellsOf, type Grid } from "../grid";

export const IN_PARTS = "is broken into parts, to fit the console's width";
const SIGNS_OF_CUTS = [
  { sign: /^ *# (?:ℹ|i|…|\.\.\.) (?:with )?[\d,]+ more rows?\b/m, what: "leaves out rows" },
  { sign: /^ *# (?:ℹ|i|…|\.\.\.) (?:with )?[\d,]+ more variables?\b/m, what: "leaves out columns" },
  { sign: /^ *\[ reached (?:'max'|getOption)/m, what: "leaves out rows" },
  { sign: /^ *(?:\.{2,3} +\.{2,3}(?: |$)|--- *$)/m, what: "leaves out rows" },
  { sign: /^ .* {2}\\ *$/m, what: IN_PARTS },
];
/** The count of rows above a tibble, or below a frame of pandas. */
const STATED_ROWS = /^ *(?:# A tibble: ([\d,]+) [×x] |\[(\d+) rows x \d+ columns\])/m;
const SHORTENED = /…|\.\.\.$|\w~$/;

export function cutPrint(what: string, line: number): Unreadable {
  const message =
    `This print of a data frame ${what}, so it is not the whole table.\n` +
    'Save the frame as a file: write.csv(frame, "data.csv") in R, or frame.to_csv("data.csv") in pandas.';
  return new Unreadable("bad-file", message, { line, column: 1 });
}

export function refuseCutPrint(text: string, linesAbove: number): void {
  for (const { sign, what } of SIGNS_OF_CUTS) {
    const at = text.search(sign);
    if (at >= 0) throw cutPrint(what, linesAbove + text.slice(0, at).split(/\r\n?|\n/).length);
  }
}

export function refuseCutCells(grid: Grid): void {
  for (let row = 0; row < grid.rows; row++) {
    const cut = cellsOf(grid, row).find((cell) => SHORTENED.test(cell));
    if (cut === undefined) continue;
    throw cutPrint(cut === "..." ? "leaves out columns" : `shortens a cell to "${cut}"`, grid.line(row));
  }
}

/** For a grid whose comments are kept apart from it. The fault is put at its last row. */
export function refuseCutByComments(comments: string, grid: Grid): void {
  const cut = SIGNS_OF_CUTS.find(({ sign }) => sign.test(comments));
  if (cut) throw cutPrint(cut.what, grid.line(grid.rows - 1));
  refuseMissingRows(comments, grid);
}

/** The note of a cut is easily left behind when a print is copied. */
export function refuseMissingRows(text: string, grid: Grid): void {
  const match = STATED_ROWS.exec(text);
  const stated = Number((match?.[1] ?? match?.[2])?.replaceAll(",", ""));
  const shown = grid.rows - 1;
  if (shown < stated) throw cutPrint(`shows ${shown} of ${counted(stated, "row")}`, grid.line(shown));
}
