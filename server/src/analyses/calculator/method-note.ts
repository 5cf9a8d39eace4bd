// Names the kinds of interval that some estimates have.
import { listed } from "../../language/wording";

/** `method` is absent where there is no interval. Those with the same are named together. */
export function methodNote(estimates: readonly { label: string; method?: string }[]): string {
  const kinds = [...new Set(estimates.flatMap(({ method }) => method ?? []))];
  if (kinds.length === 1) return `With ${kinds[0]}s.`;

  const labelsWith = (kind: string): string[] =>
    estimates.flatMap(({ label, method }) => (method === kind ? label : []));
  return kinds.map((kind) => `For ${listed(labelsWith(kind))}: ${kind}.`).join(" ");
}
