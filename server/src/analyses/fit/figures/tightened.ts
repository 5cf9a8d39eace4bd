// Keeps the bounds of a monotone curve monotone.

export interface Bounds {
  lower: number[];
  upper: number[];
}

/**
 * Far out in a tail the delta method flares. A bound at one age also bounds a monotone curve at the others, so the
 * tighter is kept.
 */
export function tightened({ lower, upper }: Bounds, trend: "rising" | "falling"): Bounds {
  if (trend === "rising") return { lower: runForward(lower, Math.max), upper: runBackward(upper, Math.min) };
  return { lower: runBackward(lower, Math.max), upper: runForward(upper, Math.min) };
}

type Tighter = (a: number, b: number) => number;

function runForward(bounds: readonly number[], tighter: Tighter): number[] {
  const running = [...bounds];
  for (let k = 1; k < running.length; k++) {
    // A bound that was lost takes its neighbour's.
    const known = [running[k], running[k - 1]].filter((bound) => !Number.isNaN(bound));
    running[k] = tighter(known[0], known[known.length - 1]);
  }
  return running;
}

function runBackward(bounds: readonly number[], tighter: Tighter): number[] {
  return runForward([...bounds].reverse(), tighter).reverse();
}
