// The tables of a posterior.
import type { BayesResult, StudySummary } from "../../api/results";
import { grouped } from "../../language/limits";
import { interval, number, text } from "../../report/columns";
import { countCell, digitsFor, fixedCell, intervalCell, numberCell, show } from "../../report/digits";
import type { Table } from "../../report/document";
import { confidenceWords, intervalName } from "../interval-names";

export const bayesName = (block: string, { converged }: BayesResult): string =>
  `Bayes${block === "default" ? "" : ` ${block}`}${converged ? "" : " (not converged)"}`;

export function bayesTables(block: string, result: BayesResult, study: StudySummary): Table[] {
  const entries = Object.entries(result.estimates);
  const losses = Object.keys(entries[0]?.[1].losses ?? {});
  const { sampler, chains, draws, pareto_k } = result;
  const priors = Object.entries(result.priors)
    .map(([name, prior]) => `${name} ~ ${prior}`)
    .join("; ");
  return [
    {
      id: `bayes-${block}`,
      title: bayesName(block, result),
      columns: [
        text("Quantity"),
        number("Mean"),
        number("Median"),
        number("SD"),
        ...losses.map((loss) => number(loss)),
        ...["equal_tail", "hpd"].map((key) => interval(intervalName(key), confidenceWords(study))),
      ],
      rows: entries.map(([name, { mean, median, sd, intervals, losses: values }]) => {
        const digits = digitsFor(mean, sd);
        return [
          name,
          numberCell(mean, digits),
          numberCell(median, digits),
          numberCell(sd, 3),
          ...losses.map((loss) => numberCell(values[loss], digits)),
          intervalCell(intervals.equal_tail, digits),
          intervalCell(intervals.hpd, digits),
        ];
      }),
      notes: [`Priors: ${priors}.`],
    },
    {
      id: `bayes-${block}-convergence`,
      title: `${bayesName(block, result)}: convergence`,
      columns: [text("Quantity"), number("R̂"), number("Bulk ESS"), number("Tail ESS"), number("Monte Carlo error")],
      rows: entries.map(([name, { rhat, ess, ess_tail, mcse }]) => [
        name,
        fixedCell(rhat, 3),
        ...[ess, ess_tail].map((size) => (size >= 0 ? countCell(Math.round(size)) : numberCell(size))),
        numberCell(mcse, 2),
      ]),
      notes: [
        `Sampler: ${sampler}, ${chains} × ${grouped(draws)} draws.${pareto_k === undefined ? "" : ` Pareto k̂ = ${show(pareto_k, 2)}.`}`,
      ],
    },
  ];
}
