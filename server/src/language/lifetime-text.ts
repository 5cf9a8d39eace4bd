// A cause's family as a study writes it, for messages and fixes.
import { isBuilt, type FamilyDefinition, type Lifetime } from "./study";

/** A family that is built from others can hold any of their parameters from outside, so all are written there. */
export function lifetimeText({
  family,
  fixed,
}: {
  family: FamilyDefinition;
  fixed: ReadonlyMap<string, unknown>;
}): string {
  const held = [...fixed].map(([name, value]) => `${name} = ${String(value)}`).join(", ");
  if (held === "") return family.name;
  return isBuilt(family) ? `${family.name.slice(0, -1)}, ${held})` : `${family.name}(${held})`;
}

/** As in `weibull(beta = …)`. */
export function holding({ family, fixed }: Lifetime, parameter: string): string {
  return lifetimeText({ family, fixed: new Map<string, unknown>([...fixed, [parameter, "…"]]) });
}
