// Findings to a report, with the answer first.
import type { Study } from "../language/study";
import type { Findings } from "../analyses/findings";
import type { Outcome, StudySummary } from "../api/results";
import { fixedCell } from "./digits";
import { textOf, type Figure, type Report, type Section, type Table } from "./document";
import { checkFigures, lifeFigures } from "../analyses/fit/figures/life";
import {
  contourFigure,
  MOST_ROWS_REFITTED,
  profileFigure,
  sensitivityFigures,
} from "../analyses/fit/figures/likelihood";
import { simulationFigures } from "../analyses/simulate/figures";
import { stressFigures, timelineFigures } from "../analyses/fit/figures/test";
import { bayesFigures, bootstrapFigures, intervalFigures, MOST_DRAWN } from "./figures/uncertainty";
import { methodsParagraph, modelSentence, verdictOf } from "./methods";
import { comparisonTable, dataTables, goodnessTable, testsTable } from "./tables/checks";
import { bayesTables, bootstrapTable, estimatesTable, sideBySide } from "./tables/estimates";
import { simulationTables } from "../analyses/simulate/tables";

/** By section. */
export type Figures = Partial<
  Record<"plots" | "checks" | "likelihood" | "compared" | "bootstrap" | "bayes" | "data", Figure[]>
>;

const timeLabelOf = (unit: string | undefined): string => (unit ? `Time (${unit})` : "Time");

/** The figures that need only the fit. */
export function fitFigures({ fit, alone, plans, quantities, defaults, outcome }: Findings, study: Study): Figures {
  if (!fit) return {};
  const label = timeLabelOf(study.timeUnit);
  const affordable = fit.rows.length <= MOST_ROWS_REFITTED;
  const profiled = [...quantities, ...defaults.filter(({ name }) => name === "b10")].slice(0, MOST_DRAWN);
  return {
    plots: [
      ...stressFigures(fit, study, label),
      ...lifeFigures(fit, study, label),
      ...(affordable ? sensitivityFigures(fit, study) : []),
    ],
    checks: [
      ...checkFigures(fit, study, label),
      ...alone.flatMap(({ name, cause, fit: own }) => checkFigures(own, study, label, { name, cause })),
    ],
    likelihood:
      affordable && outcome.estimates
        ? [
            ...profiled.flatMap((quantity) =>
              profileFigure(quantity, (outcome.estimates ?? {})[quantity.name], fit, study),
            ),
            ...contourFigure(fit, study.level),
          ]
        : [],
    data: timelineFigures(fit, plans, label),
  };
}

export function samplingFigures({ fit, quantities, outcome, bootstrapRecords, bayes }: Findings): Figures {
  return !fit
    ? {}
    : {
        compared: outcome.bootstrap || outcome.bayes ? intervalFigures(quantities, outcome) : [],
        bootstrap: bootstrapRecords && bootstrapFigures(bootstrapRecords, quantities, outcome),
        bayes: bayes.flatMap((sampled, block) => bayesFigures(sampled, block, fit.fitter.model, quantities)),
      };
}

