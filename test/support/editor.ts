// A study as the editor's features are given it, with files that are only in memory.
import { TextDocument } from "vscode-languageserver-textdocument";
import { markedDocument } from "./marked-document";
import { checkedStudy } from "./study";

export const URI = "file:///work/study.crisk";

/** 100 hours on test in all, so the rates of wear and surge are 2/100 and 1/100. */
export const CSV = "Hours,Failure Mode,Site\n10,wear,A\n30,wear,B\n20,surge,A\n40,censored,A\n";
export const FILES = { "d.csv": CSV, "sub/e.xlsx": "" };
export const CAUSES = "distribution {\n  wear, surge ~ exponential\n}\n";
export const STUDY = `${CAUSES}data {\n  file = "d.csv"\n}\n`;

function surroundings(files) {
  return {
    dataUri: (name) => (name in files ? `file:///work/${name}` : undefined),
    familyUri: (name) => `file:///families/${name}.crisk`,
    list: (folder) =>
      Object.keys(files)
        .filter((path) => path.startsWith(folder))
        .map((path) => path.slice(folder.length).split("/"))
        .map(([name, ...below]) => ({ name, isFolder: below.length > 0 })),
  };
}

/** ‸ in the text marks the cursor. `estimates` stand for a fit's, by name. */
export function editing(marked, { files = FILES, estimates = undefined } = {}) {
  const { document, position } = markedDocument(URI, marked);
  const checked = checkedStudy(document.getText(), files);
  return {
    study: { document, checked, estimates: estimates && new Map(Object.entries(estimates)) },
    position,
    around: surroundings(files),
    textAt: (range) => document.getText(range),
    edited: (edits) => TextDocument.applyEdits(document, edits),
  };
}
