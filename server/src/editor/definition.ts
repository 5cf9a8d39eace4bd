// Go to Definition: in the study, or in the file of a built-in family.
import type { Location, Position } from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { locator, type Span } from "../language/positions";
import { locationOf, type OpenStudy, type Surroundings } from "./open-study";
import { occurrenceAt, sameAs } from "./symbols";
import type { Occurrence } from "./symbols/occurrence";

function inFamilyFile(family: string, span: Span, around: Surroundings): Location {
  const locate = locator(FAMILY_SOURCES.get(family) ?? "");
  const positionAt = (offset: number): Position => {
    const { line, column } = locate(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { uri: around.familyUri(family), range: { start: positionAt(span.start), end: positionAt(span.end) } };
}

function builtInDefinitions({ kind, name, families = [] }: Occurrence, around: Surroundings): Location[] {
  if (kind === "family") {
    const family = builtInFamily(name);
    return family ? [inFamilyFile(name, family.span, around)] : [];
  }

  return families.flatMap((family) => {
    const parameter = builtInFamily(family)?.parameters.find((each) => each.name === name);
    return parameter ? [inFamilyFile(family, parameter.span, around)] : [];
  });
}

export function definitionsAt(study: OpenStudy, position: Position, around: Surroundings): Location[] {
  const occurrence = occurrenceAt(study, position);
  if (!occurrence) return [];

  const own = sameAs(study, occurrence).filter(({ defines }) => defines);
  if (own.length === 0) return builtInDefinitions(occurrence, around);
  return own.map(({ span }) => locationOf(study, span));
}
