// What a sheet's formulas say about their cells: whether the value was ever calculated, and whether it is a summary.
import { LIMITS } from "../../../language/limits";
import { rangeOf } from "./addresses";
import type { StoredCell } from "./cells";
import type { Attributes } from "./xml";

/** MAX and MIN are left out, since a survivor's time is often written as the MAX of the failures above it. */
const SUMMARY = /^(?:_xlfn\.)?(?:SUM|AVERAGE|MEDIAN|COUNTA?|STDEV(?:\.?[PS])?|SUBTOTAL)\((?:\d+, ?)?([^(),]+)\)$/i;
const LONGEST_SUMMARY = 200;

export class Formulas {
  /** For each column, the last line that an array formula fills. Only its first cell carries the formula. */
  private readonly arrayEnds: number[] = [];
  /** A formula that was dragged along is written once, and its other cells give only its number. */
  private readonly sharedSummaries = new Set<string>();
  private readonly columnsWithResults = new Set<number>();
  private readonly columnsWithZeros = new Set<number>();

  constructor(private readonly awaitsCalculation: boolean) {}

  noteArray({ t, ref = "" }: Attributes): void {
    const range = t === "array" ? rangeOf(ref) : undefined;
    if (!range) return;

    const end = Math.min(range.lastColumn + 1, LIMITS.columns.most);
    for (let column = range.firstColumn; column < end; column++) this.arrayEnds[column] = range.lastLine;
  }

  isInArray(line: number, column: number): boolean {
    return column < this.arrayEnds.length && line <= this.arrayEnds[column];
  }

  /** Whether the formula in this cell sums up cells above it in its own column. */
  isSummary(text: string, { si }: Attributes, line: number, column: number): boolean {
    if (text === "") return si !== undefined && this.sharedSummaries.has(si);

    const argument = text.length <= LONGEST_SUMMARY ? SUMMARY.exec(text)?.[1] : undefined;
    if (argument === undefined) return false;

    const range = rangeOf(argument);
    // The total row of an Excel table names its column, as in SUBTOTAL(109,[Hours]).
    const isTableTotal = /^SUBTOTAL.*\]\)$/i.test(text);
    const isAbove = range?.firstColumn === column && range.lastColumn === column && range.lastLine < line;
    if (isAbove && si !== undefined) this.sharedSummaries.add(si);
    return isAbove || isTableTotal;
  }

  /** Takes note of a formula's stored result, and says whether there is none. A text may rightly be "". */
  lacksResult({ type, value, inlineText }: StoredCell, column: number): boolean {
    if (value === "0" && type === "n") this.columnsWithZeros.add(column);
    else if (value || inlineText) this.columnsWithResults.add(column);
    else return type !== "str" || value === undefined;
    return false;
  }

  /** Programs that cannot calculate store 0 for each formula. Any other result in the column shows that one could. */
  hasPlaceholders(column: number): boolean {
    return this.awaitsCalculation && this.columnsWithZeros.has(column) && !this.columnsWithResults.has(column);
  }

  /** As when a spreadsheet has saved such zeros again, without calculating. */
  areAllZero(): boolean {
    return this.columnsWithZeros.size > 0 && this.columnsWithResults.size === 0;
  }
}
