// Numbers for a reader who will quote them: the digits that the interval supports, with separators and units.
import type { Interval } from "../../api/results";
import { grouped } from "../../language/wording";
import { brief, show } from "../../report/digits";

/** What a quantity measures, and so how it is written. */
export type Dimension = "time" | "share" | "rate" | "plain";

const USUAL_DIGITS = 3;
/** For a value whose interval spans a factor of `LOOSE_RATIO`. */
const LOOSE_DIGITS = 2;
const LOOSE_RATIO = 10;
const MOST_DIGITS = 8;
/** Sizes outside these are written with an exponent. */
const SMALLEST_PLAIN = 1e-4;
const LARGEST_PLAIN = 1e12;
/** A share nearer than this to 0 or 1 is said to be beyond it. */
const LEAST_SHARE = 1e-8;

const orderOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** Three, or enough to show two digits of the distance to the nearer end. */
export function supportedDigits(value: number, [lower, upper]: Interval): number {
  if (lower > 0 && upper < Infinity && upper > LOOSE_RATIO * lower) return LOOSE_DIGITS;

  const gaps = [value - lower, upper - value].filter((gap) => gap > 0 && gap < Infinity);
  if (gaps.length === 0 || value === 0) return USUAL_DIGITS;
  return Math.min(MOST_DIGITS, Math.max(USUAL_DIGITS, orderOf(value) - orderOf(Math.min(...gaps)) + 2));
}

/** Unlike a table's cell, 13,614 is rounded to 13,600. */
export function rounded(value: number, digits: number): string {
  const near = Number(value.toPrecision(digits));
  const size = Math.abs(near);
  if (!(size >= SMALLEST_PLAIN && size < LARGEST_PLAIN)) return show(near, digits);

  const [whole, fraction] = size.toFixed(Math.max(0, digits - 1 - orderOf(size))).split(".");
  return `${near < 0 ? "−" : ""}${grouped(Number(whole))}${fraction ? `.${fraction}` : ""}`;
}

/** A share that is not all is never rounded up to 100%. */
function percentage(share: number, digits: number): string {
  if (share === 0 || share === 1) return `${100 * share}%`;
  if (share > 1 - LEAST_SHARE) return `over ${brief(100 * (1 - LEAST_SHARE), MOST_DIGITS)}%`;

  const toShowTheRest = share > 0 ? -orderOf(1 - share) : 0;
  return `${rounded(100 * share, Math.max(digits, toShowTheRest))}%`;
}

/** Writes the numbers of one quantity. */
export class NumberStyle {
  constructor(
    private readonly dimension: Dimension,
    private readonly digits: number,
    private readonly timeUnit?: string,
  ) {}

  bare(value: number): string {
    return this.dimension === "share" ? percentage(value, this.digits) : rounded(value, this.digits);
  }

  get unit(): string | undefined {
    if (this.dimension === "rate") return `per ${oneOf(this.timeUnit)}`;
    return this.dimension === "time" && this.timeUnit ? asFactor(this.timeUnit) : undefined;
  }

  withUnit(value: number): string {
    return this.unit ? `${this.bare(value)} ${this.unit}` : this.bare(value);
  }
}

/** A unit such as "100 days" is a factor. */
const asFactor = (unit: string): string => (/^\d/.test(unit) ? `× ${unit}` : unit);

export function inUnit(number: string, unit: string | undefined): string {
  return unit ? `${number} ${asFactor(unit)}` : number;
}

export function oneOf(unit = "unit of time"): string {
  return unit.replace(/^(second|minute|hour|hr|day|week|month|year|cycle|mile)s$/i, "$1");
}

/** A number that the analyst typed, with separators. */
export function typed(value: number): string {
  return Number.isInteger(value) && Math.abs(value) < LARGEST_PLAIN ? grouped(value) : brief(value, 6);
}
