// The Monte Carlo test of a trial value. It rejects a root R when (1 + #{R* ≥ R}) / (1 + kept) is at most the tail.
import type { FittedSample, Trial } from "./trial";

export interface Cutoff {
  /** Roots above this are rejected. Infinite where too few samples were kept for any to be. */
  value: number;
  /** Its Monte Carlo error. */
  error: number;
  /** The samples whose roots are nearest to it, and the first few as they were drawn. */
  witnesses: { nearest: FittedSample[]; first: (FittedSample | undefined)[] };
}

/** Keeps a product that should be whole, such as 0.025 · 400, from rounding down. */
const ROUNDING = 1e-9;

/** This many of the first samples bear witness to the rest: a share of them all, but no fewer than the least. */
const FIRST_WITNESSES = { share: 0.05, least: 100 };
/** A root is steady if it moves by no more than this share of the cut-off's Monte Carlo error. */
const STEADY_SHARE = 0.5;

/** The place of the cut-off among the simulated roots, from the largest, which is 1. */
function cutoffRank(kept: number, tail: number): number {
  return Math.floor(tail * (1 + kept) + ROUNDING);
}

/** With fewer samples than this, nothing is ever rejected. */
export function fewestReplicates(tail: number): number {
  return Math.ceil(1 / tail - 1 - ROUNDING);
}

/** `queue` is in rising order of bound. */
function enqueue(queue: FittedSample[], sample: FittedSample): void {
  let low = 0;
  let high = queue.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (queue[middle].bound <= sample.bound) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, sample);
}

/** The `count` samples with the largest roots, from the top down. Only the highest bound is ever worth narrowing. */
function withLargestRoots(trial: Trial, samples: readonly FittedSample[], count: number): FittedSample[] {
  const queue = samples.toSorted((a, b) => a.bound - b.bound);
  const largest: FittedSample[] = [];
  for (let sample = queue.pop(); sample && largest.length < count; sample = queue.pop()) {
    if (sample.isExact) {
      largest.push(sample);
    } else {
      trial.narrow(sample);
      enqueue(queue, sample);
    }
  }
  return largest;
}

export function cutoffOf(trial: Trial, replicates: number, tail: number): Cutoff {
  const drawn = Array.from({ length: replicates }, (_, index) => trial.fit(index));
  const samples = drawn.filter((sample) => sample !== undefined);
  const rank = cutoffRank(samples.length, tail);
  if (rank < 1) return { value: Infinity, error: NaN, witnesses: { nearest: [], first: [] } };

  // The count above the true cut-off is binomial, so its standard deviation says how far off in rank ours may be.
  const spread = Math.sqrt(samples.length * tail * (1 - tail));
  const above = Math.max(1, Math.floor(rank - spread));
  const below = Math.min(samples.length, Math.ceil(rank + spread));
  const largest = withLargestRoots(trial, samples, below);
  const gapPerRank = (largest[above - 1].bound - largest[below - 1].bound) / Math.max(1, below - above);

  const first = drawn.slice(0, Math.max(FIRST_WITNESSES.least, FIRST_WITNESSES.share * replicates));
  const witnesses = { nearest: largest.slice(above - 1), first };
  return { value: largest[rank - 1].bound, error: gapPerRank * spread, witnesses };
}

/** Whether each of the first samples is still dropped, or still fits the point that it was drawn at about as well. */
function areAlike(trial: Trial, first: readonly (FittedSample | undefined)[], tolerance: number): boolean {
  return first.every((before, index) => {
    const now = trial.fit(index);
    return now && before ? Math.abs(now.rootOfTruth - before.rootOfTruth) <= tolerance : now === before;
  });
}

/**
 * The cut-off of another trial, carried over to this one. Nothing unless all its witnesses are steady, as they are
 * where the root's law is free of the parameters: an order statistic moves no further than the roots do.
 */
export function carriedCutoff(trial: Trial, earlier: Cutoff): Cutoff | undefined {
  const { nearest, first } = earlier.witnesses;
  const tolerance = STEADY_SHARE * earlier.error;
  if (!Number.isFinite(tolerance) || !areAlike(trial, first, tolerance)) return undefined;

  let totalMove = 0;
  for (const before of nearest) {
    const now = trial.fit(before.index);
    const move = now ? trial.rootAbove(now, -Infinity) - before.bound : NaN;
    if (!(Math.abs(move) <= tolerance)) return undefined;
    totalMove += move;
  }
  return { ...earlier, value: earlier.value + totalMove / nearest.length };
}

/** Whether the test rejects this root. It stops as soon as enough samples have passed it, which is usually early. */
export function rejects(trial: Trial, root: number, replicates: number, tail: number): boolean {
  const enough = cutoffRank(replicates, tail);
  let kept = 0;
  let passed = 0;
  for (let index = 0; index < replicates && passed < enough; index++) {
    const sample = trial.fit(index);
    if (!sample) continue;
    kept++;
    if (trial.rootAbove(sample, root) >= root) passed++;
  }
  return passed < cutoffRank(kept, tail);
}
