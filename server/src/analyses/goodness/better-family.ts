// Looks among a few common families for one that fits better than a rejected model.
import type { Goodness } from "../../api/results";
import type { Rows } from "../../data/rows";
import { builtInFamily } from "../../language/check/family";
import { LifetimeModel, type ModelSpec } from "../../models/lifetime/model";
import { thinned } from "../../models/lifetime/thin";
import { withFamily } from "../../models/lifetime/with-family";
import type { Fit } from "../fitted";
import type { Runner } from "../jobs";
import { lifetimeFitter } from "../lifetime-fitter";
import { LifeTable } from "./life-table";
import { rowsAsSeen, type Unrounded } from "./unrounded";
import { POOR_FIT_P } from "./verdict";

/** Between them they have hazards that rise, fall, level off and turn. */
const COMMON_FAMILIES = ["weibull", "lognormal", "loglogistic", "gamma", "gompertz", "inverse_weibull"];
/** The rivals are ranked on about this many rows of each kind, and only the winner is fitted to them all. */
const ROWS_FOR_RANKING = 200;
/** The best of several rivals gains a little by chance alone. */
const LEAST_AIC_GAIN = 4;

interface Candidate {
  family: string;
  model: LifetimeModel;
  x: Float64Array;
  aic: number;
}

function fitCandidate(family: string, model: LifetimeModel, rows: Rows, start?: Float64Array): Candidate | undefined {
  const fitter = lifetimeFitter(model, rows);
  const { status, x, logLikelihood } = fitter.maximise(start ?? fitter.centre(), "warm");
  return status === "converged" ? { family, model, x, aic: 2 * (model.size - logLikelihood) } : undefined;
}

async function bestCandidate(spec: ModelSpec, rows: Rows, runner: Runner): Promise<Candidate | undefined> {
  const few = thinned(rows, spec.levels.length, ROWS_FOR_RANKING);
  let best: Candidate | undefined;
  for (const name of COMMON_FAMILIES) {
    const family = builtInFamily(name);
    const rival = family && withFamily(spec, family);
    const candidate = rival && fitCandidate(name, new LifetimeModel(rival), few);
    if (candidate && candidate.aic < (best?.aic ?? Infinity)) best = candidate;
    await runner.pause();
  }
  return best && fitCandidate(best.family, best.model, rows, best.x);
}

export async function betterFamily(fit: Fit, judged: Unrounded, runner: Runner): Promise<Goodness["better"]> {
  const best = await bestCandidate(fit.model.spec, judged.rows, runner);
  if (!best) return undefined;

  const gain = 2 * (fit.model.size - judged.logLikelihood) - best.aic;
  if (gain < LEAST_AIC_GAIN) return undefined;

  const { p } = new LifeTable({ ...best, rows: rowsAsSeen(fit, judged) }).test();
  return { family: best.family, aic_gain: gain, rejected: p < POOR_FIT_P };
}
