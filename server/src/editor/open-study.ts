// What an editor feature is given: a checked study, and the last fit if it is of this very text.
import type { Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../language/problems";
import type { EstimateResult } from "../api/results";
import type { CheckedStudy } from "../run/prepare";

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

export const rangeOf = ({ document }: OpenStudy, { start, end }: Span): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});
export const offsetOf = ({ document }: OpenStudy, position: Position): number => document.offsetAt(position);
