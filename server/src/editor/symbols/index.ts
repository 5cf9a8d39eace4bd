// What every word of a study is. Hover, navigation, renaming and colouring all read this one list.
import type { Position } from "vscode-languageserver";
import { folded, type Tree } from "../../language/syntax";
import { offsetOf, type OpenStudy } from "../open-study";
import { collectOccurrences } from "./collect";
import type { Occurrence } from "./occurrence";

const collected = new WeakMap<Tree, Occurrence[]>();

/** In the order of the text. */
export function occurrencesOf({ checked: { tree } }: OpenStudy): Occurrence[] {
  let occurrences = collected.get(tree);
  if (!occurrences) {
    occurrences = collectOccurrences(tree).sort((a, b) => a.span.start - b.span.start);
    collected.set(tree, occurrences);
  }
  return occurrences;
}

export function occurrenceAt(study: OpenStudy, position: Position): Occurrence | undefined {
  const offset = offsetOf(study, position);
  return occurrencesOf(study).findLast(({ span }) => span.start <= offset && offset <= span.end);
}

function meansTheSame(one: Occurrence, other: Occurrence): boolean {
  if (one.kind !== other.kind) return false;
  switch (one.kind) {
    case "family":
    case "cause":
    case "report":
      return one.name === other.name;
    case "column":
      return folded(one.name) === folded(other.name);
    case "parameter":
      return one.name === other.name && (other.families ?? []).some((family) => one.families?.includes(family));
    default:
      return false;
  }
}

/** Every place that means the same thing, this one too. None for a word of the language itself. */
export function sameAs(study: OpenStudy, occurrence: Occurrence): Occurrence[] {
  return occurrencesOf(study).filter((other) => meansTheSame(occurrence, other));
}
