// Rows' ages, in the runs that kernels read. A large table is written in parts, on several threads.
import { onlyCause, wasAtRisk, type Rows } from "../../data/rows";
import { WEIGHT, writeCovariates, writeRow, type CovariateLayout } from "../../families/age-rows";
import { allocatorLike, doChore, isShared } from "../../math/crew";
import { byRows, countsToPlaces, PART_ROWS, partsOf, type Chore } from "../../math/crew/chore";

type AgeColumns = Pick<Rows, "time" | "after" | "entry" | "count" | "causes" | "level">;

export interface RunLayout extends CovariateLayout {
  /** By level. */
  readonly stratumOf: Int32Array;
  readonly runsPerStratum: number;
  readonly runs: number;
}

interface Writing {
  /**
   * `places` goes by part and then by run: first how many numbers the part has for that run, and later where they go.
   * `others` has each part's count of the failures that belong in no run.
   */
  columns: AgeColumns & { places: Int32Array; others: Int32Array; ages?: Float64Array };
  length: number;
  layout: RunLayout;
}

/** Room to spare, so that samples of nearly one size reuse the same memory. */
const SPARE_ROWS = 64;
/** With more, the parts' counts would cost more than the threads save. */
const MOST_RUNS_IN_PARTS = PART_ROWS / 16;

export const measuringRuns: Chore<Writing> = {
  name: "counting the rows of each kind",
  prepare: ({ columns, length, layout }) =>
    byRows(length, (from, to, part) => {
      columns.others[part] = measureRuns(columns, layout, from, to, columns.places.subarray(part * layout.runs));
    }),
};

export const fillingRuns: Chore<Writing & { columns: { ages: Float64Array } }> = {
  name: "laying the rows out",
  prepare: ({ columns, length, layout }) =>
    byRows(length, (from, to, part) => {
      fillRuns(columns, layout, from, to, { ages: columns.ages, next: columns.places.subarray(part * layout.runs) });
    }),
};

export class AgeRuns {
  /**
   * Stratum by stratum. The first run holds its survivors, and with negative weights the ages at which units enter.
   * Then comes a run for each cause's exact failures.
   */
  ages: Float64Array = new Float64Array(0);
  /** Where in `ages` each run starts, and then where the last one ends. */
  readonly bounds: Int32Array;
  /** Where each run's next row goes. */
  readonly next: Int32Array;

  constructor(private readonly layout: RunLayout) {
    this.bounds = new Int32Array(layout.runs + 1);
    this.next = new Int32Array(layout.runs);
  }

  /** Says whether some failures belong in no run. */
  load(data: Rows): boolean {
    const { layout, next, bounds } = this;
    if (data.length > PART_ROWS && isShared(data.time) && layout.runs <= MOST_RUNS_IN_PARTS) {
      return this.loadInParts(data);
    }

    for (let run = 0; run < next.length; run++) next[run] = 0;
    const others = measureRuns(data, layout, 0, data.length, next);
    countsToPlaces(next, bounds);
    this.makeRoom(data);
    fillRuns(data, layout, 0, data.length, this);
    return others > 0;
  }

  /** The sum of a run's weights. For a cause's run, that is its failures. */
  weightOf(run: number): number {
    const { ages, bounds } = this;
    const { stride } = this.layout;
    let weight = 0;
    for (let at = bounds[run]; at < bounds[run + 1]; at += stride) weight += ages[at + WEIGHT];
    return weight;
  }

  private loadInParts(data: Rows): boolean {
    const { layout } = this;
    const { time, after, entry, count, causes, level, length } = data;
    const parts = partsOf(length);
    const allocate = allocatorLike(time);
    const places = allocate(Int32Array, parts * layout.runs);
    const columns = { time, after, entry, count, causes, level, places, others: allocate(Int32Array, parts) };

    doChore(measuringRuns, { columns, length, layout }, parts);
    countsToPlaces(places, this.bounds);
    this.makeRoom(data);
    doChore(fillingRuns, { columns: { ...columns, ages: this.ages }, length, layout }, parts);
    return columns.others.some((others) => others > 0);
  }

  private makeRoom({ time }: Rows): void {
    const { runs, stride } = this.layout;
    const length = this.bounds[runs];
    if (this.ages.length < length) this.ages = allocatorLike(time)(Float64Array, length + SPARE_ROWS * stride);
  }
}

/** A negative count takes a term away, as the product of spacings needs. */
export function counts(data: AgeColumns, i: number): boolean {
  return wasAtRisk(data, i) && data.count[i] !== 0;
}

/** Whether the row is a survivor, or a failure at a known age from a known cause. */
export function belongsInRun(data: AgeColumns, i: number): boolean {
  const set = data.causes[i];
  return data.after[i] === data.time[i] ? (set & (set - 1)) === 0 : set === 0;
}

/** For a survivor, `onlyCause` gives −1. */
const runWithinStratum = (set: number): number => onlyCause(set) + 1;

/** Adds to each run's length. Gives the number of failures that belong in none. */
function measureRuns(data: AgeColumns, layout: RunLayout, from: number, to: number, lengths: Int32Array): number {
  const { entry, causes, level } = data;
  const { stride, stratumOf, runsPerStratum } = layout;
  let others = 0;
  for (let i = from; i < to; i++) {
    if (!counts(data, i)) continue;

    const firstRun = stratumOf[level[i]] * runsPerStratum;
    if (entry[i] > 0) lengths[firstRun] += stride;
    if (belongsInRun(data, i)) lengths[firstRun + runWithinStratum(causes[i])] += stride;
    else others++;
  }
  return others;
}

type Target = Pick<AgeRuns, "ages" | "next">;

function fillRuns(data: AgeColumns, layout: RunLayout, from: number, to: number, { ages, next }: Target): void {
  const { time, entry, count, causes, level } = data;
  const { stride, stratumOf, runsPerStratum } = layout;
  const append = (run: number, weight: number, age: number, ownLevel: number): void => {
    writeRow(ages, next[run], weight, age);
    writeCovariates(layout, ownLevel, ages, next[run]);
    next[run] += stride;
  };

  for (let i = from; i < to; i++) {
    if (!counts(data, i)) continue;

    const firstRun = stratumOf[level[i]] * runsPerStratum;
    if (entry[i] > 0) append(firstRun, -count[i], entry[i], level[i]);
    if (belongsInRun(data, i)) append(firstRun + runWithinStratum(causes[i]), count[i], time[i], level[i]);
  }
}
