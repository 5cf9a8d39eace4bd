// The usual rival families, fitted to the same data. Those that the data cannot tell from the study's own are kept.
import type { Rows } from "../../data/rows";
import { builtInFamily } from "../../language/check/family";
import { isBuilt, usesCombinator, type FamilyDefinition } from "../../language/study";
import type { Named } from "../../language/syntax";
import { formValue } from "../../math/linear-form";
import type { LifetimeModel, ModelSpec } from "../../models/lifetime/model";
import { withDistribution, type Fitted } from "../compare/rival-fits";
import type { Fit } from "../fitted";
import { lifetimeFitter } from "../lifetime-fitter";
import { failuresFrom, oncePerFit } from "./facts";
import { hasFreeShape } from "./shapes";
import { fitWarm, modelOf } from "./warm-fit";

/** These causes take this family in place of their own. */
export interface Swap {
  family: FamilyDefinition;
  causes: number[];
}

export interface RivalFit extends Fitted, Swap {
  /** Its AIC, less that of the study's model. */
  aicGap: number;
}

const USUAL_FAMILIES = ["weibull", "lognormal", "loglogistic"];
export const CLOSE_AIC = 2;
/** With fewer failures a rival's shape is a guess, and says nothing against a family that has none. */
const FAILURES_FOR_A_SHAPE = 5;
const MOST_GROUPS_TRIED_ALONE = 4;

/** How far thinning may misplace a gap in log-likelihood: this much, and this share of the log-likelihood. */
const THINNING_ERROR = 30;
const THINNING_ERROR_SHARE = 0.002;

function isStressOnScale({ inputs, families }: LifetimeModel, cause: number): boolean {
  const { parameters, scales } = families[cause];
  return inputs[cause].every(({ stressed }, place) => !stressed || scales.includes(parameters[place].name));
}

/** A held value is the analyst's own knowledge, which a rival would throw away. */
function canSwap(fit: Fit, cause: number): boolean {
  const { model } = fit;
  const { family, fixed } = model.causes[cause];
  if (fixed.size > 0) return false;
  if (isBuilt(family) && (model.spec.distribution.shared.length > 0 || usesCombinator(family, "dead_on_arrival"))) {
    return false;
  }

  // The sign of a held slope is the same only among families whose scale is a time.
  const isUsual = family.builtIn && USUAL_FAMILIES.includes(family.name);
  const holdsOwnSlope = model.spec.stress?.held.some(({ isOfLife }) => !isOfLife);
  if (holdsOwnSlope && !(isUsual && isStressOnScale(model, cause))) return false;

  const failures = failuresFrom(fit, [cause]);
  return hasFreeShape(model, cause) ? failures > 0 : failures >= FAILURES_FOR_A_SHAPE;
}

/** All causes at once, and each group that shares nothing with the rest: only one cause's tail may be in doubt. */
function groupsToSwap(fit: Fit): number[][] {
  const { whole, components } = fit.model;
  const triesEach = components.length > 1 && components.length <= MOST_GROUPS_TRIED_ALONE;
  const groups = triesEach ? [whole, ...components] : [whole];
  return groups.map(({ causes }) => causes.filter((cause) => canSwap(fit, cause)));
}

function swapsOf(fit: Fit): Swap[] {
  const groups = groupsToSwap(fit);
  const swaps = new Map<string, Swap>();
  for (const family of USUAL_FAMILIES.flatMap((name) => builtInFamily(name) ?? [])) {
    for (const group of groups) {
      const causes = group.filter((cause) => fit.model.causes[cause].family.signature !== family.signature);
      if (causes.length > 0) swaps.set(`${family.name} ${causes.join()}`, { family, causes });
    }
  }
  return [...swaps.values()];
}

/** What a name under `shared` becomes: a scale stays a scale, and a shape a shape. */
export function sharedAfter({ causes }: LifetimeModel, swap: Swap, shared: string): string[] {
  const names = causes.flatMap(({ family }, cause) => {
    if (!family.parameters.some(({ name }) => name === shared)) return [];
    if (!swap.causes.includes(cause)) return [shared];

    const isScale = family.scales.includes(shared);
    return swap.family.parameters
      .map(({ name }) => name)
      .filter((name) => swap.family.scales.includes(name) === isScale);
  });
  return names.length > 0 ? [...new Set(names)] : [shared];
}

function specAfter(model: LifetimeModel, swap: Swap): ModelSpec | undefined {
  const { spec, whole } = model;
  const keepsItsStress = whole.causes.every((cause) => swap.causes.includes(cause) || isStressOnScale(model, cause));
  if (!keepsItsStress) return undefined;

  const causes = model.causes.map((cause, j) => (swap.causes.includes(j) ? { ...cause, family: swap.family } : cause));
  const shared = spec.distribution.shared.flatMap(({ name, span }): Named[] =>
    sharedAfter(model, swap, name).map((renamed) => ({ name: renamed, span })),
  );
  return { ...withDistribution(spec, { causes, shared }), stress: spec.stress && { ...spec.stress, actsOn: [] } };
}

/** The estimates of the causes that keep their family. */
function keptValues({ model, estimate }: Fit, swap: Swap): Map<string, number> {
  const kept = model.free.filter(({ causes }) => !causes.some((cause) => swap.causes.includes(cause)));
  return new Map(kept.map(({ name, link, form }) => [name, link.inverse(formValue(form, estimate.x))]));
}

/** A thinned copy of large data, and the least log-likelihood on it that earns a rival a fit to the whole. */
const screenOf = oncePerFit(({ model, fitter, rows, estimate }): { rows: Rows; least: number } | undefined => {
  const thin = fitter.problem.thinned?.(rows);
  if (!thin) return undefined;

  const own = lifetimeFitter(model, thin).evaluatePart(model.whole, estimate.x, 0);
  return { rows: thin, least: own - THINNING_ERROR - THINNING_ERROR_SHARE * Math.abs(own) };
});

function fitSwap(fit: Fit, swap: Swap): Fitted | undefined {
  const spec = specAfter(fit.model, swap);
  const model = spec && modelOf(spec);
  if (!model) return undefined;

  const screen = screenOf(fit);
  const { estimate } = fitWarm(model, screen?.rows ?? fit.rows, keptValues(fit, swap));
  if (!screen) return { model, estimate };
  return estimate.logLikelihood > screen.least ? fitWarm(model, fit.rows, estimate.x) : undefined;
}

/** Those whose AIC is at most a little above the model's own, best first. */
export const closeRivals = oncePerFit((fit): RivalFit[] => {
  const rivals = swapsOf(fit).flatMap((swap) => {
    const rival = fitSwap(fit, swap);
    if (!rival) return [];

    const gain = rival.estimate.logLikelihood - fit.estimate.logLikelihood;
    return [{ ...rival, ...swap, aicGap: 2 * (rival.model.size - fit.model.size - gain) }];
  });
  const close = rivals.filter(({ aicGap }) => Number.isFinite(aicGap) && aicGap <= CLOSE_AIC);
  return close.sort((a, b) => a.aicGap - b.aicGap);
});
