// Go to definition, references, and links to data files.
import type { DocumentLink, Location, Position } from "vscode-languageserver";
import { FAMILY_SOURCES } from "../families/builtin";
import { builtInFamily } from "../language/check/family";
import { locator, type Span } from "../language/problems";
import { offsetOf, rangeOf, type OpenStudy, type Surroundings } from "./open-study";
import { occurrenceAt, sameAs } from "./symbols";

function inBuiltIn(family: string, { start, end }: Span, around: Surroundings): Location {
  const [from, to] = [start, end]
    .map(locator(FAMILY_SOURCES.get(family) ?? ""))
    .map(({ line, column }) => ({ line: line - 1, character: column - 1 }));
  return { uri: around.familyUri(family), range: { start: from, end: to } };
}

export function definitionsAt(study: OpenStudy, position: Position, around: Surroundings): Location[] {
  const { tree } = study.checked;
  const found = occurrenceAt(tree, offsetOf(study, position));
  if (!found) return [];
  const own = sameAs(tree, found)
    .filter(({ defines }) => defines)
    .map(({ span }) => ({ uri: study.document.uri, range: rangeOf(study, span) }));
  if (own.length > 0) return own;
  return (found.kind === "family" ? [found.name] : (found.families ?? [])).flatMap((name) => {
    const family = builtInFamily(name);
    const target =
      found.kind === "family" ? family : family?.parameters.find((parameter) => parameter.name === found.name);
    return target ? [inBuiltIn(name, target.span, around)] : [];
  });
}

export function referencesAt(study: OpenStudy, position: Position, withDefinition: boolean): Location[] {
  const { tree } = study.checked;
  const found = occurrenceAt(tree, offsetOf(study, position));
  return (found ? sameAs(tree, found) : [])
    .filter(({ defines }) => withDefinition || !defines)
    .map(({ span }) => ({ uri: study.document.uri, range: rangeOf(study, span) }));
}

export function linksOf(study: OpenStudy, around: Surroundings): DocumentLink[] {
  return study.checked.study.data.flatMap(({ file }) => {
    const target = file && around.dataUri(file.name);
    return file && target
      ? [
          {
            range: rangeOf(study, { start: file.span.start + 1, end: file.span.end - 1 }),
            target,
            tooltip: "Open the data file",
          },
        ]
      : [];
  });
}
