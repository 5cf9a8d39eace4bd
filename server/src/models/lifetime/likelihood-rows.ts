// Lays the data out by stratum and by the term that each row needs, so that each term is one compiled loop.
import { isOneCause, onlyCause, wasAtRisk, type Rows } from "../../data/rows";
import { writeRow } from "../../families/age-rows";
import { allocatorLike } from "../../math/crew";
import type { Kernel } from "../../math/kernel";
import type { JointLifetime } from "./joint-lifetime";
import type { LifetimeAtStress, LifetimeModel } from "./model";
import { kernelStrata, writeCovariates, type Strata } from "./strata";

/** Failures that need all the causes at once, masked or found at inspections, of one level, set and term. */
export interface Batch {
  level: number;
  lifetime: LifetimeAtStress;
  /** The causes that they may have failed from. */
  set: number;
  /** Absent for an interval with only some of the causes, which has no closed form. */
  kernel?: Kernel;
  /** For an interval, its end and then its start. */
  rows: Float64Array;
}

type GrowingBatch = Omit<Batch, "rows"> & { rows: number[] };

type FailureTerm = "exact" | "left-censored" | "interval" | "interval-some-causes";

/** Room to spare, so that samples of nearly one size reuse the same memory. */
const SPARE_ROWS = 64;

export class LikelihoodRows {
  /**
   * Runs of ages, stratum by stratum. The first run holds its survivors, and with negative weights the ages at
   * which units enter. Then comes a run for each cause's exact failures.
   */
  ages: Float64Array = new Float64Array(0);
  /** Where in `ages` each run starts, and then where the last one ends. */
  readonly bounds: Int32Array;
  readonly runsPerStratum: number;
  readonly strata: Strata;
  /** All other failures. */
  batches: Batch[] = [];
  /** For each cause, the failures that it may have caused, a masked one counting in equal parts. */
  readonly failures: Float64Array;

  /** Where each run's next row goes. */
  private readonly next: Int32Array;

  constructor(private readonly model: LifetimeModel) {
    const { causes } = model;
    this.strata = kernelStrata(model);
    this.runsPerStratum = causes.length + 1;
    this.bounds = new Int32Array(this.strata.count * this.runsPerStratum + 1);
    this.next = this.bounds.slice();
    this.failures = new Float64Array(causes.length);
  }

  load(data: Rows): void {
    this.measureRuns(data);

    const { failures, runsPerStratum } = this;
    const { time, entry, count, causes, level } = data;
    const stratumOf = this.strata.of;
    let batches: Map<string, GrowingBatch> | undefined;
    for (let cause = 0; cause < failures.length; cause++) failures[cause] = 0;

    for (let i = 0; i < data.length; i++) {
      if (!counts(data, i)) continue;

      const firstRun = stratumOf[level[i]] * runsPerStratum;
      if (entry[i] > 0) this.append(firstRun, -count[i], entry[i], level[i]);

      if (belongsInRun(data, i)) {
        this.append(firstRun + runWithinStratum(causes[i]), count[i], time[i], level[i]);
        if (causes[i] !== 0) failures[onlyCause(causes[i])] += count[i];
      } else {
        batches ??= new Map();
        this.addToBatch(batches, data, i);
        this.shareFailures(causes[i], count[i]);
      }
    }

    if (batches) this.batches = [...batches.values()].map(finished);
    else if (this.batches.length > 0) this.batches = [];
  }

  batchesAt(stratum: number): Batch[] {
    return this.batches.filter(({ level }) => this.strata.of[level] === stratum);
  }

  /** The set of causes that may have caused a failure in this stratum. */
  causesAt(stratum: number): number {
    const { bounds, runsPerStratum } = this;
    let set = this.batchesAt(stratum).reduce((all, batch) => all | batch.set, 0);
    for (let run = 1; run < runsPerStratum; run++) {
      if (bounds[stratum * runsPerStratum + run + 1] > bounds[stratum * runsPerStratum + run]) set |= 1 << (run - 1);
    }
    return set;
  }

