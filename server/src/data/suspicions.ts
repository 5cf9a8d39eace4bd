// Signs that a table which reads without error has been misunderstood. Each would change the answer, so each gets a warning.
import { insertLines } from "../language/problems";
import type { DataBlock } from "../language/study";
import { folded } from "../language/syntax";
import { cellsOf, placeOf } from "./formats/grid";
import { looksNumeric, type Caution, type Table } from "./columns/header";
import { labelKey } from "./columns/labels";
import { columnName, type Roles } from "./columns/roles";
import { bareWords, LOOKS_LIKE_STRESS, STATUS_WORDS } from "./columns/synonyms";

const SUMMARY_WORD =
  /^(?:(?:grand |sub-?)?totals?|totale|totaal|sum|summe|suma|somme|gesamt|average|avg|mean|median|mittelwert|moyenne|std\.? ?dev|mtbf|mttf)\s*:?$/i;

/** The word that marks a row as a total, if one of these columns has it. */
export function summaryWord({ grid }: Table, row: number, columns: readonly number[]): string | undefined {
  for (const column of columns) {
    const cell = grid.cell(row, column);
    if (cell.length > 2 && cell.length < 14 && cell.charCodeAt(0) > 64 && SUMMARY_WORD.test(cell)) return cell;
  }
  return undefined;
}

/** A last row with no label, whose time is the sum of the others. */
export function unlabelledTotal({ grid, body, headers }: Table, time: (i: number) => number): Caution[] {
  const last = body.length - 1;
  if (last < 3) return [];
  let sum = 0;
  for (let i = 0; i < last; i++) sum += time(i) || 0;
  const sparse =
    headers.length === 1 ||
    cellsOf(grid, body[last]).filter((cell) => cell).length < cellsOf(grid, body[0]).filter((cell) => cell).length;
  return sparse && Math.abs(sum - time(last)) < 1e-9 * sum
    ? [
        {
          code: "total-row",
          message:
            "This time is the sum of all above it, and was read as one more unit.\nIf it is a total, remove the row.",
          at: placeOf(grid, body[last], 0),
        },
      ]
    : [];
}

const SURVIVOR_WORDS = /suspen|surviv|censor|running|at risk|in service|unfailed|not failed|withdrawn/;
const COUNT_WORDS = /\b(count|qty|quantity|freq|frequency|pcs|pieces|anzahl|menge|nombre|(number|no) of)\b/;

export function unusedColumns(
  table: Table,
  { unused, sources }: Roles,
  block: DataBlock,
  hasStress: boolean,
  allFailed: boolean,
): Caution[] {
  const { grid, body, headers } = table;
  const ignored = block.ignore.map(({ name }) => folded(name));
  return unused
    .filter((c) => headers[c] !== "" && !ignored.includes(folded(headers[c])))
    .flatMap((column): Caution[] => {
      const name = columnName(headers[column]);
      const words = bareWords(headers[column]);
      const labels = [
        ...new Set(Array.from(body.subarray(0, allFailed ? 20_000 : 200), (row) => grid.cell(row, column))),
      ].map(labelKey);
      const numeric = labels.some(looksNumeric) && labels.every((label) => label === "" || looksNumeric(label));
      const caution = (code: string, what: string, advice: string, ...lines: string[]): Caution[] => [
        {
          code,
          message: `${what}\n${advice}; if not, confirm with ignore = ${name}.`,
          at: placeOf(grid, table.headerRow, column),
          fixes: [...lines, `ignore = ${name}`].map((line) => insertLines(`Add ${line}`, block.open, [line])),
        },
      ];
      if (!hasStress && LOOKS_LIKE_STRESS.test(words)) {
        return caution(
          "unused-stress",
          `${name} looks like a stress, but the study has no stress block, so all rows are pooled.`,
          "If it is one, add a stress block or choose a level with keep",
        );
      }
      if (numeric && SURVIVOR_WORDS.test(words) && !labels.every((label) => /^[01]?$/.test(label))) {
        return caution(
          "unused-survivors",
          `${name} looks as if it holds survivors, and was not used.`,
          "If it does, give them rows of their own, marked in a status column",
        );
      }
      if (numeric && !sources.has("count") && COUNT_WORDS.test(words)) {
        return caution(
          "unused-count",
          `${name} looks like a count, but each row was read as one unit.`,
          `If it is one, add count = ${name}`,
          `count = ${name}`,
        );
      }
      if (numeric && !block.roles.has("time") && /\b(at|to) fail/.test(words)) {
        return caution(
          "unused-time",
          `${name} looks like the time of failure, but another column was used.`,
          `If it is, add time = ${name}`,
          `time = ${name}`,
        );
      }
      const marks =
        labels.some((label) => STATUS_WORDS.censored.has(bareWords(label)) && label.length > 1) ||
        (labels.length >= 2 && labels.length <= 4 && body.length > labels.length);
      return allFailed && marks
        ? caution(
            "unused-status",
            `Every row was read as a failure, and ${name} was not used.`,
            `If it marks survivors, add status = ${name}`,
            `status = ${name}`,
          )
        : [];
    });
}

/** A stray quote, or a ditto mark, joins the rows up to the next one into a single cell. */
export function swallowedRows({ grid, body, headers }: Table): Caution[] {
  const looksLikeRow = (line: string): boolean =>
    line.split(grid.delimiter).length >= headers.length && /\d/.test(line);
  const row =
    grid.delimiter.length !== 1
      ? undefined
      : body.find(
          (r) =>
            (r + 1 === grid.rows || grid.line(r + 1) > grid.line(r) + 1) &&
            cellsOf(grid, r).some((cell) =>
              cell
                .split(/\r\n?|\n/)
                .slice(1)
                .some(looksLikeRow),
            ),
        );
  return row === undefined
    ? []
    : [
        {
          code: "swallowed-rows",
          message:
            'A quoted cell that starts here runs over lines that look like data, so those were not read as rows.\nIf the " is a ditto mark or a slip, remove it.',
          at: placeOf(grid, row, 0),
        },
      ];
}
