// The sections of a report that several analyses write to. An analysis's own section goes between these, by its order.
import type { SectionHead } from "../report/assemble";
import { TABS } from "../report/tabs";

export const ESTIMATES: SectionHead = { id: "estimates", title: "Estimates", tab: TABS.estimates, order: 10 };
export const PLOTS: SectionHead = { id: "plots", title: "The fit and the data", tab: TABS.plots, order: 20 };
export const CHECKS: SectionHead = { id: "checks", title: "Does the model fit?", tab: TABS.checks, order: 70 };
export const LIKELIHOOD: SectionHead = { id: "likelihood", title: "The likelihood", tab: TABS.plots, order: 80 };
export const DATA: SectionHead = { id: "data", title: "What was read", tab: TABS.data, order: 90 };

const DISTANCE_UNIT = /^(km|kilomet(re|er)s?|mi|miles?)$/i;

export function timeLabelOf(unit: string | undefined): string {
  if (!unit) return "Time";
  return `${DISTANCE_UNIT.test(unit) ? "Distance" : "Time"} (${unit})`;
}
