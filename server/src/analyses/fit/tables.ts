// The table of maximum-likelihood estimates.
import type { EstimateResult, StudySummary } from "../../api/results";
import { listed } from "../../language/wording";
import { interval, number, text } from "../../report/columns";
import { digitsFor, errorCell, intervalCell, numberCell, percent } from "../../report/digits";
import type { Column, Table } from "../../report/document";
import { confidenceWords, intervalName, methodsIn } from "../interval-names";

type NamedEstimate = [name: string, result: EstimateResult];

/** `heading` is that of the column of names. */
export function estimatesTable(
  id: string,
  title: string,
  heading: string,
  entries: readonly NamedEstimate[],
  study: StudySummary,
  notes: readonly string[] = [],
): Table {
  const results = entries.map(([, result]) => result);
  const methods = methodsIn(results);
  const hasRankRegression = results.some((result) => result.rank_regression !== undefined);

  const columns = [text(heading), number("Estimate"), number("Std. error")];
  if (hasRankRegression) columns.push(number("Rank regression"));
  columns.push(...methods.map((key) => intervalColumn(key, study)));

  const rows = entries.map(([name, { mle, se, intervals, rank_regression }]) => {
    const digits = digitsFor(mle, se);
    const row = [name, numberCell(mle, digits), errorCell(se)];
    if (hasRankRegression) row.push(numberCell(rank_regression, digits));
    return [...row, ...methods.map((key) => intervalCell(intervals[key], digits))];
  });

  return { id, title, columns, rows, notes: [...notes, ...waldNotes(entries)] };
}

/** An exact bound is one-sided, whatever the study's `bounds`. */
function intervalColumn(key: string, study: StudySummary): Column {
  const group = key === "exact" ? `${percent(study.level)} one-sided` : confidenceWords(study);
  return interval(intervalName(key), group);
}

function waldNotes(entries: readonly NamedEstimate[]): string[] {
  const names = entries.filter(([, result]) => result.wald_out_of_range).map(([name]) => name);
  if (names.length === 0) return [];
  return [`The Wald interval takes in impossible values for ${listed(names)}. Use the profile or log-Wald interval.`];
}
