// A Monte Carlo study across its designs: bias, error, interval length and coverage, and precision against duration.
import type { CellResult } from "../../api/results";
import { percent } from "../../report/digits";
import type { Figure, Series } from "../../report/document";
import { figure, spansOver, type AxisPlan } from "../../report/figure";
import { line, marker, MOST_DRAWN, points, reference, tone } from "../../report/figure-parts";
import { TONE_COUNT } from "../../report/palette";
import { designValue, methodName, pointName } from "./labels";

/** Up to this many designs are named on the axis; more go by their row in the tables. */
const MOST_NAMED = 16;
const LOG_AXIS_RATIO = 20;

/** The designs, as every figure lays them out. */
interface Designs {
  cells: readonly CellResult[];
  /** The settings that vary, as one phrase. */
  settings: string;
  labels: string[];
  isNamed: boolean;
  axis: AxisPlan;
  positions: number[];
  /** Where a line across all of them starts and ends. */
  span: [number, number];
  /** The end of each caption. */
  remark: string;
}

/** A figure of one quantity with the designs along the bottom. */
interface DesignPlot {
  id: string;
  title: string;
  caption: string;
  yLabel: string;
  series: Series[];
}

export function simulationFigures(cells: readonly CellResult[], level: number, timeLabel: string): Figure[] {
  const designs = designsOf(cells);
  const names = Object.keys(cells[0].estimates).slice(0, MOST_DRAWN);
  return names.flatMap((name) => {
    const plots = [...pointPlots(designs, name), ...intervalPlots(designs, name, level)];
    const figures = plots.map((plot) => designFigure(designs, name, plot));
    if (cells.length > 1) figures.push(durationFigure(designs, name, timeLabel));
    return figures;
  });
}

function designsOf(cells: readonly CellResult[]): Designs {
  const keys = Object.keys(cells[0].design);
  const settings = keys.join(", ");
  const labels = cells.map(({ design }) => keys.map((key) => designValue(design[key])).join(", ") || "the plan");

  const isNamed = cells.length <= MOST_NAMED;
  const namedAxis = { label: keys.length > 0 ? `Design (${settings})` : "Design", categories: labels };
  const axis = isNamed ? namedAxis : { label: "Design, in the order of the tables" };
  const positions = cells.map((_, index) => (isNamed ? index : index + 1));
  const span: [number, number] = [positions[0] - 0.5, positions[positions.length - 1] + 0.5];

  return { cells, settings, labels, isNamed, axis, positions, span, remark: unusableRemark(cells) };
}

function unusableRemark(cells: readonly CellResult[]): string {
  const worst = Math.max(...cells.map(({ unusable, replicates }) => unusable / replicates));
  if (!(worst > 0)) return "";

  const share = percent(Number(worst.toPrecision(2)));
  return ` Up to ${share} of replicates had no maximum, and are left out of the likelihood's figures.`;
}

function pointPlots(designs: Designs, name: string): DesignPlot[] {
  const results = designs.cells.map((cell) => cell.estimates[name]);
  const byMethod = (measure: "mean" | "mse"): Series[] =>
    Object.keys(results[0].points).flatMap((key, k) => {
      const values = results.map((result) => result.points[key][measure]);
      return methodSeries(designs, pointName(key), k, values);
    });

  const truths = results.map((result) => result.true);
  const x = [designs.span[0], ...designs.positions, designs.span[1]];
  const y = [truths[0], ...truths, truths[truths.length - 1]];
  return [
    {
      id: "mean",
      title: "Mean estimate",
      caption: "The gap to the dashed line is the bias.",
      yLabel: name,
      series: [line("True", "muted", x, y, { dash: 1 }), ...byMethod("mean")],
    },
    { id: "mse", title: "Mean squared error", caption: "Lower is better.", yLabel: "MSE", series: byMethod("mse") },
  ];
}

function intervalPlots(designs: Designs, name: string, level: number): DesignPlot[] {
  const results = designs.cells.map((cell) => cell.estimates[name]);
  const byMethod = (measure: "median_length" | "coverage"): Series[] =>
    Object.keys(results[0].intervals).flatMap((key, k) => {
      const values = results.map((result) => result.intervals[key][measure]);
      return methodSeries(designs, methodName(key), k, values);
    });

  return [
    {
      id: "length",
      title: "Interval length",
      caption: "Medians, since a few intervals can be unbounded.",
      yLabel: "Median length",
      series: byMethod("median_length"),
    },
    {
      id: "coverage",
      title: "Coverage",
      caption: "A sound interval stays near the dashed line.",
      yLabel: "Coverage",
      series: [reference(`Nominal ${percent(level)}`, designs.span, [level, level]), ...byMethod("coverage")],
    },
  ];
}

/** Joined points for the k-th method. Once the tones run out, the dashes tell methods apart. */
function methodSeries({ positions }: Designs, label: string, k: number, values: number[]): Series[] {
  return [
    line(label, tone(k), positions, values, { thin: true, dash: Math.floor(k / TONE_COUNT) }),
    points(label, tone(k), positions, values, { marker: marker(k) }),
  ];
}

function designFigure(designs: Designs, name: string, { id, title, caption, yLabel, series }: DesignPlot): Figure {
  return figure({
    id: `simulation-${id}-${name}`,
    title: `${title}: ${name}`,
    caption: caption + designs.remark,
    x: designs.axis,
    y: valueAxis(yLabel, series),
    series,
  });
}

function durationFigure(designs: Designs, name: string, timeLabel: string): Figure {
  const series = designs.cells.map((cell, k) => {
    const error = cell.estimates[name].points.mle.median_absolute_error;
    const style = { marker: marker(Math.floor(k / TONE_COUNT)), quiet: !designs.isNamed };
    return points(designs.labels[k], tone(k), [cell.mean_duration], [error], style);
  });

  return figure({
    id: `simulation-duration-${name}`,
    title: `Precision against duration: ${name}`,
    caption:
      `Each point is a design (${designs.settings}), at the median absolute error of its MLE. ` +
      `Lower left is better: more precise, and over sooner.${designs.remark}`,
    x: { label: `Mean duration: ${timeLabel.toLowerCase()}` },
    y: valueAxis("Median error", series),
    series,
  });
}

function valueAxis(label: string, series: readonly Series[]): AxisPlan {
  const values = series.flatMap(({ y }) => y).filter(Number.isFinite);
  const isLog = values.every((value) => value > 0) && spansOver(values, LOG_AXIS_RATIO);
  return { label, scale: isLog ? "log" : "linear" };
}
