// Makes a family from its definition.
import { isBuilt, type CombinatorName, type FamilyDefinition } from "../language/study";
import { deadOnArrival } from "./combinators/dead-on-arrival";
import { limited } from "./combinators/limited";
import { mixture } from "./combinators/mixture";
import type { Combinator } from "./combinators/parts";
import { shifted } from "./combinators/shifted";
import type { Family } from "./family";
import { linkOf } from "./links";
import { writtenFamily } from "./written";

const COMBINATORS: Record<CombinatorName, Combinator> = { shifted, limited, dead_on_arrival: deadOnArrival, mixture };

export function familyOf(definition: FamilyDefinition): Family {
  if (!isBuilt(definition)) return writtenFamily(definition);

  const { name, signature, scales, builtIn, combinator } = definition;
  const parts = definition.parts.map(familyOf);
  const parameters = definition.parameters.map((parameter) => ({
    name: parameter.name,
    link: linkOf(parameter, definition),
    edge: parameter.edge,
  }));
  const recipe = { combinator, parts };
  return { name, signature, scales, builtIn, parameters, recipe, ...COMBINATORS[combinator](parts) };
}
