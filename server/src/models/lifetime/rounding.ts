// Failure times that were rounded: their grid, the intervals that they stand for, and new samples rounded alike.
import type { RoundingWay } from "../../api/results";
import { Rows } from "../../data/rows";
import type { Random } from "../../math/random";
import type { Sampler } from "./sampler";

export interface Grid {
  resolution: number;
  /** What is written for a time that would round to 0: one step, or a smaller stand-in. */
  least: number;
}

export interface Rounding extends Grid {
  way: RoundingWay;
}

/** How far below a recorded time its interval begins, in steps. */
const REACH_BELOW: Record<RoundingWay, number> = { nearest: 0.5, up: 1, down: 0 };

/** Ties move a distance by their size over √failures, in units of its spread. Below this they move no p-value. */
const LEAST_TIE_EFFECT = 0.04;
const FEWEST_TIES = 3;
/** In steps. It lets in a grid that is itself written to a few digits, such as months as 0.083 years. */
const GRID_TOLERANCE = 0.05;
/** The two closest times are taken to be at most this many steps apart. */
const MOST_STEPS_APART = 4;

/** Calls `visit` with each distinct failure time and the units that failed then. The rows are in order of time. */
function eachFailureTime({ length, time, causes, count }: Rows, visit: (time: number, units: number) => void): void {
  let units = 0;
  for (let i = 0; i < length; i++) {
    if (causes[i] !== 0) units += count[i];
    if (units === 0 || (i + 1 < length && time[i + 1] === time[i])) continue;
    visit(time[i], units);
    units = 0;
  }
}

/** Whether enough failures share their times to mislead a test that takes times as exact. */
export function hasManyTies(rows: Rows): boolean {
  let failures = 0;
  let ties = 0;
  let pairs = 0;
  eachFailureTime(rows, (_, units) => {
    failures += units;
    ties += units - 1;
    pairs += units * (units - 1);
  });
  return ties >= FEWEST_TIES && pairs / failures >= LEAST_TIE_EFFECT * Math.sqrt(failures);
}

/** The step near `guess` of which every time is a multiple. Each time sharpens it for the next, larger one. */
function stepThrough(times: readonly number[], guess: number): number | undefined {
  let step = guess;
  for (const time of times) {
    const steps = Math.round(time / step);
    if (steps === 0 || Math.abs(time / step - steps) > GRID_TOLERANCE) return undefined;
    step = time / steps;
  }
  return step;
}

/** The coarsest even grid that holds the failure times. Nothing where they have few ties, or lie on no such grid. */
export function gridOf(rows: Rows): Grid | undefined {
  if (!hasManyTies(rows)) return undefined;

  const times: number[] = [];
  eachFailureTime(rows, (time) => times.push(time));
  const [first, ...later] = times;
  if (later.length < 2) return undefined;

  const closest = later.slice(1).reduce((gap, time, k) => Math.min(gap, time - later[k]), Infinity);
  for (let apart = 1; apart <= MOST_STEPS_APART; apart++) {
    const guess = closest / apart;
    const hasStandIn = first < (1 - GRID_TOLERANCE) * guess;
    const resolution = stepThrough(hasStandIn ? later : times, guess);
    if (resolution) return { resolution, least: hasStandIn ? first : resolution };
  }
  return undefined;
}

/** Rounding up never gives 0, so it needs no stand-in. */
export function waysOf({ resolution, least }: Grid): RoundingWay[] {
  return least < resolution ? ["nearest", "down"] : ["nearest", "up", "down"];
}

/** The ages that are recorded as this time. */
export function intervalOf(time: number, { resolution, least, way }: Rounding): [from: number, to: number] {
  const isStandIn = least < resolution && time === least;
  const steps = isStandIn ? 0 : Math.round(time / resolution);
  const from = (steps - REACH_BELOW[way]) * resolution;
  const isFirst = steps * resolution <= least;
  return [isFirst ? 0 : from, from + resolution];
}

/** By level, the age at which the last survivors left, if no failure came later: there the test ended. */
function endsOfTests(rows: Rows): Map<number, number> {
  const ends = new Map<number, number>();
  for (let i = 0; i < rows.length; i++) ends.set(rows.level[i], rows.causes[i] === 0 ? rows.time[i] : Infinity);
  return ends;
}

/** Each failure in its interval. One that is over `exactBeyond` steps old is put at the middle, which is quicker. */
export function asIntervals(rows: Rows, rounding: Rounding, exactBeyond = Infinity): Rows {
  const { time, causes, count, level, entry } = rows;
  const ends = endsOfTests(rows);
  const intervals = new Rows(rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (causes[i] === 0) {
      intervals.copy(rows, i);
      continue;
    }

    const [lower, upper] = intervalOf(time[i], rounding);
    const end = ends.get(level[i]) ?? Infinity;
    const from = Math.max(lower, entry[i]);
    const to = Math.max(time[i], end > from && rounding.way !== "down" ? Math.min(upper, end) : upper);
    const middle = (from + to) / 2;
    if (time[i] > exactBeyond * rounding.resolution) {
      intervals.add(middle, causes[i], count[i], level[i], middle, entry[i]);
    } else intervals.add(to, causes[i], count[i], level[i], from, entry[i]);
  }
  return intervals;
}

/** Rounds the failure times of an exact sample, and the times of the units that are withdrawn at a failure. */
export class RoundingSampler implements Sampler {
  constructor(
    private readonly sampler: Sampler,
    private readonly rounding: Rounding,
  ) {}

  draw(random: Random, into: Rows): boolean {
    if (!this.sampler.draw(random, into)) return false;

    const { time, after, entry, causes } = into;
    let lastFailure = NaN;
    for (let i = 0; i < into.length; i++) {
      if (causes[i] !== 0) lastFailure = time[i];
      if (time[i] !== lastFailure) continue;
      time[i] = this.recorded(lastFailure, entry[i]);
      after[i] = time[i];
    }
    return true;
  }

  /** A failure is never recorded at or before its entry. */
  private recorded(time: number, entry: number): number {
    const { resolution, least, way } = this.rounding;
    const rounded = Math.max(least, resolution * Math.floor(time / resolution + REACH_BELOW[way]));
    return rounded > entry ? rounded : Math.max(time, rounded + resolution);
  }
}
