// A test that needs no simulation: in bands of age, the failures seen against those that the fit expects.
// Its clock is the fitted cumulative hazard, on which all levels age alike and exposure is expected failures.
import type { TestResult } from "../../api/results";
import type { Rows } from "../../data/rows";
import { chiSquareTail } from "../../math/incomplete-gamma";
import { countBelow } from "../../math/sorting";
import type { LifetimeModel } from "../../models/lifetime/model";
import { fittedHazards } from "./fitted-hazards";

/** A model at one point, and the rows that it is held against. */
export interface Trial {
  model: LifetimeModel;
  x: Float64Array;
  rows: Rows;
}

/** The share failed at the end of a band, by the table and by the fit. */
export interface BandEnd {
  data: number;
  fit: number;
  se: number;
}

/** Bands end at these shares of the failures. The early ones are narrow, since warranties are set there. */
const BAND_SHARES = [0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.97];
const FAILURES_IN_A_BAND = 5;
const FEWEST_BANDS = 3;
/** The bands are placed by about this many failures' rows, so that a million need no sorting. */
const ROWS_FOR_EDGES = 2000;

function failureRows({ length, causes }: Rows, set: number): number[] {
  let total = 0;
  for (let i = 0; i < length; i++) total += Number((causes[i] & set) !== 0);

  const stride = Math.ceil(total / ROWS_FOR_EDGES);
  const chosen: number[] = [];
  for (let i = 0, seen = 0; i < length; i++) {
    if (causes[i] & set && seen++ % stride === 0) chosen.push(i);
  }
  return chosen;
}

function bandEdges(rows: Rows, set: number, exits: Float64Array): number[] {
  const failures = failureRows(rows, set).sort((a, b) => exits[a] - exits[b]);
  const total = failures.reduce((sum, i) => sum + rows.count[i], 0);
  const fewest = Math.min(FAILURES_IN_A_BAND, Math.floor(total / FEWEST_BANDS));

  const edges: number[] = [];
  let passed = 0;
  let atLastEdge = 0;
  for (const [k, i] of failures.entries()) {
    passed += rows.count[i];
    const nextShare = BAND_SHARES.find((share) => share * total > atLastEdge) ?? Infinity;
    const isFull = passed >= nextShare * total && Math.min(passed - atLastEdge, total - passed) >= fewest;
    if (!isFull || exits[failures[k + 1]] === exits[i]) continue;
    edges.push(exits[i]);
    atLastEdge = passed;
  }
  return edges;
}

export class LifeTable {
  private readonly edges: number[];
  private readonly observed: Float64Array;
  /** By band: the units that leave within it, less those that enter, and the hazard that they add up inside it. */
  private readonly leaving: Float64Array;
  private readonly expected: Float64Array;
  /** The cumulative hazard at the first entry. */
  private first = Infinity;

  /** With one cause as the `set`, the others count as survivors. That needs causes that are independent and known. */
  constructor({ model, x, rows }: Trial, set = model.allCauses) {
    const hazardsAt = (ages: Float64Array): Float64Array => fittedHazards(model, x, rows, ages, undefined, set);
    const exits = hazardsAt(rows.time);
    const starts = rows.after === rows.time ? exits : hazardsAt(rows.after);
    const entries = rows.entry.some((age) => age > 0) ? hazardsAt(rows.entry) : rows.entry;

    this.edges = bandEdges(rows, set, exits);
    this.observed = new Float64Array(this.edges.length + 1);
    this.leaving = new Float64Array(this.edges.length + 1);
    this.expected = new Float64Array(this.edges.length + 1);

    for (let i = 0; i < rows.length; i++) {
      const units = rows.count[i];
      this.first = Math.min(this.first, entries[i]);
      if (entries[i] > 0) this.leave(entries[i], -units);
      if (rows.causes[i] & set) this.fail(starts[i], exits[i], units);
      else this.leave((starts[i] + exits[i]) / 2, units);
    }
    this.addWholeBands();
  }

  /**
   * The likelihood ratio against a free multiple of the hazard in each band. Parameters fitted to ungrouped times take
   * less than a degree of freedom each (Chernoff and Lehmann 1954), so none is taken off, and p errs on the high side.
   */
  test(): TestResult {
    let statistic = 0;
    let df = 0;
    for (const [band, seen] of this.observed.entries()) {
      const expected = this.expected[band];
      if (!(expected > 0)) continue;
      statistic += 2 * (expected - seen + (seen > 0 ? seen * Math.log(seen / expected) : 0));
      df++;
    }
    return { statistic, df, p: df > 1 ? chiSquareTail(Math.max(0, statistic), df) : NaN };
  }

  bandEnds(): BandEnd[] {
    let hazard = 0;
    let variance = 0;
    return this.edges.map((edge, band) => {
      const width = edge - Math.max(this.first, this.startOf(band));
      hazard += (width * this.observed[band]) / this.expected[band] || 0;
      variance += width ** 2 / this.expected[band] || 0;
      const survival = Math.exp(this.first - edge);
      return { data: -Math.expm1(-hazard), fit: 1 - survival, se: survival * Math.sqrt(variance) };
    });
  }

  private startOf(band: number): number {
    return band > 0 ? this.edges[band - 1] : 0;
  }

  /** Gives the band. */
  private leave(hazard: number, units: number): number {
    const band = countBelow(this.edges, hazard);
    this.leaving[band] += units;
    this.expected[band] += units * (hazard - this.startOf(band));
    return band;
  }

  /** A failure in an interval is shared among the bands there as the fit would have it, which only damps a gap. */
  private fail(from: number, to: number, units: number): void {
    if (!(to > from)) {
      this.observed[this.leave(to, units)] += units;
      return;
    }

    const chance = -Math.expm1(from - to);
    for (let band = countBelow(this.edges, from); band <= this.edges.length && this.startOf(band) < to; band++) {
      const start = Math.max(from, this.startOf(band));
      const width = Math.min(to, this.edges[band] ?? Infinity) - start;
      if (!(width > 0)) continue;

      const share = (units * Math.exp(from - start) * -Math.expm1(-width)) / chance;
      const meanWait = 1 - width / Math.expm1(width);
      this.observed[band] += share;
      this.leaving[band] += share;
      this.expected[band] += share * (start - this.startOf(band) + meanWait);
    }
  }

  /** A unit that leaves in a later band is exposed throughout this one. */
  private addWholeBands(): void {
    let later = 0;
    for (let band = this.edges.length - 1; band >= 0; band--) {
      later += this.leaving[band + 1];
      this.expected[band] += later * (this.edges[band] - this.startOf(band));
    }
  }
}
