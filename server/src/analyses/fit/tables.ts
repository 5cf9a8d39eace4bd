// The table of maximum-likelihood estimates.
import type { EstimateResult, StudySummary } from "../../api/results";
import { listed } from "../../language/problems";
import { interval, number, text } from "../../report/columns";
import { digitsFor, intervalCell, numberCell, percent } from "../../report/digits";
import type { Table } from "../../report/document";
import { confidenceWords, intervalName, methodsIn } from "../interval-names";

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
