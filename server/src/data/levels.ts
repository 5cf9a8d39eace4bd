// Stress levels: their labels, when two are the same, and their order.
import { folded } from "../language/syntax";
import { plain } from "../language/wording";
import type { Level } from "./rows";

/** Enough to tell typed stresses apart, and few enough to drop the noise of arithmetic. */
const LABEL_DIGITS = 15;

export function levelOf(values: Level["values"]): Level {
  const parts = values.map((value) => (typeof value === "number" ? plain(value, LABEL_DIGITS) : value));
  return { label: parts.join("/"), values };
}

/** A stress as the study writes it: a number if it reads as one, or else a word. */
export function levelValue(label: string): number | string {
  const isNumber = label.trim() !== "" && Number.isFinite(Number(label));
  return isNumber ? Number(label) : label;
}

/** The same for each way to write one level: 85 and 85.0, or Hot and hot. */
export const levelKey = (label: string): string => folded(levelOf([levelValue(label)]).label);

/** Numbers in rising order, then words, which keep the order that they have. */
function byValues(a: Level, b: Level): number {
  for (const [i, value] of a.values.entries()) {
    const other = b.values[i];
    if (value === other) continue;
    if (typeof value === "number" && typeof other === "number") return value - other;
    return Number(typeof value === "string") - Number(typeof other === "string");
  }
  return 0;
}

/** Each level once, sorted. A word is spelled as at its first mention, and placed by its last. */
export function distinctLevels(mentions: readonly Level[]): Level[] {
  const lastFirst = new Map<string, Level>();
  for (const level of mentions.toReversed()) lastFirst.set(levelKey(level.label), level);
  return [...lastFirst.values()].reverse().sort(byValues);
}
