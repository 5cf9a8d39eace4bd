// The Monte Carlo test of a trial value. It rejects a root R when (1 + #{R* ≥ R}) / (1 + kept) is at most the tail.
import type { FittedSample, Trial } from "./trial";

export interface Cutoff {
  /** Roots above this are rejected. Infinite where too few samples were kept for any to be. */
  value: number;
  /** Its Monte Carlo error. */
  error: number;
}

/** Keeps a product that should be whole, such as 0.025 · 400, from rounding down. */
const ROUNDING = 1e-9;

/** The place of the cut-off among the simulated roots, from the largest, which is 1. */
function cutoffRank(kept: number, tail: number): number {
  return Math.floor(tail * (1 + kept) + ROUNDING);
}

/** With fewer samples than this, nothing is ever rejected. */
export function fewestReplicates(tail: number): number {
  return Math.ceil(1 / tail - 1 - ROUNDING);
}

/** The largest `count` roots, from the top down. */
function largestRoots(trial: Trial, samples: readonly FittedSample[], count: number): number[] {
  const roots: number[] = [];
  // Taking the likeliest first soon raises the floor, below which a root need not be found.
  for (const sample of samples.toSorted((a, b) => b.bound - a.bound)) {
    const floor = roots.length < count ? -Infinity : roots[count - 1];
    if (sample.bound <= floor) break;

    const root = trial.rootAbove(sample, floor);
    if (!(root > floor)) continue;
    let place = Math.min(roots.length, count - 1);
    for (; place > 0 && roots[place - 1] < root; place--) roots[place] = roots[place - 1];
    roots[place] = root;
  }
  return roots;
}

export function cutoffOf(trial: Trial, replicates: number, tail: number): Cutoff {
  const samples: FittedSample[] = [];
  for (let index = 0; index < replicates; index++) {
    const sample = trial.fit(index);
    if (sample) samples.push(sample);
  }
  const rank = cutoffRank(samples.length, tail);
  if (rank < 1) return { value: Infinity, error: NaN };

  // The count above the true cut-off is binomial, so its standard deviation says how far off in rank ours may be.
  const spread = Math.sqrt(samples.length * tail * (1 - tail));
  const above = Math.max(1, Math.floor(rank - spread));
  const below = Math.min(samples.length, Math.ceil(rank + spread));
  const roots = largestRoots(trial, samples, below);
  const gapPerRank = (roots[above - 1] - roots[below - 1]) / Math.max(1, below - above);
  return { value: roots[rank - 1], error: gapPerRank * spread };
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
