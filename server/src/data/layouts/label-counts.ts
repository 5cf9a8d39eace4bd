// The account of a column's labels: how many units each stood for, and what they were read as.
import type { Reading } from "../../api/results";
import { shorten } from "../../language/wording";
import type { LabelColumn } from "../columns/label-column";
import { labelKey } from "../columns/labels";
import { everyCause, membersOf } from "../rows";

export type LabelLine = Reading["labels"][number];

const MOST_LINES = 60;
const LONGEST_LABEL = 100;
const UNSEEN = -1;

export function describeCauses(set: number, causes: readonly string[]): string {
  if (set === 0) return "survivor";
  if (set === everyCause(causes.length) && causes.length > 1) return "failure, cause unknown";

  const names = membersOf(set).map((cause) => causes[cause]);
  return `failure from ${names.join(" or ")}`;
}

export class LabelCounts {
  /** Nearly every label is read one way only, so its first set of causes is counted apart from the slower maps. */
  private readonly firstSets: Int32Array;
  private readonly unitsOfFirstSets: Float64Array;
  private readonly unitsOfOtherSets: (Map<number, number> | undefined)[] = [];

  constructor(private readonly column: LabelColumn) {
    this.firstSets = new Int32Array(column.labels.length).fill(UNSEEN);
    this.unitsOfFirstSets = new Float64Array(column.labels.length);
  }

  add(i: number, set: number, units: number): void {
    const label = this.column.indices[i];
    if (this.firstSets[label] === UNSEEN) this.firstSets[label] = set;
    if (this.firstSets[label] === set) {
      this.unitsOfFirstSets[label] += units;
      return;
    }

    const others = this.unitsOfOtherSets[label] ?? new Map<number, number>();
    others.set(set, (others.get(set) ?? 0) + units);
    this.unitsOfOtherSets[label] = others;
  }

  /** A line for each label and meaning. Spellings of one label share a line, and so do all labels past the limit. */
  lines(headers: readonly string[], describe: (set: number) => string): LabelLine[] {
    const column = headers[this.column.column];
    const lines = new Map<string, LabelLine>();
    const keyOf = (set: number, label: string): string => `${set} ${labelKey(label)}`;

    for (const [index, text] of this.column.labels.entries()) {
      for (const { set, units } of this.countsOf(index)) {
        const label = lines.size < MOST_LINES || lines.has(keyOf(set, text)) ? text : "(other labels)";
        const key = keyOf(set, label);
        const line = lines.get(key);
        if (line) line.units += units;
        else lines.set(key, { column, label: shorten(label, LONGEST_LABEL), meaning: describe(set), units });
      }
    }
    return [...lines.values()];
  }

  private countsOf(label: number): { set: number; units: number }[] {
    if (this.firstSets[label] === UNSEEN) return [];

    const others = Array.from(this.unitsOfOtherSets[label] ?? [], ([set, units]) => ({ set, units }));
    return [{ set: this.firstSets[label], units: this.unitsOfFirstSets[label] }, ...others];
  }
}
