// Checks that a name under `shared` is a parameter that the causes can share.
import type { Problems } from "../language/problems";
import type { Named } from "../language/syntax";
import { listed } from "../language/wording";
import type { Link } from "../math/link";
import { allParameterNames, type CauseWithFamily } from "./parameter";

export interface Sharing {
  causes: readonly CauseWithFamily[];
  /** By cause, the parameters that stress acts on. */
  stressed: readonly (readonly string[])[];
  /** The names of the stress relation's intercept and slopes, which every cause has. */
  relation: readonly string[];
  /** The names of the slopes that the study holds. */
  held: readonly string[];
}

/** A cause in which a parameter is free, and what kind of parameter it is there. */
interface Owner {
  cause: CauseWithFamily;
  link: Link;
  isStressed: boolean;
}

function ownersOf(name: string, { causes, stressed }: Sharing): Owner[] {
  return causes.flatMap((cause, j) => {
    const parameter = cause.family.parameters.find((each) => each.name === name);
    if (!parameter || cause.fixed.has(name)) return [];
    return [{ cause, link: parameter.link, isStressed: stressed[j].includes(name) }];
  });
}

function areOfOneKind(owners: readonly Owner[]): boolean {
  return owners.every(({ link, isStressed }) => link === owners[0].link && isStressed === owners[0].isStressed);
}

export function checkShared({ name, span }: Named, sharing: Sharing, problems: Problems): void {
  const { causes, relation, held } = sharing;
  const owners = ownersOf(name, sharing);
  const sharers = relation.includes(name) ? causes : owners.map(({ cause }) => cause);
  const families = [...new Set(sharers.map(({ family }) => family.name))];

  const isFixed = held.includes(name) || causes.some(({ fixed }) => fixed.has(name));
  if (families.length === 0 && isFixed) {
    problems.error("bad-value", span, `${name} is fixed, so there is nothing to share.\nRemove it from shared.`);
  } else if (families.length === 0) {
    problems.unknown("parameter", name, span, [...new Set([...allParameterNames(causes), ...relation])]);
  } else if (!areOfOneKind(owners)) {
    const message =
      `${name} is not the same kind of parameter in ${listed(families)}, so it cannot be shared.\n` +
      "Remove it from shared.";
    problems.error("bad-value", span, message);
  } else if (families.length > 1) {
    const message =
      `${name} is shared by ${listed(families)}, where it may mean different things.\n` +
      "Check that one value for both makes sense.";
    problems.warn("shared-across-families", span, message);
  }
}
