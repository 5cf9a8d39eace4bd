// From a cell's records to its figures, each with its Monte Carlo error.
import { mean, median, range, standardError, total } from "../../math/summary";
import { counted, listed, plain } from "../../language/problems";
import { byName, type CellResult, type IntervalSummary, type PointSummary } from "../../api/results";
import { headWidth, quantityWidth, widthOf, type RecordLayout } from "./cell-runner";

/** `spare` is room to work in. The medians come last, since they reorder what they are given. */
function pointSummary(values: Float64Array, truth: number, spare: Float64Array): PointSummary {
  const errors = spare.subarray(0, values.length);
  const centre = mean(values);
  const error = standardError(values);
  for (let i = 0; i < values.length; i++) errors[i] = (values[i] - truth) * (values[i] - truth);
  const mse = mean(errors);
  const mcse = { mean: error, bias: error, mse: standardError(errors) };
  for (let i = 0; i < values.length; i++) errors[i] = Math.abs(values[i] - truth);
  return {
    replicates: values.length,
    mean: centre,
    bias: centre - truth,
    mse,
    median: median(values),
    median_absolute_error: median(errors),
    mcse,
  };
}

function intervalSummary(lengths: Float64Array, hits: Float64Array): IntervalSummary {
  const coverage = mean(hits);
  const length = mean(lengths);
  const mcse = { length: standardError(lengths), coverage: Math.sqrt((coverage * (1 - coverage)) / hits.length) };
  return { replicates: hits.length, length, median_length: median(lengths), coverage, mcse };
}

/** One field of every record that has it, written into `room`. */
function fieldOf(records: Float64Array, width: number, field: number, room: Float64Array): Float64Array {
  let kept = 0;
  for (let at = field; at < records.length; at += width) if (!Number.isNaN(records[at])) room[kept++] = records[at];
  return room.subarray(0, kept);
}

export function summariseCell(
  design: readonly [string, number | string][],
  layout: RecordLayout,
  records: Float64Array,
): CellResult {
  const { causes, stops, levels, blocks, points, intervals } = layout;
  const width = widthOf(layout);
  const replicates = records.length / width;
  const head = headWidth(layout);
  // Other threads wait while this runs, and fresh memory is slow, so all columns take turns in the same two arrays.
  const main = new Float64Array(replicates);
  const spare = new Float64Array(replicates);
  const column = (k: number, room = main): Float64Array => fieldOf(records, width, k, room);
  const byCause = (of: (values: Float64Array) => number): Record<string, number> =>
    Object.fromEntries(causes.map((name, j) => [name, of(column(2 + j))]));
  const ended = stops.map(() => 0);
  for (const level of range(levels)) for (const stop of column(2 + causes.length + level)) ended[stop]++;
  return {
    design: Object.fromEntries(design),
    replicates,
    unusable: replicates - total(column(0)),
    mean_duration: mean(column(1)),
    mean_failures: byCause(mean),
    stopped_by: Object.fromEntries(
      stops.flatMap((name, k) => (name === "n" && ended[k] === 0 ? [] : [[name, ended[k] / (replicates * levels)]])),
    ),
    mcse: { mean_duration: standardError(column(1)), mean_failures: byCause(standardError) },
    not_converged:
      blocks.length > 0
        ? Object.fromEntries(blocks.map((name, b) => [name, total(column(head - blocks.length + b))]))
        : undefined,
    estimates: byName(layout.quantities, ({ truth }, q) => {
      const at = head + q * quantityWidth(layout);
      const after = at + points.length;
      return {
        true: truth,
        points: Object.fromEntries(points.map((name, k) => [name, pointSummary(column(at + k), truth, spare)])),
        intervals: Object.fromEntries(
          intervals.map((name, k) => [name, intervalSummary(column(after + 2 * k), column(after + 2 * k + 1, spare))]),
        ),
      };
    }),
  };
}

/** Above this share, what is left out starts to matter. */
export const TOLERATED_SHARE = 0.01;

export function simulationRemarks(
  cells: readonly CellResult[],
): { severity: "warning" | "info"; code: string; message: string }[] {
  const worst = (count: (cell: CellResult) => number): { share: number; words: string } => {
    const share = Math.max(0, ...cells.map((cell) => count(cell) / cell.replicates));
    const affected = cells.filter((cell) => count(cell) > TOLERATED_SHARE * cell.replicates).length;
    return {
      share,
      words:
        cells.length > 1
          ? `In ${affected} of ${counted(cells.length, "design")}, up to ${plain(100 * share, 3)}% of replicates`
          : `${plain(100 * share, 3)}% of replicates`,
    };
  };
  const unusable = worst((cell) => cell.unusable);
  const remarks: ReturnType<typeof simulationRemarks> = [];
  if (unusable.share > TOLERATED_SHARE) {
    remarks.push({
      severity: "warning",
      code: "unusable-replicates",
      message: `${unusable.words} had no finite maximum. The likelihood and bootstrap figures cover only the rest, and so flatter those methods.\nTry a plan with more failures, or share or fix a parameter.`,
    });
  }
  for (const block of Object.keys(cells[0]?.not_converged ?? {})) {
    const { share, words } = worst((cell) => cell.not_converged?.[block] ?? 0);
    if (share > TOLERATED_SHARE) {
      remarks.push({
        severity: "warning",
        code: "not-converged",
        message: `${words} had a posterior in bayes ${block} that did not converge, or that the priors could not hold.\nRaise draws and warmup, or give firmer priors.`,
      });
    }
  }
  const lacking = [
    ...new Set(
      cells.flatMap(({ estimates }) =>
        Object.entries(estimates)
          .filter(([, { points, intervals }]) =>
            [...Object.values(points), ...Object.values(intervals)].some(({ mcse }) =>
              Object.values(mcse).some(Number.isNaN),
            ),
          )
          .map(([name]) => name),
      ),
    ),
  ];
  if (lacking.length > 0) {
    remarks.push({
      severity: "info",
      code: "no-value",
      message: `Some figures for ${listed(lacking)} are infinite or missing: some intervals were unbounded, or too few replicates gave a value. The medians are given beside them.`,
    });
  }
  return remarks;
}
