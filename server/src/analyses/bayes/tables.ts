// The tables of a posterior: its estimates, and how well the chains converged.
import type { BayesResult, PosteriorEstimate, StudySummary } from "../../api/results";
import { grouped, listed } from "../../language/wording";
import { interval, number, text } from "../../report/columns";
import { countCell, digitsFor, errorCell, fixedCell, intervalCell, numberCell, show } from "../../report/digits";
import type { Cell, Table } from "../../report/document";
import { confidenceWords, conservativeNotes, intervalName } from "../interval-names";

const INTERVALS = ["equal_tail", "hpd"] as const;

export function bayesName(block: string, { converged }: BayesResult): string {
  const name = block === "default" ? "Bayes" : `Bayes ${block}`;
  return converged ? name : `${name} (not converged)`;
}

export function bayesTables(block: string, result: BayesResult, study: StudySummary): Table[] {
  return [posteriorTable(block, result, study), convergenceTable(block, result)];
}

function posteriorTable(block: string, result: BayesResult, study: StudySummary): Table {
  const [first] = Object.values(result.estimates);
  const losses = Object.keys(first?.losses ?? {});
  const priors = Object.entries(result.priors).map(([name, prior]) => `${name} ~ ${prior}`);
  return {
    id: `bayes-${block}`,
    title: bayesName(block, result),
    caption: `${bayesName(block, result)}: posterior estimates and credible intervals (HPD: highest density)`,
    columns: [
      text("Quantity"),
      number("Mean"),
      number("Median"),
      number("SD"),
      ...losses.map((loss) => number(loss)),
      ...INTERVALS.map((key) => interval(intervalName(key), confidenceWords(study))),
    ],
    rows: Object.entries(result.estimates).map(([name, estimate]) => posteriorRow(name, estimate, losses)),
    notes: [`Priors: ${priors.join("; ")}.`, ...conservativeNotes(study), ...undeterminedNotes(result)],
  };
}

function undeterminedNotes({ estimates }: BayesResult): string[] {
  const names = Object.keys(estimates).filter((name) => estimates[name].undetermined);
  if (names.length === 0) return [];
  return [`No number is given for ${listed(names)}: it would come from a vague prior, and not from the data.`];
}

function posteriorRow(name: string, estimate: PosteriorEstimate, losses: readonly string[]): Cell[] {
  if (estimate.undetermined) {
    const points = [estimate.mean, estimate.median, estimate.sd, ...losses].map(() => numberCell(NaN));
    return [name, ...points, ...INTERVALS.map(() => intervalCell())];
  }

  const digits = digitsFor(estimate.mean, estimate.sd);
  return [
    name,
    numberCell(estimate.mean, digits),
    numberCell(estimate.median, digits),
    errorCell(estimate.sd),
    ...losses.map((loss) => numberCell(estimate.losses[loss], digits)),
    ...INTERVALS.map((key) => intervalCell(estimate.intervals[key], digits)),
  ];
}

function convergenceTable(block: string, result: BayesResult): Table {
  const { sampler, chains, draws, pareto_k } = result;
  const pareto = pareto_k === undefined ? "" : ` Pareto k̂ = ${show(pareto_k, 2)}.`;
  return {
    id: `bayes-${block}-convergence`,
    title: `${bayesName(block, result)}: convergence`,
    caption: `${bayesName(block, result)}: convergence of the posterior draws, with their effective sample sizes (ESS)`,
    columns: [text("Quantity"), number("R̂"), number("Bulk ESS"), number("Tail ESS"), number("Monte Carlo error")],
    rows: Object.entries(result.estimates).map(([name, { rhat, ess, ess_tail, mcse }]) => [
      name,
      fixedCell(rhat, 3),
      sampleSizeCell(ess),
      sampleSizeCell(ess_tail),
      numberCell(mcse, 2),
    ]),
    notes: [`Sampler: ${sampler}, ${chains} × ${grouped(draws)} draws.${pareto}`],
  };
}

/** A quantity that does not vary has no effective sample size. */
const sampleSizeCell = (size: number): Cell => (size >= 0 ? countCell(Math.round(size)) : numberCell(size));
