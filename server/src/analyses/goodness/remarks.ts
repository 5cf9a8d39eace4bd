// What goodness of fit could not measure, and why.
import type { Goodness } from "../../api/results";
import type { Problems } from "../../language/problems";
import { hasExactFailures, whyInspectionsAreUnknown } from "../../models/lifetime/inspections";
import type { Fit } from "../fitted";
import { knownInspections } from "../refits";
import type { GoodnessOptions } from "./options";

function whyNoPValues({ life_table: table }: Goodness, { replicates }: GoodnessOptions): string {
  if (replicates === 0) return "With goodness_replicates = 0 there are no bootstrap p-values.";
  return (
    `These data are large or costly to refit, so goodness of fit has no bootstrap p-values` +
    `${table ? " and rests on the life-table test" : ""}; set goodness_replicates in a fit block to get them.`
  );
}

function whyNoDeviance({ rows }: Fit): string {
  const reason = hasExactFailures(rows)
    ? "some failures have exact times"
    : "these data have too many levels or distinct intervals, or causes that cannot be counted at each inspection";
  return `There is no deviance either, since ${reason}.`;
}

function missingForInspections(goodness: Goodness, fit: Fit, options: GoodnessOptions): string[] {
  const { deviance, replicates } = goodness;
  const sentences = [
    "KS, Anderson–Darling and Cramér–von Mises need exact failure times, so they are not defined for inspections.",
  ];
  if (!deviance) sentences.push(whyNoDeviance(fit));
  else if (deviance.df === 0) sentences.push("With no more cells than parameters, the deviance can test nothing.");

  const lacksSimulation = deviance !== undefined && deviance.sparse && deviance.df > 0 && replicates === 0;
  if (!knownInspections(fit)) {
    sentences.push(
      `No p-value is simulated: the inspection times are not known, since ${whyInspectionsAreUnknown(fit.rows)}.`,
    );
  } else if (lacksSimulation) {
    sentences.push(whyNoPValues(goodness, options));
  }
  return sentences;
}

function whatIsMissing(goodness: Goodness, fit: Fit, options: GoodnessOptions): string[] {
  if (fit.estimate.status !== "converged") {
    return ["Goodness of fit is not measured, since there is no fit to measure."];
  }
  if (fit.counts.weighted) {
    return [
      "Goodness of fit is not tested, since its tests count units and these rows have weights. Judge it by the plots.",
    ];
  }
  if (fit.counts.inspected) return missingForInspections(goodness, fit, options);

  const sentences: string[] = [];
  if (goodness.replicates === 0) sentences.push(whyNoPValues(goodness, options));
  if (Number.isNaN(goodness.ks.p_nominal)) sentences.push("The nominal KS p-value is for complete samples only.");
  const [firstCause] = Object.values(goodness.causes ?? {});
  if (firstCause && Number.isNaN(firstCause.ks.statistic) && !goodness.life_table?.causes) {
    const reason = fit.counts.unknown > 0 ? "some are masked" : "the stress levels are many";
    sentences.push(`Causes are not tested one by one, since ${reason}.`);
  }
  return sentences;
}

export function remarkOnGoodness(goodness: Goodness, fit: Fit, options: GoodnessOptions, problems: Problems): void {
  const missing = whatIsMissing(goodness, fit, options);
  if (missing.length > 0) problems.info("goodness", fit.model.spec.distribution.span, missing.join(" "));
}
