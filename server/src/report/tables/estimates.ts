// Tables of estimates: by likelihood, by the bootstrap, by Bayes, and all side by side.
import { grouped } from "../../language/limits";
import { listed } from "../../language/problems";
import type { BayesResult, BootstrapResult, EstimateResult, Interval, Outcome, StudySummary } from "../../api/results";
import { countCell, digitsFor, fixedCell, intervalCell, numberCell, percent, show } from "../digits";
import type { Cell, Column, Table } from "../document";

const INTERVAL_NAMES = new Map(
  Object.entries({
    exact: "exact",
    profile: "profile",
    log_wald: "log-Wald",
    wald: "Wald",
    percentile: "percentile",
    t: "bootstrap-t",
    bca: "BCa",
    equal_tail: "equal-tail",
    hpd: "HPD",
  }),
);

export const intervalName = (key: string): string => INTERVAL_NAMES.get(key) ?? key;
export const text = (label: string, group?: string): Column => ({ label, group, kind: "text" });
export const number = (label: string, group?: string): Column => ({ label, group, kind: "number" });
const interval = (label: string, group?: string): Column => ({ label, group, kind: "interval" });

const confidenceWords = ({ level, bounds }: StudySummary): string =>
  `${percent(level)} ${bounds === "two_sided" ? "interval" : `${bounds} bound`}`;

/** Those that any row has, the most trustworthy first. */
const methodsIn = (rows: readonly { intervals: Record<string, Interval> }[]): string[] =>
  [...INTERVAL_NAMES.keys()].filter((key) =>
    rows.some(({ intervals }) => intervals[key]?.some((end) => !Number.isNaN(end))),
  );

export function estimatesTable(
  id: string,
  title: string,
  heading: string,
  entries: readonly [string, EstimateResult][],
  study: StudySummary,
  notes: readonly string[] = [],
): Table {
  const methods = methodsIn(entries.map(([, result]) => result));
  const ranked = entries.some(([, result]) => result.rank_regression !== undefined);
  const stray = entries.filter(([, result]) => result.wald_out_of_range).map(([name]) => name);
  return {
    id,
    title,
    columns: [
      text(heading),
      number("Estimate"),
      number("Std. error"),
      ...(ranked ? [number("Rank regression")] : []),
      ...methods.map((key) =>
        key === "exact"
          ? interval("exact", `${percent(study.level)} one-sided`)
          : interval(intervalName(key), confidenceWords(study)),
      ),
    ],
    rows: entries.map(([name, { mle, se, intervals, rank_regression }]) => {
      const digits = digitsFor(mle, se);
      return [
        name,
        numberCell(mle, digits),
        numberCell(se, 3),
        ...(ranked ? [numberCell(rank_regression, digits)] : []),
        ...methods.map((key) => intervalCell(intervals[key], digits)),
      ];
    }),
    notes:
      stray.length > 0
        ? [
            ...notes,
            `The Wald interval takes in impossible values for ${listed(stray)}. Use the profile or log-Wald interval.`,
          ]
        : [...notes],
  };
}

export function bootstrapTable(
  { method, replicates, unusable, estimates }: BootstrapResult,
  study: StudySummary,
): Table {
  const methods = methodsIn(Object.values(estimates));
  return {
    id: "bootstrap",
    title: "Bootstrap",
    columns: [
      text("Quantity"),
      number("Mean"),
      number("Bias"),
      number("Std. error"),
      ...methods.map((key) => interval(intervalName(key), confidenceWords(study))),
    ],
    rows: Object.entries(estimates).map(([name, { mean, bias, se, intervals }]) => [
      name,
      numberCell(mean, digitsFor(mean, se)),
      numberCell(bias, 3),
      numberCell(se, 3),
      ...methods.map((key) => intervalCell(intervals[key], digitsFor(mean, se))),
    ]),
    notes: [
      `${grouped(replicates)} ${method === "parametric" ? "samples simulated from the fit" : "resamples of the units"}; ${unusable} had no finite maximum.`,
    ],
  };
}

const bayesName = (block: string, { converged }: BayesResult): string =>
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

export interface MethodLine {
  method: string;
  /** 0 for the likelihood, 1 for the bootstrap, then each `bayes` block. */
  family: number;
  point: number;
  interval: Interval;
}

/** Every interval that one quantity has. */
export function methodLines(name: string, { estimates, bootstrap, bayes }: Outcome): MethodLine[] {
  const of = <T>(table: Record<string, T> | undefined): T | undefined =>
    table && Object.hasOwn(table, name) ? table[name] : undefined;
  const lines = (
    family: number,
    prefix: string,
    point: number,
    intervals: Record<string, Interval> = {},
  ): MethodLine[] =>
    methodsIn([{ intervals }]).map((key) => ({
      family,
      point,
      interval: intervals[key],
      method: `${prefix}, ${key === "t" ? "t" : intervalName(key)}`,
    }));
  return [
    ...lines(0, "MLE", of(estimates)?.mle ?? NaN, of(estimates)?.intervals),
    ...lines(1, "Bootstrap", of(bootstrap?.estimates)?.mean ?? NaN, of(bootstrap?.estimates)?.intervals),
    ...Object.entries(bayes ?? {}).flatMap(([block, result], b) =>
      lines(2 + b, bayesName(block, result), of(result.estimates)?.mean ?? NaN, of(result.estimates)?.intervals),
    ),
  ];
}

export function sideBySide(outcome: Outcome, study: StudySummary): Table {
  return {
    id: "all-methods",
    title: "All methods side by side",
    columns: [text("Quantity"), text("Method"), number("Estimate"), interval(confidenceWords(study)), number("Length")],
    rows: [...study.parameters, ...Object.keys(study.report)].flatMap((name) =>
      methodLines(name, outcome).map(({ method, point, interval: ends }): Cell[] => {
        const digits = digitsFor(point, (ends[1] - ends[0]) / 4);
        return [name, method, numberCell(point, digits), intervalCell(ends, digits), numberCell(ends[1] - ends[0], 3)];
      }),
    ),
    notes: ["The estimate is the MLE, the bootstrap mean or the posterior mean."],
  };
}
