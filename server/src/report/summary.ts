// Joins what each analysis has to say at the top of a report.
import type { Phrase, Report, Summary, Tab } from "./document";

export type SummaryPart = Partial<Omit<Summary, "tab">>;

export function summaryOf(parts: readonly SummaryPart[], tab: Tab): Summary {
  return {
    tab,
    sentences: parts.flatMap(({ sentences = [] }) => sentences),
    assumptions: parts.flatMap(({ assumptions = [] }) => assumptions),
    answers: parts.flatMap(({ answers = [] }) => answers),
    notes: parts.flatMap(({ notes = [] }) => notes),
  };
}

/** The verdict and the model make the first. Each finding then has a line of its own. */
export function openingLines({ verdict, summary }: Pick<Report, "verdict" | "summary">): Phrase[][] {
  const [first, ...rest] = summary.sentences;
  return [first ? [verdict.text, " ", ...first] : [verdict.text], ...rest];
}

export const plainText = (sentence: readonly Phrase[]): string =>
  sentence.map((phrase) => (typeof phrase === "string" ? phrase : phrase.strong)).join("");
