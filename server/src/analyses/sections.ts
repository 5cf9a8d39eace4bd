// The sections of a report that several analyses write to. An analysis's own section goes between these, by its order.
import type { SectionHead } from "../report/assemble";

export const ESTIMATES: SectionHead = { id: "estimates", title: "Estimates", order: 10 };
export const PLOTS: SectionHead = { id: "plots", title: "The fit and the data", order: 20 };
export const CHECKS: SectionHead = { id: "checks", title: "Does the model fit?", order: 70 };
export const LIKELIHOOD: SectionHead = { id: "likelihood", title: "The likelihood", order: 80 };
export const DATA: SectionHead = { id: "data", title: "What was read", order: 90 };

export function timeLabelOf(unit: string | undefined): string {
  return unit ? `Time (${unit})` : "Time";
}
