// The table of B-lives, to read and to copy.
import type { EstimateResult } from "../../api/results";
import { plain } from "../../language/wording";
import { oneLine } from "../../report/export/one-line";
import { methodWords, recommendedRange } from "../summary/ranges";
import { styleOf, type Setting } from "./answers";
import type { Worked } from "./estimates";
import { methodNote } from "./method-note";
import { farAgeRemarks, isFarInAge } from "./remarks";
import type { BLives } from "./sheet";

export const B_SHARES = [0.001, 0.01, 0.05, 0.1, 0.2, 0.5];

const COPIED_DIGITS = 6;

const labelOf = (row: number): string => `B${plain(100 * B_SHARES[row])}`;

/** The estimate and its two ends. An end that was not asked for is NaN. */
function numbersOf(result: EstimateResult): number[] {
  const { ends = [NaN, NaN], sides } = recommendedRange(result) ?? {};
  return [result.mle, sides === "upper" ? NaN : ends[0], sides === "lower" ? NaN : ends[1]];
}

function methodOf({ result }: Worked, level: number): string | undefined {
  const range = recommendedRange(result);
  return range && methodWords(range, level);
}

/** Each row has its formula and method, so that it still says what it is wherever it is pasted. */
function copyOf(lives: readonly Worked[], formulas: readonly string[], { level, unit }: Setting): string {
  const inUnit = unit ? ` (${unit})` : "";
  const header = ["B-life", `Estimate${inUnit}`, `Lower${inUnit}`, `Upper${inUnit}`, "Interval", "Formula"];
  const rows = lives.map((life, row) => [
    labelOf(row),
    ...numbersOf(life.result).map((value) => (Number.isNaN(value) ? "" : plain(value, COPIED_DIGITS))),
    (methodOf(life, level) ?? "no interval") + (life.far ? ", far outside the data" : ""),
    formulas[row],
  ]);
  return [header, ...rows].map((cells) => `${cells.map(oneLine).join("\t")}\n`).join("");
}

/** `lives` and `formulas` have one for each of `B_SHARES`. */
export function bLivesOf(lives: readonly Worked[], formulas: readonly string[], setting: Setting): BLives {
  const { fit, level, unit } = setting;
  const rows = lives.map((life, row) => {
    const style = styleOf("time", life.result);
    const cells = numbersOf(life.result).map((value) => style.bare(value));
    return { label: labelOf(row), cells, isFarOut: isFarInAge(life) };
  });
  const named = lives.map((life, row): [string, Worked] => [labelOf(row), life]);
  return {
    rows,
    note: methodNote(lives.map((life, row) => ({ label: labelOf(row), method: methodOf(life, level) }))),
    remarks: farAgeRemarks(named, fit, unit),
    copy: copyOf(lives, formulas, setting),
  };
}
