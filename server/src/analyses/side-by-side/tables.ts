// The table of every method.
import type { Interval, Outcome, StudySummary } from "../../api/results";
import { interval, number, text } from "../../report/columns";
import { digitsFor, intervalCell, numberCell } from "../../report/digits";
import type { Cell, Table } from "../../report/document";
import { bayesName } from "../bayes/tables";
import { confidenceWords, intervalName, methodsIn } from "../interval-names";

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
