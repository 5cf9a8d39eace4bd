// Links from a study to its data files, and to their rows.
import type { DocumentLink, Location } from "vscode-languageserver";
import { rangeOf, type OpenStudy, type Surroundings } from "./open-study";

export function linksOf(study: OpenStudy, around: Surroundings): DocumentLink[] {
  return study.checked.study.data.flatMap(({ file }) => {
    const target = file && around.dataUri(file.name);
    if (!file || !target) return [];

    const insideQuotes = { start: file.span.start + 1, end: file.span.end - 1 };
    return [{ range: rangeOf(study, insideQuotes), target, tooltip: "Open the data file" }];
  });
}

/** Where a row of a `data` block is: in its file, or in the study itself. `line` counts from 1. */
export function rowLocation(study: OpenStudy, block: number, line: number, around: Surroundings): Location | null {
  const file = study.checked.study.data[block]?.file;
  const uri = file ? around.dataUri(file.name) : study.document.uri;
  if (!uri) return null;
  return { uri, range: { start: { line: line - 1, character: 0 }, end: { line, character: 0 } } };
}
