// Keeps the slow results of the last run on command in the live report, while the analyst goes on typing.
import type { Shown, Status } from "../../server/src/host/protocol";
import type { Report, Section } from "../../server/src/report/document";

export interface ShownSection extends Section {
  /** From an earlier text. */
  stale?: boolean;
}

export interface ShownReport extends Report {
  /** Its intervals may yet be refined. */
  isProvisional?: boolean;
  sections: ShownSection[];
}

/** The codes of the warnings about what only a run on command gives. */
const SLOW_WARNINGS = ["not-converged", "unusable-replicates", "unstable-expectation", "elicited-twice", "cancelled"];

/** `latest` is the last report of any kind, and `complete` the last from a run on command. */
export function reportToShow(
  latest: Shown | undefined,
  complete: Shown | undefined,
  status: Status,
): ShownReport | undefined {
  if (!latest) return complete?.report;

  const fresh = { ...latest.report, isProvisional: isProvisional(latest) };
  if (!complete || latest.complete || status.onCommand.length === 0) return fresh;

  const textIsUnchanged = complete.key === latest.key;
  if (textIsUnchanged && !isProvisional(complete)) return complete.report;

  const live = latest.report.sections.filter(({ isSlow }) => !isSlow);
  return { ...fresh, sections: [...live, ...staleSections(complete.report)] };
}

/** The slow analyses come last, so with the first of them the fit's own intervals and checks are final. */
function isProvisional({ isPartial = false, report }: Shown): boolean {
  return isPartial && !report.sections.some(({ isSlow }) => isSlow);
}

/** The live report lacks their warnings, so the first of them carries those. */
function staleSections({ sections, diagnostics }: Report): ShownSection[] {
  const warnings = diagnostics.filter(({ code }) => SLOW_WARNINGS.includes(code));
  const cautions = warnings.map(({ message }) => `Warning: ${message}`);
  return sections
    .filter(({ isSlow }) => isSlow)
    .map((section, index) => ({ ...section, stale: true, paragraphs: index === 0 ? cautions : [] }));
}
