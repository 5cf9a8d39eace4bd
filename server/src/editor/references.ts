// Every use of the name at the cursor.
import type { DocumentHighlight, Location, Position } from "vscode-languageserver";
import { locationOf, type OpenStudy } from "./open-study";
import { occurrenceAt, sameAs } from "./symbols";

export function referencesAt(study: OpenStudy, position: Position, withDefinition: boolean): Location[] {
  const occurrence = occurrenceAt(study, position);
  if (!occurrence) return [];

  return sameAs(study, occurrence)
    .filter(({ defines }) => withDefinition || !defines)
    .map(({ span }) => locationOf(study, span));
}

export function highlightsAt(study: OpenStudy, position: Position): DocumentHighlight[] {
  return referencesAt(study, position, true).map(({ range }) => ({ range }));
}
