// What an editor feature is given: a checked study, and the last fit if it is of this very text.
import type { Location, Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { EstimateResult } from "../api/results";
import type { Span } from "../language/positions";
import type { CheckedStudy } from "../run/check";

export interface OpenStudy {
  document: TextDocument;
  checked: CheckedStudy;
  estimates?: ReadonlyMap<string, EstimateResult>;
}

/** The files around a study, which the server hands in. */
export interface Surroundings {
  /** A data file, by the name that the study uses. */
  dataUri(name: string): string | undefined;
  familyUri(name: string): string;
  list(folder: string): { name: string; isFolder: boolean }[];
}

/** Enough of a line to tell what comes next. A line of pasted data can be very long. */
const LOOK_AHEAD = 200;

export function offsetOf({ document }: OpenStudy, position: Position): number {
  return document.offsetAt(position);
}

export function rangeOf({ document }: OpenStudy, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function locationOf(study: OpenStudy, span: Span): Location {
  return { uri: study.document.uri, range: rangeOf(study, span) };
}

/** The start of the text that follows an offset. */
export function textAfter({ checked }: OpenStudy, offset: number): string {
  return checked.tree.text.slice(offset, offset + LOOK_AHEAD);
}
