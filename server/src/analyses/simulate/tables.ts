// Monte Carlo tables as journals print them: designs down the side, methods across the top.
import { grouped } from "../../language/limits";
import type { CellResult, StudySummary } from "../../api/results";
import { brief, numberCell, percent, percentCell, show } from "../../report/digits";
import type { Cell, Column, Table } from "../../report/document";
import { intervalName, number, text } from "../../report/tables/estimates";

export const pointName = (key: string): string =>
  key === "mle"
    ? "MLE"
    : key === "bootstrap"
      ? "Bootstrap"
      : key.replace(/^default\./, "Bayes ").replace(/^([^.( ]+)\./, "$1 ");
export const methodName = (key: string): string =>
  key
    .replace(/^default\./, "Bayes.")
    .split(".")
    .map(intervalName)
    .join(" ");
export const designValue = (value: number | string): string => (typeof value === "number" ? brief(value, 6) : value);

/** A value with its Monte Carlo error in brackets. */
const withError = (value: number, error: number, digits = 4): Cell => ({
  text: Number.isFinite(error) ? `${show(value, digits)} (${show(error, 1)})` : show(value, digits),
  values: [value, error],
});
const withErrors = (label: string, group?: string): Column => ({ label, group, kind: "estimate" });

/** Methods in one table, so that it stays the width of a page. */
const ACROSS = 2;

const inGroups = (keys: readonly string[], across = ACROSS): string[][] =>
  keys.flatMap((_, k) => (k % across === 0 ? [keys.slice(k, k + across)] : []));

export function simulationTables(cells: readonly CellResult[], study: StudySummary): Table[] {
  const [first] = cells;
  const keys = Object.keys(first.design);
  const names = Object.keys(first.estimates);
  const causes = Object.keys(first.mean_failures);
  const stops = [...new Set(cells.flatMap(({ stopped_by }) => Object.keys(stopped_by)))];
  const blocks = Object.keys(first.not_converged ?? {});
  const designColumns = keys.map((key) => text(key));
  const designOf = ({ design }: CellResult): Cell[] => keys.map((key) => designValue(design[key]));
  const lost = (cell: CellResult): Cell => percentCell(cell.unusable / cell.replicates);
  const errors = "Monte Carlo errors are in brackets.";
  const note = `${errors} "No max." is the share of replicates with no finite maximum, which the likelihood and bootstrap figures leave out.`;
  const plans: Table = {
    id: "simulation-plans",
    title: "The tests",
    columns: [
      ...designColumns,
      withErrors("Mean duration"),
      ...causes.map((cause) => withErrors(cause, "Mean failures")),
      ...stops.map((stop) => number(stop, "Stopped by")),
      number("No max."),
      ...blocks.map((block) => number(block, "Not converged")),
    ],
    rows: cells.map((cell) => [
      ...designOf(cell),
      withError(cell.mean_duration, cell.mcse.mean_duration),
      ...causes.map((cause) => withError(cell.mean_failures[cause], cell.mcse.mean_failures[cause])),
      ...stops.map((stop) => percentCell(cell.stopped_by[stop] ?? 0)),
      lost(cell),
      ...blocks.map((block) => percentCell((cell.not_converged?.[block] ?? NaN) / cell.replicates)),
    ]),
    notes: [`${grouped(first.replicates)} replicates of each design. ${errors}`],
  };
  const byQuantity = (
    id: string,
    title: string,
    columns: Column[],
    values: (estimate: CellResult["estimates"][string]) => Cell[],
    more: string,
  ): Table => ({
    id,
    title,
    columns: [...designColumns, text("Quantity"), number("True"), ...columns, number("No max.")],
    rows: cells.flatMap((cell) =>
      names.map((name) => [
        ...designOf(cell),
        name,
        { text: brief(cell.estimates[name].true), values: [cell.estimates[name].true] },
        ...values(cell.estimates[name]),
        lost(cell),
      ]),
    ),
    notes: [more, note],
  });
  const { points = {}, intervals = {} } = first.estimates[names[0]] ?? {};
  return [
    plans,
    ...inGroups(Object.keys(points)).map((methods, g) =>
      byQuantity(
        `simulation-points-${g + 1}`,
        `Point estimates: ${methods.map(pointName).join(", ")}`,
        methods
          .map(pointName)
          .flatMap((group) => [withErrors("mean", group), number("bias", group), withErrors("MSE", group)]),
        (estimate) =>
          methods
            .map((key) => estimate.points[key])
            .flatMap(({ mean, bias, mse, mcse }) => [
              withError(mean, mcse.mean),
              numberCell(bias, 3),
              withError(mse, mcse.mse, 3),
            ]),
        "The bias has the same Monte Carlo error as the mean.",
      ),
    ),
    ...inGroups(Object.keys(points), 2 * ACROSS).map((methods, g) =>
      byQuantity(
        `simulation-medians-${g + 1}`,
        `Medians: ${methods.map(pointName).join(", ")}`,
        methods.map(pointName).flatMap((group) => [number("median", group), number("MAE", group)]),
        (estimate) =>
          methods
            .map((key) => estimate.points[key])
            .flatMap(({ median, median_absolute_error }) => [numberCell(median), numberCell(median_absolute_error, 3)]),
        "MAE is the median absolute error. Use these where heavy tails make the mean and MSE unsteady.",
      ),
    ),
    ...inGroups(Object.keys(intervals)).map((methods, g) =>
      byQuantity(
        `simulation-intervals-${g + 1}`,
        `Intervals: ${methods.map(methodName).join(", ")}`,
        methods
          .map(methodName)
          .flatMap((group) => [withErrors("coverage", group), withErrors("length", group), number("median", group)]),
        (estimate) =>
          methods
            .map((key) => estimate.intervals[key])
            .flatMap(({ coverage, length, median_length, mcse }) => [
              withError(coverage, mcse.coverage, 3),
              withError(length, mcse.length, 3),
              numberCell(median_length, 3),
            ]),
        `The nominal level is ${percent(study.level)}. The length is the mean, with the median beside it.`,
      ),
    ),
  ];
}
