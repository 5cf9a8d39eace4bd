// A label whose units all leave at the greatest age marks the end of a test or of a fleet, whatever its words.
import type { LabelColumn } from "./columns/label-column";
import { extentsOf, type ClassedAges, type Extent } from "./extents";

export type AgedLabels = ClassedAges & Pick<LabelColumn, "labels">;

/** Fewer may tie, or come last, by chance. */
const FEWEST_UNITS = 3;
const MOST_LABELS = 200;

function extentsOfLabels(aged: AgedLabels): Extent[] {
  return aged.labels.length > MOST_LABELS ? [] : extentsOf(aged, aged.labels.length);
}

/** Those whose units all have the one greatest age, where others are younger. */
export function closingLabels(aged: AgedLabels): string[] {
  const extents = extentsOfLabels(aged);
  const end = Math.max(...extents.map(({ most }) => most));
  if (!extents.some(({ least }) => least < end)) return [];
  return aged.labels.filter((_, k) => extents[k].least === end && extents[k].units >= FEWEST_UNITS);
}

/** The label whose units are all older than any other's. It may as well be a mode of wearing out. */
export function latestLabel(aged: AgedLabels): string | undefined {
  const extents = extentsOfLabels(aged);
  const isLatest = (own: Extent): boolean =>
    own.units >= FEWEST_UNITS && extents.every((other) => other === own || other.most < own.least);
  return extents.length > 1 ? aged.labels[extents.findIndex(isLatest)] : undefined;
}
