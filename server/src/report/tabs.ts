// The tabs that several analyses write to. An analysis may name one of its own, which takes its place by its order.
import type { Section, Tab } from "./document";

export const TABS = {
  summary: { id: "summary", title: "Summary", order: 0 },
  plots: { id: "plots", title: "Plots", order: 20 },
  calculator: { id: "calculator", title: "Calculator", order: 30 },
  estimates: { id: "estimates", title: "Estimates", order: 40 },
  checks: { id: "checks", title: "Checks", order: 50 },
  data: { id: "data", title: "Data", order: 90 },
} satisfies Record<string, Tab>;

/** The tabs that these sections are on, in order. */
export function tabsOf(sections: readonly Section[]): Tab[] {
  return [...new Map(sections.map(({ tab }) => [tab.id, tab])).values()].sort((a, b) => a.order - b.order);
}
