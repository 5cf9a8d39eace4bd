// The tabs that several analyses write to. An analysis may name one of its own, which takes its place by its order.
import type { Figure, Report, Section, Tab } from "./document";

export const TABS = {
  summary: { id: "summary", title: "Summary", order: 0 },
  plots: { id: "plots", title: "Plots", order: 20 },
  calculator: { id: "calculator", title: "Calculator", order: 30 },
  estimates: { id: "estimates", title: "Estimates", order: 40 },
  checks: { id: "checks", title: "Checks", order: 50 },
  data: { id: "data", title: "Data", order: 90 },
} satisfies Record<string, Tab>;

export interface Chapter<Part extends Section = Section> extends Tab {
  sections: Part[];
}

export interface Contents<Part extends Section> {
  /** It stands with the summary, and is taken out of its section. */
  lead?: Figure;
  /** The summary's comes first, whether or not it has sections. */
  chapters: Chapter<Part>[];
}

const isEmpty = ({ paragraphs, tables, figures }: Section): boolean =>
  paragraphs.length + tables.length + figures.length === 0;

/** The one marked for it, or else the first on the summary's own tab. */
function leadFigure(sections: readonly Section[], tab: Tab): Figure | undefined {
  const marked = sections.flatMap(({ figures }) => figures).find(({ isLead }) => isLead);
  return marked ?? sections.find((section) => section.tab.id === tab.id)?.figures[0];
}

/** The report in the order in which every format gives it. */
export function contentsOf<Part extends Section>(
  report: Pick<Report, "summary"> & { sections: Part[] },
): Contents<Part> {
  const { summary, sections } = report;
  const lead = leadFigure(sections, summary.tab);
  const chapters = new Map<string, Chapter<Part>>([[summary.tab.id, { ...summary.tab, order: 0, sections: [] }]]);

  for (const section of sections) {
    const rest = { ...section, figures: section.figures.filter((figure) => figure !== lead) };
    if (isEmpty(rest)) continue;

    const chapter = chapters.get(section.tab.id) ?? { ...section.tab, sections: [] };
    chapter.sections.push(rest);
    chapters.set(chapter.id, chapter);
  }
  return { lead, chapters: [...chapters.values()].sort((a, b) => a.order - b.order) };
}
