// Marks estimates with the codes of the warnings that touch them.
import type { ByName, EstimateResult } from "../api/results";

/** With no failures there is no estimate, but there may be a bound. */
export function hasANumber({ mle, intervals }: EstimateResult): boolean {
  return [mle, ...Object.values(intervals).flat()].some((value) => !Number.isNaN(value));
}

export function marked(estimates: ByName<EstimateResult>, codesOf: (name: string) => string[]): ByName<EstimateResult> {
  const entries = Object.entries(estimates).map(([name, result]): [string, EstimateResult] => {
    const cautions = [...(result.cautions ?? []), ...codesOf(name)];
    return [name, cautions.length > 0 ? { ...result, cautions } : result];
  });
  return Object.fromEntries(entries);
}
