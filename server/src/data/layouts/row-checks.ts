// Faults that a row can have in any layout: stray cells, a total, a number that cannot be read, an impossible count.
import { LIMITS, overLimit } from "../../language/limits";
import { quoted } from "../../language/syntax";
import { plain, shorten } from "../../language/wording";
import type { NumericColumn } from "../columns/differences";
import { columnName } from "../columns/names";
import { NOT_A_NUMBER } from "../columns/numbers";
import { mayMeanSurvivor, roleOf } from "../columns/synonyms";
import { badRow, type Refusal } from "../faults";
import { cellsOf } from "../formats/grid";
import type { Table } from "../formats/table";
import { holdsGrades } from "../summary-rows";
import { looksLikeStress } from "../stress-relations";
import { heads } from "./tallies/headers";

/** A row's refusal, and the column at which to show it. */
export interface RowFault {
  refusal: Refusal;
  column: number;
}

const SUMMARY_WORD =
  /^(?:(?:grand |sub-?)?totals?|totale|totaal|sum|summe|suma|somme|gesamt|average|avg|mean|median|mittelwert|moyenne|std\.? ?dev|mtbf|mttf)\s*:?$/i;
const SURVIVORS_HEADING =
  /^(?:(?:suspended|censored|surviving|unfailed|running) (?:units|samples|specimens|parts|items|times|data):?|(?:suspensions|survivors|run-?outs):?|(?:suspended|censored|survived):)$/i;
const AVERAGE = /^(?:average|avg|mean|median)$/i;
const LETTER_A = 65;
const COLUMNS_SEARCHED_FOR_SUMMARY = 3;

/** The tests of length and first letter spare most cells the pattern. */
function isSummaryWord(cell: string): boolean {
  return cell.length > 2 && cell.length < 14 && cell.charCodeAt(0) >= LETTER_A && SUMMARY_WORD.test(cell);
}

const ADVICE_BY_LOOK = [
  {
    look: /^[<>]?[\d.,]+\+? ?\(? ?(?:[x×] ?\d+|\d+ ?(?:[x×]|pcs|units))\)?$/i,
    advice: "If it stands for several units, write the time once for each, or give the table a count column.",
  },
  { look: /^[\d.,]+ ?\+$|^[<>]/, advice: "Only a unit's own time can be marked so; leave only the number here." },
  {
    look: /^[\d.,]+ ?\*+$|^\*[\d.,]+$/,
    advice: "If * marks a survivor's time, write + after the number instead, as in 1200+; if a footnote, remove it.",
  },
  {
    look: /^[\d.,]+ ?(?:k|M|mio\.?|million|thousand)\+?$/i,
    advice: "If that means thousands or millions, write the number in full, as 152000 for 152k.",
  },
  {
    look: /^[\d.,]+ ?[fsc]$/i,
    advice: "Write a survivor as 1200+ and a failure as 1200, or put the letters in a status column.",
  },
  {
    look: /^(?:the )?(?:remaining|rest|others?)\b|\b(?:survived|suspended|still running)\b/i,
    advice: "If these are survivors, give their age, as in 1200+, and their number in a column headed count.",
  },
  { look: /^\d+:\d\d/, advice: "Give a duration as a plain number, such as 12.5 hours, or in a workbook as [h]:mm." },
  { look: /^[\d.]+([,; ]+[\d.]+){2}/, advice: "Give one time on each row, or list them with failures = …" },
  { look: /\d.*[-/.].*[-/.]/, advice: "Check the date; 2024-01-31 is the safest form." },
];
export const FOR_TABLE_ON_ITS_SIDE = "If the table lies on its side, turn it, so that each readout is a row.";
const FOR_SURVIVOR = "If this unit survived, write the age that it reached, as in 1200+. Do not remove the row.";
const FOR_WORDS =
  "If the words mean that the unit had not failed, write its age like 1482+: a bare number is a failure.";
const GENERAL_ADVICE =
  "Leave only the number in the cell, or remove the row if it is a total or a note. " +
  "If it marks units that had not failed, keep the row and write their age like 1200+.";

export class RowChecks {
  private readonly summaryColumns: number[];
  private readonly columnsWithBadCells: NumericColumn[];
  private readonly columnsLackingNumbers: NumericColumn[];

  /** Known from whole columns, which spares each row its checks. */
  private readonly hasNoFaults: boolean;

