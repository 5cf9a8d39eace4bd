// New samples of the observed units, drawn with replacement.
import { rowsByLevel, type Rows } from "../../data/rows";
import type { Random } from "../../math/random";
import type { Sampler } from "./sampler";

/** The groups of rows within which units are resampled: the levels, or all rows where most levels are one unit. */
export function strataOf(rows: Rows, levels: number): number[][] {
  const groups = rowsByLevel(rows, levels);
  const isOneUnit = (group: number[]): boolean => group.length === 1 && rows.count[group[0]] === 1;
  const stressIsContinuous = groups.filter(isOneUnit).length > levels / 2;
  return stressIsContinuous ? [groups.flat()] : groups;
}

interface Stratum {
  indices: number[];
  units: number;
  /** Absent where the stratum is drawn row by row. */
  rowOfUnit?: Int32Array;
}

/** With more units than this in the mean row, a binomial for each row costs less than a draw for each unit. */
const MOST_UNITS_PER_ROW = 20;

function stratumOf(rows: Rows, indices: number[]): Stratum {
  const units = indices.reduce((sum, i) => sum + rows.count[i], 0);
  if (units > MOST_UNITS_PER_ROW * indices.length) return { indices, units, rowOfUnit: undefined };

  const rowOfUnit = Int32Array.from(indices.flatMap((i) => new Array<number>(rows.count[i]).fill(i)));
  return { indices, units, rowOfUnit };
}

export class Resampler implements Sampler {
  private readonly strata: Stratum[];
  /** The units drawn from each row. */
  private readonly counts: Float64Array;

  constructor(
    private readonly rows: Rows,
    levels: number,
  ) {
    this.counts = new Float64Array(rows.length);
    this.strata = strataOf(rows, levels).map((indices) => stratumOf(rows, indices));
  }

  draw(random: Random, into: Rows): boolean {
    const { rows, counts } = this;
    counts.fill(0);
    for (const { indices, units, rowOfUnit } of this.strata) {
      if (rowOfUnit) this.drawByUnit(rowOfUnit, random);
      else this.drawByRow(indices, units, random);
    }

    into.length = 0;
    for (let i = 0; i < rows.length; i++) {
      if (counts[i] > 0) into.copy(rows, i, counts[i]);
    }
    return true;
  }

  private drawByUnit(rowOfUnit: Int32Array, random: Random): void {
    const { counts } = this;
    const units = rowOfUnit.length;
    for (let unit = 0; unit < units; unit++) counts[rowOfUnit[random.below(units)]]++;
  }

  /** A multinomial, as a chain of conditional binomials. */
  private drawByRow(indices: readonly number[], units: number, random: Random): void {
    const { rows, counts } = this;
    let toDraw = units;
    let inRowsLeft = units;
    for (const i of indices) {
      counts[i] = random.binomial(toDraw, rows.count[i] / inRowsLeft);
      toDraw -= counts[i];
      inRowsLeft -= rows.count[i];
    }
  }
}
