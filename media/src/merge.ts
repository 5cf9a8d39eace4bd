// Keeps what is slow to get again in the live report, while the analyst goes on typing.
import { isWhole, type Shown, type Status } from "../../server/src/host/protocol";
import type { Report, Section, ShownDiagnostic } from "../../server/src/report/document";

export interface ShownSection extends Section {
  /** From an earlier text. */
  stale?: boolean;
}

export interface ShownReport extends Report {
  /** The quick fit, which is still being checked. */
  isProvisional?: boolean;
  awaitsFigures?: boolean;
  /** The last report's warnings, while it is not known whether they still hold. */
  heldOver?: ShownDiagnostic[];
  sections: ShownSection[];
}

/** `latest` is the last report of any kind, and `complete` the last from a run on command. */
export function reportToShow(
  latest: Shown | undefined,
  complete: Shown | undefined,
  status: Status,
): ShownReport | undefined {
  if (!latest) return complete?.report;

  const fresh = { ...latest.report, isProvisional: latest.isProvisional, awaitsFigures: latest.awaitsFigures };
  if (!complete || isWhole(latest) || status.onCommand.length === 0) return fresh;

  const textIsUnchanged = complete.key === latest.key;
  if (textIsUnchanged) return complete.report;

  const live = latest.report.sections.filter(({ isSlow }) => !isSlow);
  return { ...fresh, sections: [...live, ...staleSections(complete.report)] };
}

/** The live report lacks their warnings, so the first of them on each tab carries those. */
function staleSections({ sections, diagnostics }: Report): ShownSection[] {
  const warnings = diagnostics.filter(({ isSlow, severity }) => isSlow && severity === "warning");
  const cautions = warnings.map(({ message }) => `Warning: ${message}`);
  const slow = sections.filter(({ isSlow }) => isSlow);
  return slow.map((section) => {
    const isFirst = section === slow.find(({ tab }) => tab.id === section.tab.id);
    return { ...section, stale: true, paragraphs: isFirst ? cautions : [] };
  });
}

/** A quick fit comes before its warnings. The earlier ones stay until then, so that none blinks out at each key. */
export function withEarlierWarnings(report: ShownReport, earlier: ShownReport | undefined): ShownReport {
  if (!report.isProvisional || !earlier) return report;

  const codes = new Set(report.diagnostics.map(({ code }) => code));
  const heldOver = [...earlier.diagnostics, ...(earlier.heldOver ?? [])].filter(
    ({ code, severity, isSlow }) => severity === "warning" && !isSlow && !codes.has(code),
  );
  const answers = report.summary.answers.map((answer) => ({
    ...answer,
    caution: answer.caution ?? earlier.summary.answers.find(({ label }) => label === answer.label)?.caution,
  }));
  return { ...report, heldOver, summary: { ...report.summary, answers } };
}

/** The numbers come a moment before their figures. The earlier figures stay in their places until then. */
export function withEarlierFigures(report: ShownReport, earlier: ShownReport | undefined): ShownReport {
  if (!report.awaitsFigures || !earlier) return report;

  const kept = earlier.sections.flatMap((old): ShownSection[] => {
    const fresh = report.sections.find(({ id }) => id === old.id);
    if (fresh) return [fresh.stale ? fresh : { ...fresh, figures: old.figures }];
    return old.figures.length > 0 && !old.isSlow ? [{ ...old, paragraphs: [], tables: [] }] : [];
  });
  const added = report.sections.filter(({ id }) => !earlier.sections.some((old) => old.id === id));
  return { ...report, sections: [...kept, ...added] };
}
