// The ages that the curve's handle can take: round ones, a small step apart along the axis.
import { plain } from "../../../server/src/language/wording";
import { SCALES } from "../../../server/src/report/axes";
import type { Axis, Series } from "../../../server/src/report/document";

/** A drag has at least this many stops along a linear axis, and the arrow keys at least a tenth as many. */
const FEWEST_STOPS = 200;
const LOG_AXIS_DIGITS = 2;
const KEY_STEP = 0.02;
const KEY_MOVES: Record<string, number> = {
  ArrowLeft: -KEY_STEP,
  ArrowDown: -KEY_STEP,
  ArrowRight: KEY_STEP,
  ArrowUp: KEY_STEP,
  PageDown: -5 * KEY_STEP,
  PageUp: 5 * KEY_STEP,
  Home: -1,
  End: 1,
};

/** From 0 at the axis's start to 1 at its end. */
export function shareAlong({ scale, min, max }: Axis, value: number): number {
  const { to } = SCALES[scale];
  return Math.min(1, Math.max(0, (to(value) - to(min)) / (to(max) - to(min))));
}

export function ageAt({ scale, min, max }: Axis, along: number): number {
  const { to, from } = SCALES[scale];
  const age = from(to(min) + along * (to(max) - to(min)));
  const step = 10 ** Math.floor(Math.log10((max - min) / FEWEST_STOPS));
  const round = scale === "linear" ? plain(Math.round(age / step) * step) : plain(age, LOG_AXIS_DIGITS);
  return Math.min(max, Math.max(min, Number(round)));
}

/** Nothing for a key that does not move the handle. */
export function ageAfterKey(axis: Axis, age: number, key: string): number | undefined {
  if (!Object.hasOwn(KEY_MOVES, key)) return undefined;

  // On a short log axis, one step may round back to the same age.
  const here = shareAlong(axis, age);
  const next = ageAt(axis, here + KEY_MOVES[key]);
  return next === age ? ageAt(axis, here + 5 * KEY_MOVES[key]) : next;
}

/** The height of a line at an age, between its two nearest points. */
export function heightAt({ x, y }: Series, age: number): number {
  const after = x.findIndex((each) => each >= age);
  if (after <= 0) return y.at(after) ?? NaN;
  return y[after - 1] + ((y[after] - y[after - 1]) * (age - x[after - 1])) / (x[after] - x[after - 1]);
}
