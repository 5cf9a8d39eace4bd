// What is worked out once for a fit, however many quantities are then judged against it.
import type { Fit } from "../fitted";
import { failuresByLevel } from "./shapes";

/** Keeps the answer for as long as the fit itself is kept. */
export function oncePerFit<T>(find: (fit: Fit) => T): (fit: Fit) => T {
  const known = new WeakMap<Fit, { answer: T }>();
  return (fit) => {
    const entry = known.get(fit) ?? { answer: find(fit) };
    known.set(fit, entry);
    return entry.answer;
  };
}

export const failuresAtLevels = oncePerFit(({ model, rows }) => failuresByLevel(model, rows));

/** From any of these causes, at all levels. */
export function failuresFrom(fit: Fit, causes: readonly number[]): number {
  const counts = failuresAtLevels(fit).flatMap((byCause) => causes.map((cause) => byCause[cause]));
  return counts.reduce((total, count) => total + count, 0);
}

/** By level, the age of its oldest unit. */
export const oldestAtLevels = oncePerFit(({ model, rows }) => {
  const oldest = model.levels.map(() => 0);
  for (let i = 0; i < rows.length; i++) oldest[rows.level[i]] = rows.time[i];
  return oldest;
});
