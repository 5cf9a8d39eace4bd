// Quick fits of other models. They start from a fit in hand, and search only where that climb finds no peak.
import type { Rows } from "../../data/rows";
import { copyOf } from "../../fitting/estimate";
import { Problems } from "../../language/problems";
import { pointOf } from "../../models/lifetime/given-values";
import { LifetimeModel, type ModelSpec } from "../../models/lifetime/model";
import type { Fitted } from "../compare/rival-fits";
import { lifetimeFitter } from "../lifetime-fitter";

/** Nothing where the parts make no model. */
export function modelOf(spec: ModelSpec): LifetimeModel | undefined {
  const problems = new Problems();
  const model = new LifetimeModel(spec, problems);
  return problems.errors === 0 ? model : undefined;
}

/** `start` is a whole point, or else values by name for some of the parameters. */
export function fitWarm(model: LifetimeModel, rows: Rows, start: Float64Array | Map<string, number>): Fitted {
  const fitter = lifetimeFitter(model, rows);
  const x = start instanceof Map ? pointOf(model, start, fitter.centre()) : start;
  return { model, estimate: copyOf(fitter.maximise(x, "warm")) };
}
