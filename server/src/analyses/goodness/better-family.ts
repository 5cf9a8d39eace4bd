// Looks for a family that fits better than a rejected model: a common one, or one built from the model's own.
import type { Goodness } from "../../api/results";
import type { Rows } from "../../data/rows";
import { builtInFamily } from "../../language/check/family";
import { builtFamily } from "../../language/combinators";
import { lifetimeText } from "../../language/lifetime-text";
import { isBuilt, type Cause, type Lifetime } from "../../language/study";
import type { LifetimeModel, ModelSpec } from "../../models/lifetime/model";
import { thinned } from "../../models/lifetime/thin";
import { withFamily } from "../../models/lifetime/with-family";
import { withDistribution } from "../compare/rival-fits";
import type { Fit } from "../fitted";
import type { Runner } from "../jobs";
import { lifetimeFitter } from "../lifetime-fitter";
import { modelOf } from "../trust/warm-fit";
import { LifeTable } from "./life-table";
import { rowsAsSeen, type Unrounded } from "./unrounded";
import { POOR_FIT_P } from "./verdict";

/** Between them they have hazards that rise, fall, level off and turn. */
const COMMON_FAMILIES = ["weibull", "lognormal", "loglogistic", "gamma", "gompertz", "inverse_weibull"];
/** The rivals are ranked on about this many rows of each kind, and only the winner is fitted to them all. */
const ROWS_FOR_RANKING = 200;
/** The best of several rivals gains a little by chance alone. A built one must gain this much over a common one too. */
const LEAST_AIC_GAIN = 4;
/** Built families are tried for each cause in turn, up to this many. */
const MOST_CAUSES_BUILT_ON = 4;

interface Rival {
  family: string;
  /** Where only one of several causes changes. */
  cause?: string;
  model: LifetimeModel;
}

interface Candidate extends Rival {
  x: Float64Array;
  aic: number;
}

function commonRivals(spec: ModelSpec, rows: Rows): Rival[] {
  return COMMON_FAMILIES.flatMap((name) => {
    const family = builtInFamily(name);
    const rival = family && withFamily(spec, family, rows);
    const model = rival && modelOf(rival);
    return model ? [{ family: name, model }] : [];
  });
}

/** A threshold or a ceiling keeps any held values. A mixture would rename them, and so is not tried beside them. */
function builtOn({ family, fixed }: Cause): Lifetime[] {
  if (isBuilt(family)) return [];

  const { span, support, parameters } = family;
  const lacks = (name: string): boolean => !parameters.some((parameter) => parameter.name === name);
  const built = [
    support[0] === 0 && lacks("threshold") && builtFamily("shifted", [family], span),
    lacks("fraction") && builtFamily("limited", [family], span),
    fixed.size === 0 && builtFamily("mixture", [family, family], span),
  ];
  return built.filter((each) => each !== false).map((each) => ({ family: each, fixed }));
}

function builtRivals(spec: ModelSpec): Rival[] {
  const { causes } = spec.distribution;
  if (causes.length > MOST_CAUSES_BUILT_ON) return [];

  return causes.flatMap((cause, j) =>
    builtOn(cause).flatMap((lifetime) => {
      const model = modelOf(withDistribution(spec, { causes: causes.with(j, { ...cause, ...lifetime }) }));
      return model
        ? [{ family: lifetimeText(lifetime), cause: causes.length > 1 ? cause.name : undefined, model }]
        : [];
    }),
  );
}

function fitRival(rival: Rival, rows: Rows, start?: Float64Array): Candidate | undefined {
  const { model } = rival;
  const fitter = lifetimeFitter(model, rows);
  const effort = !start && model.families.some(({ recipe }) => recipe) ? "wide" : "warm";
  const { status, x, logLikelihood } = fitter.maximise(start ?? fitter.centre(), effort);
  return status === "converged" ? { ...rival, x, aic: 2 * (model.size - logLikelihood) } : undefined;
}

async function bestOf(rivals: readonly Rival[], rows: Rows, few: Rows, runner: Runner): Promise<Candidate | undefined> {
  let best: Candidate | undefined;
  for (const rival of rivals) {
    const candidate = fitRival(rival, few);
    if (candidate && candidate.aic < (best?.aic ?? Infinity)) best = candidate;
    await runner.pause();
  }
  return best && fitRival(best, rows, best.x);
}

export async function betterFamily(fit: Fit, judged: Unrounded, runner: Runner): Promise<Goodness["better"]> {
  const { spec, size } = fit.model;
  const { rows } = judged;
  const few = thinned(rows, spec.levels.length, ROWS_FOR_RANKING);
  const common = await bestOf(commonRivals(spec, rows), rows, few, runner);
  const built = await bestOf(builtRivals(spec), rows, few, runner);
  const best = built && built.aic < (common?.aic ?? Infinity) - LEAST_AIC_GAIN ? built : common;
  if (!best) return undefined;

  const gain = 2 * (size - judged.logLikelihood) - best.aic;
  if (gain < LEAST_AIC_GAIN) return undefined;

  const { p } = new LifeTable({ ...best, rows: rowsAsSeen(fit, judged) }).test();
  return { family: best.family, cause: best.cause, aic_gain: gain, rejected: p < POOR_FIT_P };
}
