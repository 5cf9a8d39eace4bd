// Numbers as a reader wants them.
import { grouped } from "../language/limits";
import type { Cell } from "./document";

export function show(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return value === Infinity ? "∞" : value === -Infinity ? "−∞" : "–";
  const size = Math.abs(value);
  if (size === 0) return "0";
  const text =
    size < 1e-4 || size >= 1e7
      ? value.toExponential(digits - 1).replace("e+", "e")
      : size >= 10 ** digits - 0.5
        ? value.toFixed(0)
        : value.toPrecision(digits);
  return text.replace(/^-/, "−");
}

/** Without the zeros that only pad. */
export const brief = (value: number, digits = 4): string =>
  show(value, digits)
    .replace(/(\.\d*?)0+(e|$)/, "$1$2")
    .replace(/\.(e|$)/, "$1");

/** Four digits, or more where it takes more to show the uncertainty, as in a reliability of 0.99997. */
export const digitsFor = (value: number, se: number): number =>
  Math.min(12, Math.max(4, se > 0 && Number.isFinite(value) ? Math.floor(Math.log10(Math.abs(value) / se)) + 3 : 4));

export const numberCell = (value: number | undefined, digits?: number): Cell => ({
  text: show(value ?? NaN, digits),
  values: [value ?? NaN],
});
export const countCell = (value: number): Cell => ({ text: grouped(value), values: [value] });
export const fixedCell = (value: number, decimals: number): Cell => ({
  text: Number.isFinite(value) ? value.toFixed(decimals).replace(/^-/, "−") : show(value),
  values: [value],
});
export const percentCell = (share: number): Cell => ({
  text: Number.isNaN(share) ? "–" : `${(100 * share).toFixed(1)}%`,
  values: [share],
});
export const pCell = (p: number | undefined = NaN): Cell =>
  p < 0.0001 ? { text: "< 0.0001", values: [p] } : fixedCell(p, p < 0.01 ? 4 : 3);

export function intervalCell(ends: readonly number[] = [NaN, NaN], digits?: number): Cell {
  return {
    text: ends.every(Number.isNaN) ? "–" : `${show(ends[0], digits)} to ${show(ends[1], digits)}`,
    values: [...ends],
  };
}

export const percent = (share: number): string => `${brief(100 * share, 6)}%`;

export function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "";
  return `about ${seconds < 100 ? `${Math.ceil(seconds)} s` : seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`} left`;
}
