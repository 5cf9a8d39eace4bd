// A Monte Carlo study across its designs.
import { range } from "../../math/summary";
import type { CellResult } from "../../api/results";
import { percent } from "../../report/digits";
import type { Figure, Series } from "../../report/document";
import { designValue, methodName, pointName } from "./tables";
import { figure, line, MARKERS, points, reference, tone, type AxisPlan } from "../../report/figure-parts";
import { MOST_DRAWN } from "../../report/figures/uncertainty";

type Estimate = CellResult["estimates"][string];

/** Up to this many designs are named on the axis; more go by their row in the tables. */
const MOST_NAMED = 16;

export function simulationFigures(cells: readonly CellResult[], level: number, timeLabel: string): Figure[] {
  const keys = Object.keys(cells[0].design);
  const labels = cells.map(({ design }) => keys.map((key) => designValue(design[key])).join(", ") || "the plan");
  const named = cells.length <= MOST_NAMED;
  const designs: AxisPlan = named
    ? { label: keys.length > 0 ? `Design (${keys.join(", ")})` : "Design", categories: labels }
    : { label: "Design, in the order of the tables" };
  const x = range(cells.length).map((c) => (named ? c : c + 1));
  const across: [number, number] = [x[0] - 0.5, x[x.length - 1] + 0.5];
  const lost = Math.max(...cells.map(({ unusable, replicates }) => unusable / replicates));
  const warning =
    lost > 0
      ? ` Up to ${percent(Number(lost.toPrecision(2)))} of replicates had no maximum, and are left out of the likelihood's figures.`
      : "";
  return Object.keys(cells[0].estimates)
    .slice(0, MOST_DRAWN)
    .flatMap((name) => {
      const estimates = cells.map((cell) => cell.estimates[name]);
      const [first] = estimates;
      const methods = (
        names: string[],
        label: (key: string) => string,
        value: (estimate: Estimate, key: string) => number,
      ): Series[] =>
        names.flatMap((key, k) => {
          const y = estimates.map((estimate) => value(estimate, key));
          return [
            line(label(key), tone(k), x, y, { thin: true, dash: Math.floor(k / 6) }),
            points(label(key), tone(k), x, y, { marker: MARKERS[k % 4] }),
          ];
        });
      const axis = (label: string, series: readonly Series[]): AxisPlan => {
        const values = series.flatMap(({ y }) => y).filter(Number.isFinite);
        return {
          label,
          scale: Math.min(...values) > 0 && Math.max(...values) > 20 * Math.min(...values) ? "log" : "linear",
        };
      };
      const plot = (id: string, title: string, caption: string, label: string, series: Series[]): Figure =>
        figure(
          `simulation-${id}-${name}`,
          `${title}: ${name}`,
          caption + warning,
          designs,
          axis(label, series),
          series,
        );
      const pointKeys = Object.keys(first.points);
      const intervalKeys = Object.keys(first.intervals);
      const truth = estimates.map((estimate) => estimate.true);
      const errors = cells.map((cell, c) =>
        points(labels[c], tone(c), [cell.mean_duration], [estimates[c].points.mle.median_absolute_error], {
          marker: MARKERS[Math.floor(c / 6) % 4],
          quiet: !named,
        }),
      );
      return [
        plot("mean", "Mean estimate", "The gap to the dashed line is the bias.", name, [
          line("True", "muted", [across[0], ...x, across[1]], [truth[0], ...truth, truth[truth.length - 1]], {
            dash: 1,
          }),
          ...methods(pointKeys, pointName, (estimate, key) => estimate.points[key].mean),
        ]),
        plot(
          "mse",
          "Mean squared error",
          "Lower is better.",
          "MSE",
          methods(pointKeys, pointName, (estimate, key) => estimate.points[key].mse),
        ),
        plot(
          "length",
          "Interval length",
          "Medians, since a few intervals can be unbounded.",
          "Median length",
          methods(intervalKeys, methodName, (estimate, key) => estimate.intervals[key].median_length),
        ),
        plot("coverage", "Coverage", "A sound interval stays near the dashed line.", "Coverage", [
          reference(`Nominal ${percent(level)}`, across, [level, level]),
          ...methods(intervalKeys, methodName, (estimate, key) => estimate.intervals[key].coverage),
        ]),
        ...(cells.length > 1
          ? [
              figure(
                `simulation-duration-${name}`,
                `Precision against duration: ${name}`,
                `Each point is a design (${keys.join(", ")}), at the median absolute error of its MLE. Lower left is better: more precise, and over sooner.${warning}`,
                { label: `Mean duration: ${timeLabel.toLowerCase()}` },
                axis("Median error", errors),
                errors,
              ),
            ]
          : []),
      ];
    });
}