  /** Sets the runs' bounds, and makes room for them. */
  private measureRuns(data: Rows): void {
    const { bounds, next, runsPerStratum } = this;
    const { entry, causes, level } = data;
    const { stride, of: stratumOf } = this.strata;

    // Each run's length is first counted in the place of its end.
    for (let run = 0; run < bounds.length; run++) bounds[run] = 0;
    for (let i = 0; i < data.length; i++) {
      if (!counts(data, i)) continue;

      const firstRun = stratumOf[level[i]] * runsPerStratum;
      if (entry[i] > 0) bounds[firstRun + 1] += stride;
      if (belongsInRun(data, i)) bounds[firstRun + runWithinStratum(causes[i]) + 1] += stride;
    }

    next[0] = 0;
    for (let run = 1; run < bounds.length; run++) {
      bounds[run] += bounds[run - 1];
      next[run] = bounds[run];
    }

    const length = bounds[bounds.length - 1];
    if (this.ages.length < length) this.ages = allocatorLike(data.time)(Float64Array, length + SPARE_ROWS * stride);
  }

  private append(run: number, weight: number, age: number, level: number): void {
    const at = this.next[run];
    writeRow(this.ages, at, weight, age);
    writeCovariates(this.strata, level, this.ages, at);
    this.next[run] = at + this.strata.stride;
  }

  private addToBatch(batches: Map<string, GrowingBatch>, data: Rows, i: number): void {
    const set = data.causes[i];
    const time = data.time[i];
    const after = data.after[i];
    const lifetime = this.model.atLevel(data.level[i]);
    const term = failureTerm(data, i, lifetime.joint);

    const key = `${data.level[i]} ${set} ${term}`;
    let batch = batches.get(key);
    if (!batch) {
      batch = { level: data.level[i], lifetime, set, kernel: kernelFor(term, lifetime.joint, set), rows: [] };
      batches.set(key, batch);
    }

    batch.rows.push(data.count[i], time, Math.log(time));
    if (term === "interval" || term === "interval-some-causes") batch.rows.push(0, after, Math.log(after));
  }

  private shareFailures(set: number, count: number): void {
    const { failures } = this;

    let candidates = 0;
    for (let cause = 0; cause < failures.length; cause++) candidates += (set >> cause) & 1;

    for (let cause = 0; cause < failures.length; cause++) {
      if ((set >> cause) & 1) failures[cause] += count / candidates;
    }
  }
}

/** A negative count takes a term away, as the product of spacings needs. */
function counts(data: Rows, i: number): boolean {
  return wasAtRisk(data, i) && data.count[i] !== 0;
}

/** Whether the row is a survivor, or a failure at a known age from a known cause. */
function belongsInRun(data: Rows, i: number): boolean {
  const set = data.causes[i];
  return set === 0 || (isOneCause(set) && data.after[i] === data.time[i]);
}

function runWithinStratum(set: number): number {
  return set === 0 ? 0 : onlyCause(set) + 1;
}

/** Which term a failure needs. Those dead on arrival are recorded at 0, and so are not in an interval from 0. */
function failureTerm(data: Rows, i: number, { allCauses, failsByZero }: JointLifetime): FailureTerm {
  if (data.after[i] === data.time[i]) return "exact";
  if (data.causes[i] !== allCauses) return "interval-some-causes";
  return data.after[i] === 0 && failsByZero !== "at" ? "left-censored" : "interval";
}

function kernelFor(term: FailureTerm, joint: JointLifetime, set: number): Kernel | undefined {
  switch (term) {
    case "exact":
      return joint.term(set);
    case "left-censored":
      return joint.failedBy();
    case "interval":
      return joint.failedBetween();
    case "interval-some-causes":
      return undefined;
  }
}

function finished(batch: GrowingBatch): Batch {
  return { ...batch, rows: Float64Array.from(batch.rows) };
}