function answerTables({ estimates = {}, fit, stress }: Outcome, study: StudySummary): Table[] {
  const entries = Object.entries(estimates);
  const [parameters, life] = [true, false].map((wanted) =>
    entries.filter(([name]) => study.parameters.includes(name) === wanted),
  );
  const criteria = fit
    ? Object.entries({
        [fit.status === "boundary" ? "Supremum of the log-likelihood" : "Log-likelihood"]: fit.log_likelihood,
        AIC: fit.aic,
        AICc: fit.aicc,
        BIC: fit.bic,
      }).filter(([, value]) => Number.isFinite(value))
    : [];
  const formulas = life
    .filter(([name]) => Object.hasOwn(study.report, name))
    .map(([name]) => `${name} = ${study.report[name]}`);
  const atUse = study.stress?.includes("in use") ? " at the use stress" : "";
  return [
    estimatesTable(
      "parameters",
      "Parameters",
      "Parameter",
      parameters,
      study,
      criteria.length > 0
        ? [`${criteria.map(([name, value]) => `${name} ${textOf(fixedCell(value, 3))}`).join("; ")}.`]
        : [],
    ),
    estimatesTable(
      "life",
      `Life figures${atUse}${study.time_unit ? ` (times in ${study.time_unit})` : ""}`,
      "Quantity",
      life,
      study,
      formulas,
    ),
    estimatesTable(
      "acceleration",
      "Acceleration factors",
      "Stress",
      Object.entries(stress?.acceleration ?? {}),
      study,
      ["The median life at the use stress, over that at each level."],
    ),
    estimatesTable(
      "activation-energy",
      "Activation energy (eV)",
      "Cause",
      Object.entries(stress?.activation_energy ?? {}),
      study,
    ),
  ].filter(({ rows }) => rows.length > 0);
}

/** Names become ids that are safe as file names on any system, and distinct even where case is not. */
function withSafeIds<T extends { id: string }>(items: readonly T[], taken: Set<string>): T[] {
  return items.map((item) => {
    const base = item.id
      .toLowerCase()
      .normalize("NFC")
      .replace(/[^\p{L}\p{N}_]+/gu, "-")
      .slice(0, 70)
      .replace(/-$/, "");
    let id = base;
    for (let copy = 2; taken.has(id); copy++) id = `${base}-${copy}`;
    taken.add(id);
    return { ...item, id };
  });
}

/** Without `figures`, it has tables alone. */
export function reportOf(outcome: Outcome, name: string, figures?: Figures): Report {
  const { study, bootstrap, bayes, simulation, goodness, diagnostics } = outcome;
  const tableIds = new Set<string>();
  const figureIds = new Set<string>();
  const section = (
    id: string,
    title: string,
    tables: Table[],
    drawn: Figure[] = [],
    paragraphs: string[] = [],
  ): Section => ({
    id,
    title,
    paragraphs,
    tables: withSafeIds(tables, tableIds),
    figures: withSafeIds(
      drawn.filter(({ series }) => series.length > 0),
      figureIds,
    ),
  });
  const sections = !study
    ? []
    : [
        section("estimates", "Estimates", answerTables(outcome, study), [], outcome.fit ? [modelSentence(study)] : []),
        section("plots", "The fit and the data", [], figures?.plots),
        section(
          "compared",
          "Methods compared",
          bootstrap || bayes ? [sideBySide(outcome, study)] : [],
          figures?.compared,
        ),
        section("bootstrap", "Bootstrap", bootstrap ? [bootstrapTable(bootstrap, study)] : [], figures?.bootstrap),
        section(
          "bayes",
          "Bayes",
          Object.entries(bayes ?? {}).flatMap(([block, result]) => bayesTables(block, result, study)),
          figures?.bayes,
        ),
        section(
          "simulation",
          "Simulation",
          simulation ? simulationTables(simulation, study) : [],
          simulation && figures ? simulationFigures(simulation, study.level, timeLabelOf(study.time_unit)) : [],
        ),
        section(
          "checks",
          "Does the model fit?",
          [...(goodness ? goodnessTable(goodness) : []), ...testsTable(outcome), ...comparisonTable(outcome)],
          figures?.checks,
        ),
        section("likelihood", "The likelihood", [], figures?.likelihood),
        section("data", "What was read", dataTables(outcome), figures?.data),
        section("methods", "Methods", [], [], [methodsParagraph(outcome, study)]),
      ];
  // A table says this under itself.
  const untold = diagnostics.filter(({ code }) => code !== "wald-out-of-range");
  return {
    title: study?.title ?? name,
    verdict: verdictOf(outcome),
    diagnostics: untold,
    sections: sections.filter(
      ({ tables, figures: drawn, paragraphs }) => tables.length + drawn.length + paragraphs.length > 0,
    ),
  };
}