  constructor(
    private readonly table: Table,
    numericColumns: readonly NumericColumn[],
    unusedColumns: readonly number[],
  ) {
    this.summaryColumns = unusedColumns.slice(0, COLUMNS_SEARCHED_FOR_SUMMARY);
    this.columnsWithBadCells = numericColumns.filter(({ values }) => values.includes(NOT_A_NUMBER));
    this.columnsLackingNumbers = [
      ...this.columnsWithBadCells,
      ...numericColumns.filter(({ values }) => values.includes(NaN)),
    ];
    this.hasNoFaults = this.summaryColumns.length + this.columnsLackingNumbers.length === 0 && !hasWideRow(table);
  }

  faultAt(i: number): RowFault | undefined {
    if (this.hasNoFaults) return undefined;

    const row = this.table.body[i];
    return this.survivorsHeading(i) ?? this.strayCell(row) ?? this.summaryLabel(row) ?? this.unreadableNumber(i);
  }

  /** The usual advice for a note, to remove it, would turn the rows below into failures. */
  private survivorsHeading(i: number): RowFault | undefined {
    const { grid, body } = this.table;
    if (!this.lacksNumber(i) || i === body.length - 1) return undefined;
    if (!SURVIVORS_HEADING.test(cellsOf(grid, body[i]).join(" ").trim())) return undefined;

    const message =
      "This heading says that the rows below are survivors, but headings are not read.\n" +
      "Mark those rows in a status column, or write their times like 1200+. Only then remove the heading.";
    return { refusal: badRow(message), column: 0 };
  }

  private lacksNumber(i: number): boolean {
    for (const { values } of this.columnsLackingNumbers) {
      if (Number.isNaN(values[i]) || values[i] === NOT_A_NUMBER) return true;
    }
    return false;
  }

  /** In a workbook, cells beside the table are notes; in text they mean that the row was split wrongly. */
  private strayCell(row: number): RowFault | undefined {
    const { grid, headers } = this.table;
    const isWorkbook = grid.isNumber !== undefined;
    if (isWorkbook) return undefined;

    for (let column = headers.length; column < grid.width(row); column++) {
      if (grid.cell(row, column) === "") continue;

      const message =
        `This row has ${grid.width(row)} cells, but the header has ${headers.length}.\n` +
        "Put quotes round a cell that holds the separator, such as a number with a decimal comma. " +
        "If the row lists several times, give each a row of its own.";
      return { refusal: badRow(message), column };
    }
    return undefined;
  }

  private summaryLabel(row: number): RowFault | undefined {
    for (const column of this.summaryColumns) {
      const cell = this.table.grid.cell(row, column);
      if (!isSummaryWord(cell) || (AVERAGE.test(cell) && holdsGrades(this.table, column))) continue;

      const message =
        `This row is marked ${quoted(cell)}, so it is a summary and not a unit.\n` +
        "Remove it; or, if it is a unit, change the label.";
      return { refusal: badRow(message), column: 0 };
    }
    return undefined;
  }

  private unreadableNumber(i: number): RowFault | undefined {
    const { grid, body, headers } = this.table;
    for (const { column, values } of this.columnsWithBadCells) {
      if (values[i] !== NOT_A_NUMBER) continue;
      return { refusal: unreadableCell(grid.cell(body[i], column), headers[column]), column };
    }
    return undefined;
  }
}

function hasWideRow({ grid, body, headers }: Table): boolean {
  for (let i = 0; i < body.length; i++) {
    if (grid.width(body[i]) > headers.length) return true;
  }
  return false;
}

function unreadableCell(cell: string, header: string): Refusal {
  const otherwise = heads("tested", cell) ? FOR_TABLE_ON_ITS_SIDE : GENERAL_ADVICE;
  const byLook = ADVICE_BY_LOOK.find(({ look }) => look.test(cell))?.advice;
  const advice = mayMeanSurvivor(cell) ? FOR_SURVIVOR : (byLook ?? otherwise);
  const where = `${quoted(shorten(cell, 40))} under ${columnName(header)}`;
  const caveat = mayHideSurvivor(cell, header) && !advice.includes("+") ? `${FOR_WORDS}\n` : "";
  return badRow(`${where} cannot be read as a number or a date.\n${caveat}${advice}`);
}

/** Tidying such a cell down to its number would make a failure of it. */
function mayHideSurvivor(cell: string, header: string): boolean {
  const holdsCounts = roleOf(header) === "count" || heads("tested", header) || heads("removed", header);
  return /\d/.test(cell) && /\p{L}/u.test(cell) && !holdsCounts && !looksLikeStress(header);
}

export function impossibleCount(units: number): Refusal | undefined {
  if (units > LIMITS.count.most) return badRow(overLimit("count"), "limit");
  if (Number.isInteger(units) && units >= 0) return undefined;
  return badRow(`The count ${plain(units)} is not a whole number of units.\nCorrect it.`);
}
