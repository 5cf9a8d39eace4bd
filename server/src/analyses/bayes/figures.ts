// Figures of a posterior.
import { evenly, range, spread } from "../../math/summary";
import type { LifetimeModel } from "../../models/lifetime/model";
import type { Quantity } from "../../models/quantity";
import type { Figure } from "../../report/document";
import { bars, figure, histogram, line, MOST_DRAWN, points, tone, type AxisPlan } from "../../report/figure-parts";
import { autocorrelation } from "./convergence";
import { isProper, priorDensity } from "./prior";
import type { Sampled } from "./summary";

const TRACE_POINTS = 250;
const PAIR_POINTS = 800;
const LAGS = 30;

export function bayesFigures(
  { options, priors, draws }: Sampled,
  block: number,
  model: LifetimeModel,
  quantities: readonly Quantity[],
): Figure[] {
  if (!draws) return [];
  const { values, weights, chains } = draws;
  const prefix = `bayes-${options.name}`;
  const suffix = options.name === "default" ? "" : ` (${options.name})`;
  const colour = tone(2 + block);
  const drawn = quantities.slice(0, MOST_DRAWN);
  const parameters = range(drawn.length).filter((q) => drawn[q].isParameter);
  const axis = (q: number, shown: readonly number[]): AxisPlan => ({
    label: drawn[q].name,
    scale: drawn[q].link.lower === 0 && Math.max(...shown) > 30 * Math.min(...shown) ? "log" : "linear",
  });
  const densities = drawn.flatMap(({ name }, q) => {
    const bins = histogram(values[q], weights);
    const prior = priors[model.free.findIndex((parameter) => parameter.name === name)] as
      (typeof priors)[number] | undefined;
    if (!bins) return [];
    const x = evenly(bins.edges[0], bins.edges[bins.edges.length - 1], 80);
    const curve =
      prior && isProper(prior)
        ? [
            line(
              "Prior",
              "ink",
              x,
              x.map((value) => priorDensity(prior, value)),
              { dash: 1 },
            ),
          ]
        : [];
    return [
      figure(
        `${prefix}-density-${name}`,
        `Posterior: ${name}${suffix}`,
        prior && !isProper(prior)
          ? "The prior is improper, so it is not drawn."
          : prior
            ? "A posterior much like its prior means that the data say little."
            : "",
        { label: name },
        { label: "Density", min: 0, max: 1.25 * Math.max(...bins.heights) },
        [bars("Posterior", colour, bins.edges, bins.heights), ...curve],
      ),
    ];
  });
  // Weighted draws are shown by systematic resampling.
  let running = 0.5;
  const picks = weights
    ? range(weights.length).filter((i) => Math.floor(running) < Math.floor((running += PAIR_POINTS * weights[i])))
    : spread(values[0].length, PAIR_POINTS);
  const pairs = parameters
    .flatMap((a) => parameters.filter((b) => b > a).map((b) => [a, b]))
    .slice(0, 6)
    .map(([a, b]) => {
      const [x, y] = [a, b].map((q) => picks.map((i) => values[q][i]));
      return figure(
        `${prefix}-pair-${drawn[a].name}-${drawn[b].name}`,
        `${drawn[a].name} and ${drawn[b].name}${suffix}`,
        "Posterior draws. A narrow ridge means that the data fix only a combination.",
        axis(a, x),
        axis(b, y),
        [points("Draws", colour, x, y, { thin: true, quiet: true })],
      );
    });
  if (weights) return [...densities, ...pairs];
  const steps = spread(options.draws, TRACE_POINTS);
  const traces = parameters.map((q) => {
    const series = range(Math.min(chains, 6)).map((c) =>
      line(
        `Chain ${c + 1}`,
        tone(c),
        steps.map((d) => d + 1),
        steps.map((d) => values[q][c * options.draws + d]),
        { thin: true },
      ),
    );
    return figure(
      `${prefix}-trace-${drawn[q].name}`,
      `Trace: ${drawn[q].name}${suffix}`,
      "Chains that have mixed overlap, with no trend.",
      { label: "Draw" },
      axis(
        q,
        series.flatMap(({ y }) => y),
      ),
      series,
    );
  });
  const lags = range(Math.min(LAGS + 1, options.draws >> 2));
  const memory = figure(
    `${prefix}-autocorrelation`,
    `Autocorrelation${suffix}`,
    "The faster it falls to 0, the more each draw is worth.",
    { label: "Lag", min: 0 },
    { label: "Autocorrelation", min: -0.2, max: 1 },
    parameters.map((q) =>
      line(drawn[q].name, tone(q), lags, lags.map(autocorrelation(values[q], chains)), { dash: Math.floor(q / 6) }),
    ),
  );
  return [...densities, ...traces, memory, ...pairs];
}
