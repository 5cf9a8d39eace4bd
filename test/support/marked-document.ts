// A document from a text in which ‸ marks the cursor.
import { TextDocument } from "vscode-languageserver-textdocument";

const CURSOR = "‸";

/** With no mark, the cursor is at the start. */
export function markedDocument(uri, marked) {
  const document = TextDocument.create(uri, "crisk", 1, marked.replace(CURSOR, ""));
  return { document, position: document.positionAt(Math.max(0, marked.indexOf(CURSOR))) };
}
