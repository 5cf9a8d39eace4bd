// The life that is left when the outer layers are taken off families that are built on one other.
import type { Family } from "../../families/family";
import type { CombinatorName } from "../../language/study";
import { JointLifetime } from "./joint-lifetime";
import { LifetimeAtStress, type LifetimeModel } from "./model";

export const ALL_LAYERS: readonly CombinatorName[] = ["shifted", "limited", "dead_on_arrival"];

function peeled(family: Family, layers: readonly CombinatorName[]): Family {
  const { recipe } = family;
  return recipe && layers.includes(recipe.combinator) ? peeled(recipe.parts[0], layers) : family;
}

/** Whether the life within these layers is the same at every stress. */
export function actsOnlyOnLayers({ families, inputs }: LifetimeModel, layers = ALL_LAYERS): boolean {
  return families.every((family, j) => {
    const inner = inputs[j].slice(0, peeled(family, layers).parameters.length);
    return inner.length < inputs[j].length && !inner.some(({ stressed }) => stressed);
  });
}

export function withoutLayers(lifetime: LifetimeAtStress, layers: readonly CombinatorName[]): LifetimeAtStress {
  const { joint, forms, causes, stress } = lifetime;
  const inner = joint.families.map((family) => peeled(family, layers));
  if (inner.every((family, j) => family === joint.families[j])) return lifetime;

  // An inner family's parameters come first among the outer's. A copula's comes after them all.
  const rest = [...forms];
  const kept = joint.families.flatMap(({ parameters }, j) =>
    rest.splice(0, parameters.length).slice(0, inner[j].parameters.length),
  );
  return new LifetimeAtStress(JointLifetime.of(inner, joint.copula), [...kept, ...rest], causes, stress);
}
