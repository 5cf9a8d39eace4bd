// Probability paper, on which a family plots straight against log time, and rank regression on it.
import { logit, normalQuantile } from "../../math/special";
import type { Problems } from "../../language/problems";
import type { Cause } from "../../language/study";
import type { Rows, Tally } from "../../data/rows";
import type { LifetimeModel } from "../../models/lifetime/model";
import { medianRanks } from "../../models/lifetime/nonparametric";

export interface Paper {
  name: string;
  /** The height of a CDF value, such that log t = location + spread × height. */
  height(p: number): number;
  parameters(location: number, spread: number): Record<string, number>;
  /** The spread, where the cause's fixed values settle it. */
  knownSpread(fixed: ReadonlyMap<string, number>): number | undefined;
}

const overBeta: Paper["knownSpread"] = (fixed) => (fixed.has("beta") ? 1 / (fixed.get("beta") as number) : undefined);

const WEIBULL_PAPER: Paper = {
  name: "Weibull",
  height: (p) => Math.log(-Math.log1p(-p)),
  parameters: (location, spread) => ({ eta: Math.exp(location), beta: 1 / spread }),
  knownSpread: overBeta,
};

const PAPERS = new Map<string, Paper>([
  ["weibull", WEIBULL_PAPER],
  [
    "exponential",
    { ...WEIBULL_PAPER, parameters: (location) => ({ lambda: Math.exp(-location) }), knownSpread: () => 1 },
  ],
  [
    "lognormal",
    {
      name: "lognormal",
      height: normalQuantile,
      parameters: (mu, sigma) => ({ mu, sigma }),
      knownSpread: (fixed) => fixed.get("sigma"),
    },
  ],
  ["loglogistic", { ...WEIBULL_PAPER, name: "log-logistic", height: logit }],
  [
    "inverse_weibull",
    {
      name: "Fréchet",
      height: (p) => -Math.log(-Math.log(p)),
      parameters: (location, spread) => ({ lambda: Math.exp(location / spread), beta: 1 / spread }),
      knownSpread: overBeta,
    },
  ],
]);

export const paperOf = ({ family }: Cause): Paper | undefined => (family.builtIn ? PAPERS.get(family.name) : undefined);

/** Least squares of log time on the paper's height, one cause at a time, with the other causes as survivors. By parameter name. */
export function rankRegression(
  model: LifetimeModel,
  rows: Rows,
  counts: Tally,
  span: Cause["span"],
  problems: Problems,
): Map<string, number> {
  const found = new Map<string, number>();
  const skip = (why: string): void => problems.info("no-rank-regression", span, `Rank regression is not given ${why}.`);
  if (counts.inspected || counts.truncated || counts.unknown > 0) {
    skip("with inspections, late entry or masked causes, where median ranks are not defined");
  } else if (model.spec.stress || model.copula) skip("with stress or a copula, where no one line describes a cause");
  else {
    model.causes.forEach((cause, j) => {
      const paper = paperOf(cause);
      const own = model.parameters.filter(({ causes }) => causes.includes(j));
      if (!paper) return skip(`for ${cause.family.name}, which does not plot straight`);
      if (own.some(({ causes }) => causes.length > 1) || cause.fixed.has(cause.family.scale ?? "")) {
        return skip("where a parameter is shared or the scale is fixed");
      }
      const points = medianRanks(rows, 1 << j).map(({ time, position, units }) => ({
        y: Math.log(time),
        z: paper.height(position),
        units,
      }));
      const average = (of: (point: (typeof points)[number]) => number): number =>
        points.reduce((sum, point) => sum + point.units * of(point), 0) / counts.failures[j];
      const meanY = average(({ y }) => y);
      const meanZ = average(({ z }) => z);
      const spread =
        paper.knownSpread(cause.fixed) ??
        average(({ y, z }) => (y - meanY) * (z - meanZ)) / average(({ z }) => (z - meanZ) ** 2);
      if (!(spread > 1e-12) || points.length === 0) {
        return skip(`for ${cause.name}, which needs failures at two different times`);
      }
      for (const { name, base } of own) found.set(name, paper.parameters(meanY - spread * meanZ, spread)[base]);
    });
  }
  return found;
}
