// What goodness of fit could not measure, and the warning when the model fits poorly.
import type { Goodness } from "../../api/results";
import type { Problems } from "../../language/problems";
import { plain } from "../../language/wording";
import type { Fit } from "../fitted";
import type { GoodnessOptions } from "./options";

const POOR_FIT_P = 0.01;
/** More failures than this at one time suggest that times were rounded. */
const MOST_NATURAL_TIES = 3;

function whyNoPValues({ replicates }: GoodnessOptions): string {
  if (replicates === 0) return "With goodness_replicates = 0 there are no bootstrap p-values.";
  return (
    "These data are large or costly to refit, so goodness of fit has no bootstrap p-values; " +
    "set goodness_replicates in a fit block to get them."
  );
}

function whatIsMissing(goodness: Goodness, fit: Fit, options: GoodnessOptions, replicates: number): string[] {
  if (fit.estimate.status !== "converged") {
    return ["Goodness of fit is not measured, since there is no fit to measure."];
  }
  if (fit.counts.inspected) {
    return [
      "KS, Anderson–Darling and Cramér–von Mises need exact failure times, so they are not defined for inspections.",
      "Compare the fit with Turnbull's estimate in the plots.",
    ];
  }

  const sentences: string[] = [];
  if (replicates === 0) sentences.push(whyNoPValues(options));
  if (Number.isNaN(goodness.ks.p_nominal)) sentences.push("The nominal KS p-value is for complete samples only.");
  const [firstCause] = Object.values(goodness.causes ?? {});
  if (fit.model.causes.length > 1 && Number.isNaN(firstCause.ks.statistic)) {
    sentences.push("Causes are not tested one by one, since some are masked or the stress levels are many.");
  }
  return sentences;
}

function poorFitMessage(p: number, { rows }: Fit): string {
  const hasTies = rows.count.some((count, i) => count > MOST_NATURAL_TIES && rows.causes[i] !== 0);
  const rounding =
    " Many failures share a time; if times were rounded, that alone can cause this, " +
    "and they are better given as intervals.";
  return (
    `The model fits these data poorly (bootstrap p = ${plain(p, 2)}), so its estimates and intervals may mislead.` +
    `${hasTies ? rounding : ""}\nLook at the probability plot, and try others with fit { compare = all }.`
  );
}

export function remarkOnGoodness(
  goodness: Goodness,
  fit: Fit,
  options: GoodnessOptions,
  replicates: number,
  problems: Problems,
): void {
  const { span } = fit.model.spec.distribution;
  const missing = whatIsMissing(goodness, fit, options, replicates);
  if (missing.length > 0) problems.info("goodness", span, missing.join(" "));

  const least = Math.min(goodness.ks.p_bootstrap, goodness.ad.p_bootstrap, goodness.cvm.p_bootstrap);
  if (least < POOR_FIT_P) problems.warn("poor-fit", span, poorFitMessage(least, fit));
}
