// Lays the data out by stratum and by the term that each row needs, so that each term is one compiled loop.
import type { Rows } from "../../data/rows";
import type { Kernel } from "../../math/kernel";
import { AgeRuns, belongsInRun, counts } from "./age-runs";
import type { JointLifetime } from "./joint-lifetime";
import type { LifetimeAtStress, LifetimeModel } from "./model";
import { kernelStrata, type Strata } from "./strata";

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

export class LikelihoodRows {
  /** Survivors, entries, and the failures at a known age from a known cause. */
  readonly runs: AgeRuns;
  readonly runsPerStratum: number;
  readonly strata: Strata;
  /** All other failures. */
  batches: Batch[] = [];
  /** For each cause, the failures that it may have caused, a masked one counting in equal parts. */
  readonly failures: Float64Array;

  constructor(private readonly model: LifetimeModel) {
    const { causes } = model;
    const runsPerStratum = causes.length + 1;
    this.strata = kernelStrata(model);
    this.runsPerStratum = runsPerStratum;
    const { stride, covariates, of: stratumOf, count } = this.strata;
    this.runs = new AgeRuns({ stride, covariates, stratumOf, runsPerStratum, runs: count * runsPerStratum });
    this.failures = new Float64Array(causes.length);
  }

  load(data: Rows): void {
    const hasOthers = this.runs.load(data);
    for (let cause = 0; cause < this.failures.length; cause++) this.failures[cause] = this.failuresInRuns(cause);
    if (hasOthers) this.loadBatches(data);
    else if (this.batches.length > 0) this.batches = [];
  }

  batchesAt(stratum: number): Batch[] {
    return this.batches.filter(({ level }) => this.strata.of[level] === stratum);
  }

  /** The set of causes that may have caused a failure in this stratum. */
  causesAt(stratum: number): number {
    const { runsPerStratum } = this;
    const { bounds } = this.runs;
    let set = this.batchesAt(stratum).reduce((all, batch) => all | batch.set, 0);
    for (let run = 1; run < runsPerStratum; run++) {
      if (bounds[stratum * runsPerStratum + run + 1] > bounds[stratum * runsPerStratum + run]) set |= 1 << (run - 1);
    }
    return set;
  }

  private failuresInRuns(cause: number): number {
    const { runs, runsPerStratum } = this;
    let failures = 0;
    for (let run = cause + 1; run < runs.bounds.length; run += runsPerStratum) failures += runs.weightOf(run);
    return failures;
  }

  private loadBatches(data: Rows): void {
    const batches = new Map<string, GrowingBatch>();
    for (let i = 0; i < data.length; i++) {
      if (!counts(data, i) || belongsInRun(data, i)) continue;

      this.addToBatch(batches, data, i);
      this.shareFailures(data.causes[i], data.count[i]);
    }
    this.batches = [...batches.values()].map(finished);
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
