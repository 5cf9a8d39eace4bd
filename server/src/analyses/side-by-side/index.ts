// Every method's estimate and interval beside the others', where a study has more than maximum likelihood.
import type { Quantity } from "../../models/quantity";
import type { SectionHead } from "../../report/assemble";
import { TABS } from "../../report/tabs";
import { always, type Analysis, type Findings, type ResultPart } from "../analysis";
import { intervalFigures } from "./figures";
import { sideBySideTable } from "./tables";

const SECTION: SectionHead = {
  id: "compared",
  title: "Methods compared",
  tab: TABS.estimates,
  isSlow: true,
  order: 30,
};

function hasSeveralMethods({ bootstrap, bayes }: ResultPart): boolean {
  return bootstrap !== undefined || bayes !== undefined;
}

function findingsOf(quantities: readonly Quantity[], earlier: ResultPart): Findings {
  if (!hasSeveralMethods(earlier)) return { result: {} };
  return { result: {}, figures: () => [{ section: SECTION, figures: intervalFigures(quantities, earlier) }] };
}

export const sideBySideMethods: Analysis = {
  read: always,
  plan: (_, { quantities }) => ({ analyseFit: (_fit, { earlier }) => findingsOf(quantities, earlier) }),
  tables: (outcome, study) =>
    hasSeveralMethods(outcome) ? [{ section: SECTION, tables: [sideBySideTable(outcome, study)] }] : [],
};
