// New samples: a plan run again, field data simulated, or units drawn with replacement.
import type { Random } from "../../math/random";
import { countBelow } from "../../math/summary";
import type { Plan } from "../../language/check/scheme";
import { isOneCause, membersOf, rowsByLevel, type Rows } from "../../data/rows";
import type { LifetimeModel } from "./model";
import { PlanRunner, type FailureSource, type Stop } from "../../plans/runner";
import { FailureSampler } from "./failure-sampler";

export interface Sampler {
  /** Replaces the rows. False where the test would never end. */
  draw(random: Random, into: Rows): boolean;
}

/** For each cause, the sets that may stand for it, and the running total of their chances. */
export type Masking = { set: number; upTo: number }[][];

export const uniformMasking = (model: LifetimeModel, share: number): Masking =>
  model.causes.map(() => (share > 0 && model.allCauses > 1 ? [{ set: model.allCauses, upTo: share }] : []));

/** Masks whatever the cause, so that each candidate set keeps its observed share of the failures. */
export function observedMasking(rows: Rows, causes: number): Masking {
  const sets = new Map<number, number>();
  for (let i = 0; i < rows.length; i++) {
    if (rows.causes[i] !== 0) sets.set(rows.causes[i], (sets.get(rows.causes[i]) ?? 0) + rows.count[i]);
  }
  // Failures by cause, with the masked ones shared out in proportion.
  let totals = new Array<number>(causes).fill(1);
  const within = (set: number): number => membersOf(set).reduce((sum, j) => sum + totals[j], 0);
  for (let turn = 0; turn < 50; turn++) {
    totals = totals.map((own, j) =>
      [...sets].reduce((sum, [set, units]) => sum + ((set >> j) & 1 ? (units * own) / within(set) : 0), 0),
    );
  }
  return totals.map((_, j) => {
    let upTo = 0;
    return [...sets]
      .filter(([set]) => !isOneCause(set) && (set >> j) & 1)
      .map(([set, units]) => ({ set, upTo: (upTo += units / within(set)) }));
  });
}

function masked(cause: number, masking: Masking, random: Random): number {
  if (masking[cause].length === 0) return 1 << cause;
  const u = random.uniform();
  return masking[cause].find(({ upTo }) => u < upTo)?.set ?? 1 << cause;
}

/** The censoring times of some field data, by the reverse Kaplan–Meier estimate. */
interface Censoring {
  times: number[];
  /** Minus the chance of not yet being censored after each time, so that it rises. */
  remaining: number[];
}

/** `indices` are in order of time, failures first. */
function reverseKaplanMeier(rows: Rows, indices: readonly number[]): Censoring {
  const entries = [...indices].sort((a, b) => rows.entry[a] - rows.entry[b]);
  const law: Censoring = { times: [], remaining: [] };
  let atRisk = 0;
  let entered = 0;
  let remaining = 1;
  for (const i of indices) {
    if (rows.time[i] === rows.entry[i]) continue;
    for (; entered < entries.length && rows.entry[entries[entered]] < rows.time[i]; entered++) {
      if (rows.time[entries[entered]] > rows.entry[entries[entered]]) atRisk += rows.count[entries[entered]];
    }
    if (rows.causes[i] === 0) {
      // Where the risk set empties, later entrants still need a law: a tiny remainder keeps their conditional one.
      law.remaining.push(-(remaining *= Math.max(1 - rows.count[i] / atRisk, 1e-12)));
      law.times.push(rows.time[i]);
    }
    atRisk -= rows.count[i];
  }
  return law;
}

/** Too few units at a level say nothing of its own censoring. */
const FEWEST_FOR_OWN_CENSORING = 5;

/** Simulates each level by its plan or, without one, like its rows in `like`: the same entries, and censoring drawn from theirs. */
export class Simulator implements Sampler, FailureSource {
  /** How each planned level's last test ended. */
  readonly stops: Stop[] = [];
  /** The last sample's failures by their true cause. */
  readonly failures: Float64Array;
  readonly runners: (PlanRunner | undefined)[];
  private readonly populations: FailureSampler[];
  private readonly field: ({ indices: number[]; censoring: Censoring; censored: Float64Array } | undefined)[];
  private level = 0;
  private time = 0;
  private random!: Random;
  private rows!: Rows;

