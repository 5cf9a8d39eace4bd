// The table of maximum-likelihood estimates. The interval to quote comes before the others.
import type { EstimateResult, StudySummary } from "../../api/results";
import { interval, number, text } from "../../report/columns";
import { errorCell, intervalCell, numberCell, percent } from "../../report/digits";
import type { Cell, Column, Table } from "../../report/document";
import { confidenceWords, digitsOf, intervalName, methodsIn } from "../interval-names";
import { intervalNotes, type NamedEstimate } from "./interval-notes";

/** A column, and how an estimate fills it. */
interface Field {
  column: Column;
  cellOf(result: EstimateResult): Cell;
}

const POINT_FIELDS: Field[] = [
  { column: number("Estimate"), cellOf: (result) => numberCell(result.mle, digitsOf(result)) },
  { column: number("Std. error"), cellOf: ({ se }) => errorCell(se) },
];

/** By their fields in the result. */
const OTHER_ESTIMATORS = [
  { key: "spacings", heading: "Spacings" },
  { key: "rank_regression", heading: "Rank regression" },
] as const;

function otherEstimators(results: readonly EstimateResult[]): Field[] {
  return OTHER_ESTIMATORS.filter(({ key }) => results.some((result) => result[key] !== undefined)).map(
    ({ key, heading }) => ({
      column: number(heading),
      cellOf: (result) => numberCell(result[key], digitsOf(result)),
    }),
  );
}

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
  const fields = [...POINT_FIELDS, ...otherEstimators(results), ...intervalFields(results, study)];

  return {
    id,
    title,
    columns: [text(heading), ...fields.map(({ column }) => column)],
    rows: entries.map(([name, result]) => [name, ...fields.map((field) => field.cellOf(result))]),
    notes: [...notes, ...intervalNotes(entries, study)],
  };
}

/** Where every row recommends one method, its own column leads. Otherwise two columns give each row's, and name it. */
function intervalFields(results: readonly EstimateResult[], study: StudySummary): Field[] {
  const methods = methodsIn(results);
  const recommended = new Set(results.flatMap((result) => result.recommended ?? []));
  const fieldOf = (method: string): Field => methodField(method, results, study);
  if (recommended.size === 0) return methods.map(fieldOf);
  if (recommended.size > 1) return [...recommendedFields(study), ...methods.map(fieldOf).map(onRequest)];

  const others = methods.filter((method) => !recommended.has(method));
  return [...[...recommended].map(fieldOf), ...others.map(fieldOf).map(onRequest)];
}

const onRequest = (field: Field): Field => ({ ...field, column: { ...field.column, isDetail: true } });

function recommendedFields(study: StudySummary): Field[] {
  const group = confidenceWords(study);
  return [
    { column: interval("recommended", group), cellOf: (result) => endsCell(result, result.recommended) },
    { column: text("method", group), cellOf: ({ recommended }) => (recommended ? intervalName(recommended) : "") },
  ];
}

/** With no failures an exact bound is one-sided, whatever the study's `bounds`. */
function methodField(method: string, results: readonly EstimateResult[], study: StudySummary): Field {
  const isEventless = method === "exact" && !results.some(({ exact }) => exact && exact.failures > 0);
  const group = isEventless ? `${percent(study.level)} one-sided` : confidenceWords(study);
  return { column: interval(intervalName(method), group), cellOf: (result) => endsCell(result, method) };
}

function endsCell(result: EstimateResult, method: string | undefined): Cell {
  return intervalCell(method === undefined ? undefined : result.intervals[method], digitsOf(result));
}
