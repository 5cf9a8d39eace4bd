// The maximum-likelihood part of a run.
import { listed, type Problems } from "../language/problems";
import type { WholeStudy as Study, Findings, Fit } from "../analyses/findings";
import { compacted } from "../models/lifetime/compact";
import type { LifetimeModel } from "../models/lifetime/model";
import type { Quantity, Term } from "../models/quantity";
import { defaultQuantities, MOST_LEVELS_LISTED } from "../models/lifetime/report-names";
import { pointOf } from "../models/lifetime/given-values";
import { accelerationFactors, activationEnergies } from "../analyses/fit/acceleration";
import { checkRelation, compareFamilies, criteriaOf, runTests } from "../analyses/compare/comparison";
import { lifetimeFitter } from "../analyses/lifetime-fitter";
import { estimateOf, isEstimable } from "../fitting/intervals";
import { rankRegression } from "../analyses/fit/probability-paper";
import { byName, type ByName, type EstimateResult, type StressResult } from "../api/results";
import { explainFit, probeHeadings } from "../analyses/fit/verdict";
import { describeData, nonparametricOf } from "./describe";
import type { CheckedStudy } from "./prepare";
import type { Runner } from "./runner";

export function fitData({ data, starts }: CheckedStudy, model: LifetimeModel): Fit | undefined {
  if (!data) return undefined;
  const rows = compacted(data.rows);
  const fitter = lifetimeFitter(model, rows);
  const estimate = fitter.fit(starts.size > 0 ? [pointOf(model, starts, fitter.centre())] : []);
  probeHeadings(fitter, estimate);
  return { model, fitter, estimate, rows, counts: data.counts };
}

function explainValues(
  quantities: readonly Quantity[],
  results: readonly EstimateResult[],
  { estimate }: Fit,
  problems: Problems,
): void {
  const where = (test: (result: EstimateResult, quantity: Quantity) => boolean): Quantity[] =>
    quantities.filter((quantity, q) => isEstimable(quantity, estimate) && test(results[q], quantity));
  const say = (found: Quantity[], level: "info" | "warn", code: string, message: (names: string) => string): void => {
    if (found.length > 0) problems[level](code, found[0].span, message(listed(found.map(({ name }) => name))));
  };
  say(
    where(({ mle }, { isParameter, link }) => isParameter && (mle === Infinity || (mle === 0 && link.lower === 0))),
    "warn",
    "out-of-range",
    (names) =>
      `In this time unit, ${names} is too large or too small to hold as a number. The fit itself is sound.\nRescale the time so that ages are near 1.`,
  );
  say(
    where(({ mle }, { isParameter }) => !isParameter && Math.abs(mle) === Infinity),
    "info",
    "infinite",
    (names) =>
      `${names} is infinite under the fitted model, so it has no standard error or interval. For a mean life, that means a tail too heavy to average: use a quantile.`,
  );
  say(
    where(({ mle, se }) => Number.isNaN(mle) || (Number.isFinite(mle) && Number.isNaN(se))),
    "warn",
    "no-value",
    (names) =>
      `${names} has no value, or no standard error, at the fitted parameters.\nCheck its formula. For a hazard, use an age above 0.`,
  );
  say(
    where(({ se, intervals }) => se > 0 && intervals.profile?.some(Number.isNaN)),
    "warn",
    "no-value",
    (names) =>
      `The profile likelihood of ${names} could not be followed to an end of its interval, so that end is not given.\nUse the bootstrap for it.`,
  );
  say(
    where((result) => result.wald_out_of_range === true),
    "info",
    "wald-out-of-range",
    (names) =>
      `The Wald interval of ${names} leaves the possible range. It is shown as papers print it; use the profile or log-Wald one.`,
  );
}

function stressResult(study: Study, fit: Fit, problems: Problems): StressResult | undefined {
  const { stress } = study;
  const { fitter, estimate, rows, counts } = fit;
  const { model } = fitter;
  if (!stress) return undefined;
  const estimated = (terms: [string, Term][]): ByName<EstimateResult> | undefined =>
    terms.length > 0
      ? Object.fromEntries(terms.map(([name, term]) => [name, estimateOf(term, fitter, estimate, ["log_wald"], study)]))
      : undefined;
  const relation = Number.isFinite(estimate.logLikelihood)
    ? checkRelation({ model, estimate }, rows, counts.units - counts.censored)
    : undefined;
  if (relation && relation.p < 0.05) {
    problems.warn(
      "poor-relation",
      stress.span,
      `The stress relation fits the levels poorly (likelihood-ratio p = ${relation.p.toPrecision(2)}), so life at the use stress may be far off.\nTry other terms, or leave out a level where the failure mechanism changes.`,
    );
  }
  if (!model.use && !study.report && model.levels.length > MOST_LEVELS_LISTED) {
    problems.info("no-use-stress", stress.span, "Give use[…] to get the life figures at the use stress.");
  }
  return {
    method: !model.stressDesign ? "free" : stress.twoStage ? "two_stage" : "joint",
    acceleration: estimated(accelerationFactors(model)),
    activation_energy: estimated(activationEnergies(model)),
    relation,
  };
}

export async function fitStage(prepared: CheckedStudy, fit: Fit, findings: Findings, runner: Runner): Promise<void> {
  const { study, problems } = prepared;
  const { outcome } = findings;
  const { fitter, estimate, rows, counts } = fit;
  const { model } = fitter;
  const options = study.fit;
  Object.assign(outcome, describeData(prepared, model, rows, counts));
  outcome.fit = criteriaOf({ model, estimate }, counts.units);
  explainFit(fit, problems);
  if (Number.isNaN(outcome.fit.aicc) && estimate.status === "converged") {
    problems.info("no-value", study.distribution.span, "AICc is not defined with so few units for the parameters.");
  }
  findings.defaults = study.report ? [] : defaultQuantities(model);
  const quantities = [...findings.quantities, ...findings.defaults];
  const progress = runner.meter("Intervals", quantities.length);
  const results: EstimateResult[] = [];
  const ranked = options.rankRegression ? rankRegression(model, rows, counts, options.span, problems) : undefined;
  for (const quantity of quantities) {
    const result = estimateOf(quantity, fitter, estimate, options.intervals, study);
    results.push({ ...result, rank_regression: ranked?.get(quantity.name) });
    progress(results.length);
    await runner.pool.pause();
  }
  outcome.estimates = byName(quantities, (_, q) => results[q]);
  explainValues(quantities, results, fit, problems);
  outcome.stress = stressResult(study, fit, problems);
  if (options.tests.length > 0) outcome.tests = runTests(options.tests, model.spec, rows, problems);
  await runner.pool.pause();
  if (options.compare.length > 0) {
    outcome.comparison = compareFamilies(options.compare, model.spec, rows, counts.units, options.span, problems);
  }
  outcome.nonparametric = nonparametricOf(model, rows, counts);
}
