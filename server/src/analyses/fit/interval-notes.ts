// What a table of estimates says under itself about its intervals.
import type { EstimateResult, StudySummary } from "../../api/results";
import { counted, grouped, listed } from "../../language/wording";
import { brief, percent } from "../../report/digits";
import { intervalName, methodsIn } from "../interval-names";

export type NamedEstimate = [name: string, result: EstimateResult];
type Entries = readonly NamedEstimate[];

const MONTE_CARLO_DIGITS = 2;

export function intervalNotes(entries: Entries, study: StudySummary): string[] {
  return [
    ...recommendation(entries),
    ...sidesNotes(entries, study),
    ...exactNotes(entries, study),
    ...calibrationNotes(entries),
    ...waldNotes(entries),
  ];
}

function namesWhere(entries: Entries, holds: (result: EstimateResult) => unknown): string[] {
  return entries.filter(([, result]) => holds(result)).map(([name]) => name);
}

/** Where rows differ, a column names each one's method instead. */
function recommendation(entries: Entries): string[] {
  const results = entries.map(([, result]) => result);
  const [method, ...others] = new Set(results.flatMap((result) => result.recommended ?? []));
  if (!method || others.length > 0 || methodsIn(results).length < 2) return [];
  if (results.every(({ intervals }) => intervals[method]?.[0] === intervals[method]?.[1])) return [];
  return [`The ${intervalName(method)} interval is the one to quote.`];
}

function sidesNotes(entries: Entries, { bounds }: StudySummary): string[] {
  if (bounds !== "conservative") return [];

  const words = { lower: "A lower bound", upper: "An upper bound", two_sided: "Both ends" };
  const sentences = Object.entries(words).flatMap(([side, what]) => {
    const names = namesWhere(entries, (result) => result.recommended && result.bounds === side);
    const reason = side === "two_sided" ? ", where neither side means a shorter life" : "";
    return names.length > 0 ? [`${what} for ${listed(names)}${reason}.`] : [];
  });
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}

function exactNotes(entries: Entries, study: StudySummary): string[] {
  const namesByGrounds = new Map<string, string[]>();
  for (const [name, { exact }] of entries) {
    if (!exact) continue;
    const grounds = groundsOf(exact, study);
    namesByGrounds.set(grounds, [...(namesByGrounds.get(grounds) ?? []), name]);
  }
  return [...namesByGrounds].map(([grounds, names]) => {
    const subject = names.length === entries.length ? "Exact" : `Exact, for ${listed(names)}`;
    return `${subject}: ${grounds}`;
  });
}

function groundsOf(
  { failures, stopped_at_failure }: NonNullable<EstimateResult["exact"]>,
  { level, plans }: StudySummary,
): string {
  if (failures === 0) return `with no failures, a one-sided bound at ${percent(level)}.`;

  const byDegrees = (degrees: number): string =>
    `from ${counted(failures, "failure")}, by χ² on ${grouped(degrees)} degrees of freedom`;
  if (!stopped_at_failure) {
    return `${byDegrees(2 * failures + 2)} toward shorter life, and ${grouped(2 * failures)} toward longer.`;
  }

  const otherwise = plans.length === 0 ? " If it ran to a set time instead, say so in a scheme." : "";
  return `${byDegrees(2 * failures)}, as the test stopped at a failure.${otherwise}`;
}

function calibrationNotes(entries: Entries): string[] {
  const calibrated = entries.flatMap(([name, { calibration, bounds }]) =>
    calibration ? [{ name, bounds, ...calibration }] : [],
  );
  if (calibrated.length === 0) return [];

  const errors = calibrated.map(({ name, bounds, mcse: [lower, upper] }) => {
    const ends = [...(bounds === "upper" ? [] : [lower]), ...(bounds === "lower" ? [] : [upper])];
    return `${ends.map((error) => brief(error, MONTE_CARLO_DIGITS)).join(" and ")} for ${name}`;
  });
  const samples = grouped(Math.min(...calibrated.map(({ replicates }) => replicates)));
  return [`Monte Carlo errors of the calibrated ends, from ${samples} simulated tests each: ${errors.join("; ")}.`];
}

function waldNotes(entries: Entries): string[] {
  const names = namesWhere(entries, (result) => result.wald_out_of_range);
  if (names.length === 0) return [];
  return [`The Wald interval takes in impossible values for ${listed(names)}. Do not quote it.`];
}