  constructor(
    model: LifetimeModel,
    x: Float64Array,
    plans: readonly (Plan | undefined)[],
    private readonly masking: Masking,
    private readonly like?: Rows,
  ) {
    this.failures = new Float64Array(model.causes.length);
    this.runners = model.levels.map((_, level) => plans[level] && new PlanRunner(plans[level]));
    this.populations = model.levels.map((_, level) => new FailureSampler(model, x, level));
    const groups = like && this.runners.includes(undefined) ? rowsByLevel(like, model.levels.length) : [];
    let pooled: Censoring | undefined;
    this.field = groups.map((indices, level) => {
      if (!like || plans[level]) return undefined;
      const own = indices.reduce((units, i) => units + like.count[i], 0) >= FEWEST_FOR_OWN_CENSORING;
      const censoring = own
        ? reverseKaplanMeier(like, indices)
        : (pooled ??= reverseKaplanMeier(
            like,
            groups.flat().sort((a, b) => a - b),
          ));
      return { indices, censoring, censored: new Float64Array(own ? censoring.times.length : 0) };
    });
  }

  draw(random: Random, into: Rows): boolean {
    this.random = random;
    this.rows = into;
    into.length = 0;
    for (let j = 0; j < this.failures.length; j++) this.failures[j] = 0;
    for (this.level = 0; this.level < this.runners.length; this.level++) {
      const runner = this.runners[this.level];
      if (runner) {
        this.populations[this.level].begin(runner.plan.n, random);
        this.stops[this.level] = runner.run(this);
      }
      if (runner ? this.stops[this.level].time === Infinity : !this.drawField()) return false;
    }
    return true;
  }

  next(alive: number): number {
    return (this.time = this.populations[this.level].next(alive, this.random));
  }

  observe(entry = 0): void {
    const { cause } = this.populations[this.level];
    const time = Math.max(this.time, Number.MIN_VALUE);
    this.failures[cause]++;
    this.rows.add(time, masked(cause, this.masking, this.random), 1, this.level, time, entry);
  }

  withdraw(time: number, units: number): void {
    this.rows.add(time, 0, units, this.level);
  }

  private drawField(): boolean {
    const { like, random, level, rows } = this;
    const field = this.field[level];
    if (!like || !field) return false;
    const {
      censoring: { times, remaining },
      censored,
    } = field;
    for (const i of field.indices) {
      const entry = like.entry[i];
      const before = entry > 0 ? countBelow(times, entry * (1 + 1e-15)) : 0;
      for (let unit = 0; unit < like.count[i]; unit++) {
        const k =
          times.length === 0 ? 0 : countBelow(remaining, random.uniform() * (before > 0 ? remaining[before - 1] : -1));
        const end = k < times.length ? times[k] : Infinity;
        this.time = this.populations[level].unit(entry, end, random);
        if (this.time < Infinity) this.observe(entry);
        else if (end === Infinity) return false;
        else if (entry === 0 && k < censored.length) censored[k]++;
        else rows.add(end, 0, 1, level, end, Math.min(entry, end));
      }
    }
    for (let k = 0; k < censored.length; k++) if (censored[k] > 0) this.withdraw(times[k], censored[k]);
    censored.fill(0);
    return true;
  }
}

/** The groups of rows within which units are resampled: the levels, or all rows where stress is continuous and a level is one unit. */
export function strataOf(rows: Rows, levels: number): number[][] {
  const groups = rowsByLevel(rows, levels);
  const alone = (group: number[]): boolean => group.length === 1 && rows.count[group[0]] === 1;
  return groups.filter(alone).length > levels / 2 ? [groups.flat()] : groups;
}

export class Resampler implements Sampler {
  private readonly strata: { indices: number[]; units: number; rowOfUnit?: Int32Array }[];
  private readonly counts: Float64Array;

  constructor(
    private readonly rows: Rows,
    levels: number,
  ) {
    this.counts = new Float64Array(rows.length);
    this.strata = strataOf(rows, levels).map((indices) => {
      const units = indices.reduce((sum, i) => sum + rows.count[i], 0);
      return {
        indices,
        units,
        rowOfUnit:
          units <= 20 * indices.length
            ? Int32Array.from(indices.flatMap((i) => new Array<number>(rows.count[i]).fill(i)))
            : undefined,
      };
    });
  }

  draw(random: Random, into: Rows): boolean {
    const { rows, counts } = this;
    counts.fill(0);
    for (const { indices, units, rowOfUnit } of this.strata) {
      if (rowOfUnit) for (let unit = 0; unit < units; unit++) counts[rowOfUnit[random.below(units)]]++;
      else {
        let toDraw = units;
        let rest = units;
        for (const i of indices) {
          toDraw -= counts[i] = random.binomial(toDraw, rows.count[i] / rest);
          rest -= rows.count[i];
        }
      }
    }
    into.length = 0;
    for (let i = 0; i < rows.length; i++) if (counts[i] > 0) into.copy(rows, i, counts[i]);
    return true;
  }
}
