// The same model in another family, as a rival to the study's own.
import { Problems } from "../../language/problems";
import type { FamilyDefinition, Stress } from "../../language/study";
import { LifetimeModel, type ModelSpec } from "./model";

/**
 * Every cause takes this family. Whatever names the parameters of the study's own family is dropped.
 * Held slopes keep their effect on life, so `slope = -3` for a time scale is 3 for a rate.
 * Gives nothing where they cannot.
 */
export function withFamily(spec: ModelSpec, family: FamilyDefinition): ModelSpec | undefined {
  const causes = spec.distribution.causes.map((cause) => ({ ...cause, family, fixed: new Map() }));
  const distribution = { ...spec.distribution, shared: [], causes };
  const stress = spec.stress && { ...spec.stress, actsOn: [] };
  if (!stress?.held.length) return { ...spec, distribution, stress };

  const isOwnFamily = spec.distribution.causes.every((cause) => cause.family.signature === family.signature);
  const held = isOwnFamily && spec.stress?.actsOn.length === 0 ? stress.held : heldAsOfLife(spec);
  if (!held) return undefined;

  const rival = { ...spec, distribution, stress: { ...stress, held } };
  const problems = new Problems();
  new LifetimeModel(rival, problems);
  return problems.errors === 0 ? rival : undefined;
}

function heldAsOfLife(spec: ModelSpec): Stress["held"] | undefined {
  const model = new LifetimeModel(spec);
  const held = model.heldSlopes.map((each) => ({ ...each, value: model.commonLifeSlope(each) ?? NaN, isOfLife: true }));
  return held.some(({ value }) => Number.isNaN(value)) ? undefined : held;
}
