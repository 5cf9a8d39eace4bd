// Priors: their densities on the scales where parameters are sampled, and which parameter each line of a block is for.
import { BAYES_BLOCK } from "./words";
import { logGamma, logistic, logit } from "../../math/special";
import { mean, variance } from "../../math/summary";
import { insertLines, listed, plain, type Problems } from "../../language/problems";
import type { BayesOptions, Prior } from "./options";
import type { Parameter } from "../../parameters/layout";
import { LOG, PLAIN, type Link } from "../../math/link";
import type { LifetimeModel } from "../../models/lifetime/model";
import { assigned } from "../../models/lifetime/given-values";

export type SetPrior = Exclude<Prior, { kind: "elicited" }>;

export const isProper = ({ kind, a, b }: SetPrior): boolean => kind !== "gamma" || (a > 0 && b > 0);
export const describePrior = ({ kind, a, b }: SetPrior): string => `${kind}(${plain(a, 6)}, ${plain(b, 6)})`;

/** One for each free parameter. */
export function priorsOf(options: BayesOptions, model: LifetimeModel, problems: Problems): Prior[] {
  const before = problems.errors;
  const lines = assigned(options.priors, model, BAYES_BLOCK, problems);
  const missing = model.free.filter((parameter) => !lines.has(parameter));
  for (const [{ name, link, free }, { prior, span }] of lines) {
    if (!free) {
      problems.error(
        "bad-value",
        span,
        `Under two_stage, ${name} follows from the values at each level, so it takes no prior.\nGive those the priors.`,
      );
    } else if (prior.kind === "uniform" && (prior.b <= link.lower || prior.a >= link.upper)) {
      problems.error("bad-value", span, `This prior lies wholly outside the range of ${name}.\nCorrect its ends.`);
    } else if (link.lower < 0 && (prior.kind === "gamma" || prior.kind === "lognormal")) {
      problems.warn(
        "prior-sign",
        span,
        `${name} can have either sign, and this prior forces it to be positive.\nIf that is not meant, use normal(mean, sd).`,
      );
    }
  }
  if (missing.length > 0 && problems.errors === before) {
    const whole = (parameter: Parameter): boolean =>
      model.free.every((other) => other.base !== parameter.base || missing.includes(other));
    const offer = ({ link }: Parameter): string =>
      link === LOG ? "gamma(0, 0)" : link === PLAIN ? "normal(0, 1e6)" : `uniform(${link.lower}, ${link.upper})`;
    const offered = [
      ...new Set(
        missing.map(
          (parameter) => `${whole(parameter) ? parameter.base : model.keyOf(parameter)} ~ ${offer(parameter)}`,
        ),
      ),
    ];
    problems.error(
      "missing-prior",
      options.span,
      `${listed(missing.map(({ name }) => name))} ${missing.length > 1 ? "have" : "has"} no prior.\nAdd what you know, or vague ones: ${offered.slice(0, 4).join("; ")}.`,
      insertLines("Add vague priors", options.open, offered),
    );
  }
  return model.free.map((parameter) => lines.get(parameter)?.prior ?? { kind: "elicited" });
}

export function elicitedFrom(estimates: Float64Array, link: Link): SetPrior | undefined {
  const centre = mean(estimates);
  const spread = variance(estimates);
  if (!(spread > 0 && spread < Infinity)) return undefined;
  return link.lower < 0
    ? { kind: "normal", a: centre, b: Math.sqrt(spread) }
    : { kind: "gamma", a: centre ** 2 / spread, b: centre / spread };
}

/** The scale to sample on: the parameter's own link, or a narrower one where the prior ends before the range does. */
export function samplingLink(prior: SetPrior, link: Link): Link {
  const lower = Math.max(link.lower, prior.kind === "uniform" ? prior.a : prior.kind === "normal" ? -Infinity : 0);
  const upper = Math.min(link.upper, prior.kind === "uniform" ? prior.b : Infinity);
  if (lower === link.lower && upper === link.upper) return link;
  if (upper === Infinity) return LOG;
  const width = upper - lower;
  const slope = (y: number): number => width * logistic(y) * logistic(-y);
  return {
    lower,
    upper,
    forward: (value) => logit((value - lower) / width),
    inverse: (y) => lower + width * logistic(y),
    slope,
    bend: (y) => slope(y) * (1 - 2 * logistic(y)),
  };
}

/** The density on the parameter's own scale; up to a constant if it is improper or cut by the range. */
export function priorDensity({ kind, a, b }: SetPrior, value: number): number {
  const normal = (z: number): number => Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
  if (kind === "normal") return normal((value - a) / b) / b;
  if (kind === "uniform") return value >= a && value <= b ? 1 / (b - a) : 0;
  if (!(value > 0)) return 0;
  return kind === "lognormal"
    ? normal((Math.log(value) - a) / b) / (b * value)
    : Math.exp(a * Math.log(b) - logGamma(a) + (a - 1) * Math.log(value) - b * value);
}

/** Writes the log density of y = link.forward(parameter), Jacobian included, and its two derivatives. */
export function logPrior({ kind, a, b }: SetPrior, link: Link, y: number, out: Float64Array): void {
  if (link === LOG && kind === "gamma") {
    const pull = b === 0 ? 0 : b * Math.exp(y);
    out[0] = a * y - pull;
    out[1] = a - pull;
    out[2] = -pull;
  } else if ((link === LOG && kind === "lognormal") || (link === PLAIN && kind === "normal")) {
    out[0] = (-0.5 * (y - a) * (y - a)) / (b * b);
    out[1] = (a - y) / (b * b);
    out[2] = -1 / (b * b);
  } else {
    const v = link.inverse(y);
    const slope = link.slope(y);
    const z = ((kind === "lognormal" ? Math.log(v) : v) - a) / b;
    const turn = (at: number): number => link.bend(at) / link.slope(at);
    const [value, first, second] =
      kind === "uniform"
        ? [0, 0, 0]
        : kind === "normal"
          ? [-0.5 * z * z, -z / b, -1 / (b * b)]
          : kind === "gamma"
            ? [(a - 1) * Math.log(v) - b * v, (a - 1) / v - b, (1 - a) / (v * v)]
            : [-0.5 * z * z - Math.log(v), -(z / b + 1) / v, (z / b + 1 - 1 / (b * b)) / (v * v)];
    out[0] = value + Math.log(slope);
    out[1] = first * slope + turn(y);
    out[2] = second * slope * slope + first * link.bend(y) + (turn(y + 1e-3) - turn(y - 1e-3)) / 2e-3;
  }
}
