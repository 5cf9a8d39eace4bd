// "Run fit", above the study.
import type { CodeLens } from "vscode-languageserver";
import { START } from "../language/positions";
import { rangeOf, type OpenStudy } from "./open-study";

export function lensesOf(study: OpenStudy, command: string): CodeLens[] {
  const canBeFitted = study.checked.tree.blocks.some(({ kind }) => kind.name === "distribution");
  if (!canBeFitted) return [];
  return [{ range: rangeOf(study, START), command: { title: "Run fit", command, arguments: [study.document.uri] } }];
}
